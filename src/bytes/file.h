/* Files, pipes and standard input as streams. */
#pragma once

#include "bytes/stream.h"

#include <sys/stat.h>

/* Bytes that tell a file from all others, made from its struct stat. They are valid to the end of
 * the enclosing block. */
#define FILE_IDENTITY(file)                                                                        \
    ((Str){(const char *)(uint64_t[]){(uint64_t)(file)->st_dev, (file)->st_ino},                   \
           2 * sizeof(uint64_t)})

/* What is learnt of a file as it is read. Set `meter` if you have one. */
typedef struct {
    _Atomic uint64_t *meter; /* each byte read is added to it */
    struct stat status;      /* from when it was opened */
    bool has_changed;        /* it had another size or time of writing when it was closed */
} FileWatch;

/* Opens `path`, or standard input if that is null. A file that cannot be opened gives a stream with
 * an error. `watch` must outlive the stream. */
Stream *file_open(const char *path, FileWatch *watch);

/* When the file was last written, and when it last changed in any way, as by being moved. */
struct timespec file_written(const struct stat *status);
struct timespec file_changed(const struct stat *status);

/* The descriptor of a new file in TMPDIR that has no name; or -1, with errno set. */
int file_open_temporary(void);
