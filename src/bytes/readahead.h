/* Lets a worker decompress the next stretch of a stream while the last is converted. */
#pragma once

#include "base/queue.h"
#include "bytes/stream.h"

/* The result owns `source`, or is that if there is no second thread. */
Stream *readahead_open(Stream *source, ThreadPool *threads);
