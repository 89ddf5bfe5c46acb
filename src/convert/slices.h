/* Threads within one file. Other threads convert slices from guessed checkpoints. The file's own
 * reader jumps over a slice only if it stands at that very checkpoint and the slice is sound.
 * Anything else it reads itself, so a wrong guess changes no byte. */
#pragma once

#include "convert/reader.h"

/* reader_read(), on all threads if the conversion has a writer for them. */
Status read_in_slices(Reader *reader, uint64_t stop);
