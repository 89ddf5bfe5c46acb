/* The members of a tar or zip archive, in order, without seeking. */
#pragma once

#include "bytes/stream.h"

#include <time.h>

typedef struct Members Members;

/* Its strings last until the next member is asked for. */
typedef struct {
    Str name;
    Str link; /* what the member links to, if it is a link */
    struct timespec modified;
} Member;

bool is_archive(Stream *stream);

/* Borrows `source`. End with members_close(). */
Members *members_open(Stream *source);

/* Finds the next file or link, or returns false. */
bool members_next(Members *members, Member *member);

/* The bytes of the current member. Close it before asking for the next. */
Stream *members_read(Members *members);

/* After the last member: reports whether the archive was cut off or corrupt. */
Status members_verify(Members *members, Reporter *reporter);

void members_close(Members *members);
