/* Reading far ahead in a pipe. What a scout reads waits in a temporary file for the main reader. */
#pragma once

#include "bytes/stream.h"

/* The same bytes as a stream that has `scout`. It owns `source`, which must be at its beginning
 * and have `reopen`. */
Stream *backlog_open(Stream *source);
