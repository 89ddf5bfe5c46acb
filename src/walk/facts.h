/* What must be remembered to the end of a document. */
#pragma once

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

/* A facts of zeros is empty. It owns copies of all that it is given. */
typedef struct {
    Arena arena;
    Str home; /* the base that most IDs share, and which is left off them */
    Table ids;
    VECTOR(Membership) memberships;
    VECTOR(Distribution) distributions;
    uint64_t triple_count;
} DocumentFacts;

/* The first call counts. */
void facts_set_home(DocumentFacts *facts, Str base);

/* Returns false if the ID with this IRI has been used before. */
bool facts_claim_id(DocumentFacts *facts, Str iri);

void facts_add_member(DocumentFacts *facts, Str container, uint64_t number, const Term *member);

/* Valid until the next one is added. */
Distribution *facts_add_distribution(DocumentFacts *facts, Distribution distribution);
void facts_add_predication(DocumentFacts *facts, Distribution *distribution,
                           Predication predication);

/* Takes over the facts of the next stretch of the document; or returns false, having changed
 * nothing, if that uses an ID again. */
bool facts_merge(DocumentFacts *facts, DocumentFacts *next);

void facts_free(DocumentFacts *facts);
