#include "bytes/file_hash.h"

#include <pthread.h>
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

/* An error in reading is left for the conversion to meet, as that reads the same bytes. */
uint64_t file_hash_value(FileHash *hash)
{
    pthread_mutex_lock(&hash->lock);
    if (hash->unread)
        hash->value = stream_hash(hash->unread->reopen(hash->unread, 0));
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

Hasher *hasher_new(void)
{
    Hasher *hasher = XXH3_createState();

    if (!hasher)
        out_of_memory();
    XXH3_64bits_reset(hasher);
    return hasher;
}

void hasher_add(Hasher *hasher, Str bytes)
{
    XXH3_64bits_update(hasher, bytes.data, bytes.size);
}

uint64_t hasher_finish(Hasher *hasher)
{
    uint64_t value = XXH3_64bits_digest(hasher);

    XXH3_freeState(hasher);
    return value;
}

uint64_t stream_hash(Stream *stream)
{
    Hasher *hasher = hasher_new();

    for (Str bytes; (bytes = stream_peek(stream, 1)).size; stream_skip(stream, bytes.size))
        hasher_add(hasher, bytes);
    stream_close(stream);
    return hasher_finish(hasher);
}
