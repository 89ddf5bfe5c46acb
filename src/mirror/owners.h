/* Which input each file under --output-dir belongs to. A file is known by its path, and also by its
 * inode, since a link or a file system that ignores case gives one file several paths. */
#pragma once

#include "base/arena.h"
#include "base/table.h"

#include <sys/stat.h>

typedef struct {
    Str input;
    uint64_t turns; /* how often the file has been given to an input of that name */
} Owner;

/* One of zeros is empty. End with owners_free(). */
typedef struct {
    Table keys;
    VECTOR(Owner) inputs; /* by the number of the key */
    Arena arena;
} Owners;

/* The input that owns the path, or the file that is there; or zeros. `file` is all zeros if there
 * is none. */
Owner owners_find(const Owners *owners, Str path, const struct stat *file);

/* Gives the path to an input, with the file that was there and the one that takes its place.
 * Returns a number for owners_path(). */
uint32_t owners_add(Owners *owners, Str input, Str path, const struct stat *old,
                    const struct stat *new);

static inline Str owners_path(const Owners *owners, uint32_t number)
{
    return table_key(&owners->keys, number);
}

void owners_free(Owners *owners);
