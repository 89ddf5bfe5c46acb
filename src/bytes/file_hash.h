/* Hashing all the bytes of a file, with XXH3. */
#pragma once

#include "bytes/stream.h"

/* The hash of a regular file, which is read for it only when it is first asked for, by any thread.
 */
typedef struct FileHash FileHash;

/* Borrows the stream of a regular file, which must be open whenever the value is asked for. End
 * with file_hash_free(), which accepts null. */
FileHash *file_hash_new(Stream *file);
uint64_t file_hash_value(FileHash *hash);
void file_hash_free(FileHash *hash);

/* The value for a file with these bytes. */
uint64_t content_hash(Str bytes);

/* The same for bytes that come in pieces. hasher_finish() frees it. */
typedef struct XXH3_state_s Hasher;
Hasher *hasher_new(void);
void hasher_add(Hasher *hasher, Str bytes);
uint64_t hasher_finish(Hasher *hasher);

/* The same for all that lies ahead in a stream, as far as it can be read. This closes it. */
uint64_t stream_hash(Stream *stream);
