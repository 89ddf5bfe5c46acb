/* What must be remembered until the end of a document: its IDs, to find repeats, and its containers
 * and distributions, for aboutEach. */
#pragma once

#include "base/id_set.h"
#include "walk/coding.h"
#include "walk/members.h"

/* One statement of a distribution, less its subject. */
typedef struct {
    Term predicate;
    const Term *object, *reifier;
    Place place;
} Predication;

/* A description with aboutEach or aboutEachPrefix, whose statements wait for their subjects. */
typedef struct {
    Str target;
    bool is_prefix;
    const Term *bag;
    Str predications; /* encoded, for facts_next_predication() */
    Place place;
} Distribution;

typedef struct {
    size_t start; /* in `distribution_log` */
    Place place;
} LoggedDistribution;

/* All zeros is empty. It owns copies of all that it is given. */
typedef struct {
    HashKey secret; /* the random key for hashing IDs; zeros until it is needed */
    Buffer base;    /* the base IRI of the last ID */
    HashKey key;    /* the key for IDs under that base, derived from `secret` */
    IdSet ids;
    MemberLog members;
    VECTOR(LoggedDistribution) distributions;
    Buffer distribution_log; /* each distribution, followed by its predications */
    Model target_model, predicate_model;
    uint64_t triple_count;
    bool uses_base; /* some IRI depends on the base that the document was given */
} DocumentFacts;

/* Returns false if the ID has been used before under this base. */
bool facts_claim_id(DocumentFacts *facts, Str base, Str id);

/* Its `predications` are ignored: it gets those that are added after it. */
void facts_add_distribution(DocumentFacts *facts, Distribution distribution);
void facts_add_predication(DocumentFacts *facts, Predication predication);

/* What these two give is valid until `arena` is released, or a distribution is added. */
Distribution facts_distribution(const DocumentFacts *facts, size_t index, Arena *arena);
bool facts_next_predication(Str *predications, Arena *arena, Predication *predication);

/* Prepares the empty `next` for a later slice of the same document. */
void facts_follow(DocumentFacts *next, DocumentFacts *facts);

/* Appends the facts of that slice, whose places need `shift`. */
void facts_merge(DocumentFacts *facts, DocumentFacts *next, Shift shift);

/* Empties it for the next document. */
void facts_clear(DocumentFacts *facts);

void facts_free(DocumentFacts *facts);
