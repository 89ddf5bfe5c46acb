/* Stating triples, with the reifications, bags and annotations that go with them. */
#pragma once

#include "rdf/vocabulary.h"
#include "walk/walker.h"

/* The subject of a run of statements. */
typedef struct {
    Term subject;
    bool is_distribution; /* it has no subject yet, and its statements go to the facts */
    const Term *bag;      /* if set, it collects the reified statements */
    uint64_t bag_size;
    uint64_t li_count;
    bool is_uncounted; /* damage has hidden the number of a member, and that has been said */
} Description;

/* A statement less its object. */
typedef struct {
    Description *description;
    const Term *predicate;
    const Term *id;      /* if set, the name of its reification */
    const Term *reifier; /* if set, its RDF 1.2 annotation */
    Place place;
} Statement;

/* One triple and no more. Members of named containers are remembered for aboutEach. */
static inline Status emit(Walker *walker, Triple triple)
{
    const Walk *walk = &walker->walk;
    uint64_t number = member_number(triple.predicate->text);

    if (number && triple.subject->kind == IRI && walk->rules.dialect != DIALECT_MODERN &&
        !walker->is_quoting)
        member_log_add(&walk->facts->members, triple.subject->text, number, triple.object);
    walk->facts->triple_count++;
    return walk->sink->take(walk->sink, &triple);
}

Status state_with_extras(Walker *walker, const Statement *statement, const Term *object);

static inline Status state(Walker *walker, const Statement *statement, const Term *object)
{
    const Description *description = statement->description;

    if (description->is_distribution || description->bag || statement->id || statement->reifier)
        return state_with_extras(walker, statement, object);
    return emit(walker,
                (Triple){&description->subject, statement->predicate, object, statement->place});
}
