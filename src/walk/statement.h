/* What a property states, by section 6 of Model and Syntax (1999): its triple, the reification that
 * an ID names, and its place in the Bag of its description. RDF 1.2 adds the annotation. */
#pragma once

#include "rdf/vocabulary.h"
#include "walk/element.h"

/* The last numbers that a description has given out. */
typedef struct {
    uint64_t li_count, bag_size;
} Numbering;

/* The subject of a run of statements. */
typedef struct {
    Term subject;
    bool is_distribution; /* it has no subject yet, and its statements go to the facts */
    const Term *bag;      /* if set, it collects the reified statements */
    Numbering numbering;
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

/* Names the description's Bag, on the walker's stack, and states its type. */
Status state_bag(Walker *walker, const Element *element, Description *description);

/* bagIdAttr [6.9]. Each description stands for the Bag of its reified statements. A bagID names
 * that Bag; without one it is anonymous, and is written only under --bags=all. `is_description` is
 * false for what that option gives no Bag. */
static inline Status open_bag(Walker *walker, const Element *element, bool is_description,
                              Description *description)
{
    bool has_bag = has(element, BIT(RDF_BAG_ID)) ||
                   (walker->walk.rules.all_bags && is_description && !walker->is_quoting);

    return has_bag ? state_bag(walker, element, description) : OK;
}

/* propName idAttr? annotationAttr? Their terms live on the walker's stack. */
Status open_statement(Walker *walker, const Element *property, Statement *statement);

/* In 1999, the ID on an empty property with property attributes named the new resource. */
bool id_names_object(const Walker *walker, const Element *property);

/* One triple and no more. Members of named containers are remembered for aboutEach. */
static inline Status emit(Walker *walker, Triple triple)
{
    const Walk *walk = &walker->walk;
    uint64_t number = triple.subject->kind == IRI ? member_number(triple.predicate->text) : 0;

    if (number && walk->rules.dialect != DIALECT_MODERN && !walker->is_quoting)
        member_log_add(&walk->facts->members, triple.subject->text, number, triple.object);
    walk->facts->triple_count += !walker->is_quoting;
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
