/* The members of a tar or zip archive, in order. Every byte of it belongs to a member, to the
 * archive's own structure or to padding, or else there is an error. */
#pragma once

#include "base/queue.h"
#include "bytes/stream.h"

/* A file, a link, or an error of the archive. Its strings last until the next is asked for. */
typedef struct {
    Str name; /* empty for an error that belongs to no member */
    Str link; /* what it links to, if it is a link */
    bool is_link;
    bool is_sole;      /* the one file of a zip, hidden ones aside */
    StreamError error; /* of its header: it cannot be read, and its very name may be wrong */
} Member;

/* The first member of each kind of archive. Whoever opens one calls `close`. */
typedef struct Archive Archive;
struct Archive {
    bool (*next)(Archive *archive, Member *member); /* false after the last */
    Stream *(*read)(Archive *archive); /* the current member's bytes; close them before going on */
    void (*close)(Archive *archive);
};

bool is_archive(Stream *stream);

/* Borrows `source`. `threads` may be null. */
Archive *archive_open(Stream *source, ThreadPool *threads);
