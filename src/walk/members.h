/* The members of a document's named containers. Few documents have an aboutEach that needs them, so
 * they are kept as a compact log, which is decoded only for one that has. */
#pragma once

#include "rdf/term.h"

/* The triple `container rdf:_number member`. If the member is not a resource, only its kind is
 * kept, and not its text. */
typedef struct {
    Str container;
    uint64_t number;
    Term member;
} Membership;

/* All zeros is empty. The log is a series of short blocks, each of which can be decoded alone. */
typedef struct {
    Buffer bytes;
    Buffer container, member; /* of the last membership */
    uint64_t number;          /* the same */
    size_t block_room;        /* how many more the last block takes */
} MemberLog;

void member_log_add(MemberLog *log, Str container, uint64_t number, const Term *member);
void member_log_append(MemberLog *log, const MemberLog *later);
void member_log_clear(MemberLog *log);
void member_log_free(MemberLog *log);

/* Zero it, set `offset` to the start of a block, and end with member_cursor_free(). */
typedef struct {
    size_t offset;
    size_t block;      /* the offset of the block that the last membership came from */
    uint16_t position; /* of that membership in its block, from 1 */
    Buffer container, member;
    uint64_t number;
} MemberCursor;

/* Gives the next membership, which is valid until the next call. Returns false at the end. */
bool member_log_next(const MemberLog *log, MemberCursor *cursor, Membership *membership);

void member_cursor_free(MemberCursor *cursor);
