/* The hashes by which the manifest knows the settings, an input and an output again. */
#pragma once

#include "document/settings.h"

#include <sys/stat.h>

/* Of the version and of all settings that can change an output's bytes or the status. -k and
 * --recover are not among them, as they change nothing for an input that needs neither. */
uint64_t settings_hash(const Shared *shared);

/* Of a file's inode, size and dates, which change when it is written, replaced or moved. */
uint64_t file_stamp(const struct stat *file);

/* The same for an input that is about to be read. If it has only just changed, this waits for the
 * clock, since a further change within the same tick would not show in its dates. */
uint64_t input_stamp(const struct stat *file);

/* Whether the file at `path`, which has this status, is a regular one whose bytes have this hash.
 */
bool has_content(const char *path, const struct stat *file, uint64_t content);

/* A hash of `bytes` and of all that `so_far` is a hash of. */
static inline uint64_t hash_onto(uint64_t so_far, Str bytes)
{
    return hash((HashKey){{so_far, 0}}, bytes);
}
