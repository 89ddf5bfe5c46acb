#include "mirror/owners.h"

#include "bytes/file.h"

/* Files with several hard links are separate outputs, since each is replaced by renaming. */
static bool has_one_name(const struct stat *file)
{
    return file->st_nlink == 1;
}

Owner owners_find(const Owners *owners, Str path, const struct stat *file)
{
    uint32_t number = table_find(&owners->keys, path);

    if (number == ABSENT && has_one_name(file))
        number = table_find(&owners->keys, FILE_IDENTITY(file));
    return number == ABSENT ? (Owner){0} : owners->inputs.items[number];
}

static uint32_t add_key(Owners *owners, Str key, Str input)
{
    uint32_t number = table_intern(&owners->keys, key);

    if (number == owners->inputs.count)
        PUSH(owners->inputs, (Owner){.input = input});
    owners->inputs.items[number].turns++;
    return number;
}

uint32_t owners_add(Owners *owners, Str input, Str path, const struct stat *old,
                    const struct stat *new)
{
    input = JOIN(&owners->arena, input);
    if (has_one_name(old))
        add_key(owners, FILE_IDENTITY(old), input);
    if (has_one_name(new))
        add_key(owners, FILE_IDENTITY(new), input);
    return add_key(owners, path, input);
}

void owners_free(Owners *owners)
{
    table_free(&owners->keys);
    free(owners->inputs.items);
    arena_free(&owners->arena);
}
