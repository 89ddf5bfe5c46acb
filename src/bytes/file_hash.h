/* A hash of all the bytes of a regular file. The file is read for it only when it is first asked
 * for, by any thread. */
#pragma once

#include "bytes/stream.h"

#include <pthread.h>

typedef struct FileHash FileHash;

/* Borrows the stream of a regular file, which must be open whenever the value is asked for. End
 * with file_hash_free(), which accepts null. */
FileHash *file_hash_new(Stream *file);
uint64_t file_hash_value(FileHash *hash);
void file_hash_free(FileHash *hash);

/* The value for a file with these bytes. */
uint64_t content_hash(Str bytes);
