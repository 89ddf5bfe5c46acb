/* What must be remembered to the end of a document. */
#pragma once

#include "base/id_set.h"
#include "base/table.h"
#include "rdf/term.h"

/* `container rdf:_number member`. */
typedef struct {
    Str container;
    uint64_t number;
    const Term *member; /* null for one that cannot be a subject */
} Membership;

/* A statement that waits for its subjects. */
typedef struct Predication Predication;
struct Predication {
    const Term *predicate, *object, *reifier;
    Place place;
    Predication *next;
};

/* A description with aboutEach or aboutEachPrefix. */
typedef struct {
    Str target;
    bool is_prefix;
    const Term *bag;
    Predication *first, *last;
    Place place;
} Distribution;

/* All zeros is empty. It owns copies of all that it is given. */
typedef struct {
    Arena arena;
    HashKey secret; /* for the IDs, once there is one */
    Buffer base;    /* of the last ID... */
    HashKey key;    /* ...and the secret as that has changed it */
    IdSet ids;
    VECTOR(Membership) memberships;
    VECTOR(Distribution) distributions;
    uint64_t triple_count;
} DocumentFacts;

/* Returns false if the ID has been used before under this base. */
bool facts_claim_id(DocumentFacts *facts, Str base, Str id);

void facts_add_member(DocumentFacts *facts, Str container, uint64_t number, const Term *member);

/* Valid until the next one is added. */
Distribution *facts_add_distribution(DocumentFacts *facts, Distribution distribution);
void facts_add_predication(DocumentFacts *facts, Distribution *distribution,
                           Predication predication);

/* Readies `next`, which is empty, for a later stretch of the same document. */
void facts_follow(DocumentFacts *next, DocumentFacts *facts);

/* Takes over the facts of that stretch, whose places need `shift`. */
void facts_merge(DocumentFacts *facts, DocumentFacts *next, Shift shift);

/* Empties it for the next document. */
void facts_clear(DocumentFacts *facts);

void facts_free(DocumentFacts *facts);
