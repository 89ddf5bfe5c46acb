/* The members of a document's named containers, for aboutEach: add a member, list a container. Few
 * documents have an aboutEach, so the members are kept in a compact log, which is decoded only for
 * the containers that one names. */
#pragma once

#include "base/table.h"
#include "rdf/term.h"

/* All zeros is empty. It owns copies of what it is given. */
typedef struct {
    Buffer bytes;
    Buffer container, member; /* of the last membership */
    uint64_t number;          /* the same */
} MemberLog;

/* Notes the triple `container rdf:_number member`. */
void member_log_add(MemberLog *log, Str container, uint64_t number, const Term *member);

void member_log_append(MemberLog *log, const MemberLog *later);
void member_log_clear(MemberLog *log);
void member_log_free(MemberLog *log);

typedef struct {
    size_t last_member; /* where that is in the index's `members`, plus one; or 0 */
    bool has_literal, is_listed;
} IndexedContainer;

/* The members of some containers, which are numbered from 0. Set `log` and zero the rest; end with
 * member_index_free(). */
typedef struct {
    const MemberLog *log;
    Table names;
    VECTOR(IndexedContainer) containers;
    Buffer members;
    size_t read_size; /* of the log */
    MemberLog last;   /* the membership that was read last */
} MemberIndex;

/* Returns the container's number. All must be added before the first update. */
uint32_t member_index_add(MemberIndex *index, Str container);

/* The same for a container that has been added, or else ABSENT. */
uint32_t member_index_find(const MemberIndex *index, Str container);

/* Takes in what is new in the log. It stops at a member of a container that has been listed
 * already, and returns that container's name; otherwise nothing. */
Str member_index_update(MemberIndex *index);

typedef struct {
    const Term *items; /* the distinct resources, each at its lowest number */
    size_t count;
    bool has_literal; /* or another member that cannot be a subject */
} Members;

/* They are held by `arena`. */
Members member_index_list(MemberIndex *index, uint32_t number, Arena *arena);

void member_index_free(MemberIndex *index);
