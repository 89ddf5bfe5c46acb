/* Reading far ahead in a pipe. A scout is a second stream that does so. The bytes that it takes
 * from the pipe are kept for the main reader, compressed: in a temporary file, or in memory if
 * there can be none. */
#pragma once

#include "bytes/stream.h"

/* The same bytes as a stream that has `scout`. It owns `source`, which must be at its beginning
 * and have `reopen`. */
Stream *backlog_open(Stream *source);
