/* Lets a worker decompress the next stretch of a stream while the last is converted. */
#pragma once

#include "input/stream.h"
#include "run/workers.h"

/* The result owns `source`. */
Stream *readahead_open(Stream *source, Workers *workers);
