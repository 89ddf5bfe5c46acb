/* Keeping what passes through a pipe, so that it can be read a second time. */
#pragma once

#include "bytes/stream.h"

/* A stream that can be reopened. It owns `source`, which must be at its beginning. The copy is kept
 * in memory, compressed, and given up past 64 MiB once `*may_give_up` is true. Until then a large
 * one goes to a temporary file. */
Stream *spool_open(Stream *source, const bool *may_give_up);

/* All of `source`, which is borrowed, as a stream that can be reopened anywhere: in memory if it is
 * small, and else in a temporary file. Sets `*size`. Its fault is the source's or the copy's. */
Stream *spool_whole(Stream *source, uint64_t *size);
