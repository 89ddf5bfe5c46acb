/* Reading far ahead in a pipe. What a scout reads waits for the main reader, compressed: in a
 * temporary file, or in memory if there can be none. */
#pragma once

#include "bytes/stream.h"

/* The same bytes as a stream that has `scout`. It owns `source`, which must be at its beginning
 * and have `reopen`. */
Stream *backlog_open(Stream *source);
