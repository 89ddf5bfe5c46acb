/* Converting one file on several threads. A thread starts a slice at a guessed checkpoint. The
 * file's own reader uses the result only if it arrives at that very checkpoint, and otherwise
 * converts the text itself. So a wrong guess costs time, but changes no byte. */
#pragma once

#include "document/sequence.h"

/* The same as reader_read(), but on all threads if the conversion may use them. */
Status read_in_slices(Reader *reader, uint64_t stop);
