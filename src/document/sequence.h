/* The documents of a file, one after another, and what lies between them. */
#pragma once

#include "document/reader.h"

/* Converts up to the first checkpoint from `stop` on, and returns PAUSED; or to the end of the
 * file, and returns the verdict; or until the output is HALTED. */
Status reader_read(Reader *reader, uint64_t stop);

/* Reports if the current document cannot be converted in parts. */
Status reader_check_split(Reader *reader);
