#include "bytes/file_hash.h"

#include <stdlib.h>
#include <xxhash.h>

/* Where the library has this header, it picks the widest vector instructions that it finds. */
#if defined __x86_64__ && __has_include(<xxh_x86dispatch.h>)
#include <xxh_x86dispatch.h>
#endif

struct FileHash {
    pthread_mutex_t lock;
    Stream *unread; /* the file, until `value` is known */
    uint64_t value;
};

FileHash *file_hash_new(Stream *file)
{
    FileHash *hash = NEW(FileHash);

    pthread_mutex_init(&hash->lock, NULL);
    hash->unread = file;
    return hash;
}

/* An error is left for the conversion to meet, as that reads the same bytes. */
static uint64_t hash_all_of(Stream *file)
{
    Stream *again = file->reopen(file, 0);
    XXH3_state_t *state = XXH3_createState();

    if (!state)
        out_of_memory();
    XXH3_64bits_reset(state);
    for (Str bytes; (bytes = stream_peek(again, 1)).size; stream_skip(again, bytes.size))
        XXH3_64bits_update(state, bytes.data, bytes.size);
    uint64_t value = XXH3_64bits_digest(state);
    XXH3_freeState(state);
    stream_close(again);
    return value;
}

uint64_t file_hash_value(FileHash *hash)
{
    pthread_mutex_lock(&hash->lock);
    if (hash->unread)
        hash->value = hash_all_of(hash->unread);
    hash->unread = NULL;
    pthread_mutex_unlock(&hash->lock);
    return hash->value;
}

void file_hash_free(FileHash *hash)
{
    if (hash)
        pthread_mutex_destroy(&hash->lock);
    free(hash);
}

uint64_t content_hash(Str bytes)
{
    return XXH3_64bits(bytes.data, bytes.size);
}
