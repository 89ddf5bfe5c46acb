/* Keeping what passes through a pipe, so that it can be read a second time. */
#pragma once

#include "bytes/stream.h"

/* A stream that can be reopened. It owns `source`, which must be at its beginning.
 * Past 64 MiB it gives up, but only once `*may_give_up` is true. */
Stream *spool_open(Stream *source, const bool *may_give_up);
