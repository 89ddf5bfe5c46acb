#include "walk/statement.h"

#include "walk/terms.h"

#include <assert.h>

/* If the element has one of `keywords`, sets `*name` to the resource that it names. */
static inline Status name_if_any(Walker *walker, const Element *element, Keywords keywords,
                                 const Term **name)
{
    if (!has(element, keywords))
        return OK;

    Term *term = arena_allocate(&walker->stack, sizeof *term);
    *name = term;
    return named_by(walker, element, first_of(element, keywords), term);
}

static const Term *keep_term(Walker *walker, Term term)
{
    Term *copy = arena_allocate(&walker->stack, sizeof *copy);

    *copy = term;
    return copy;
}

Status state_bag(Walker *walker, const Element *element, Description *description)
{
    if (has(element, BIT(RDF_BAG_ID)))
        TRY(name_if_any(walker, element, BIT(RDF_BAG_ID), &description->bag));
    else
        description->bag = keep_term(walker, fresh_blank(walker));
    return emit(walker, (Triple){description->bag, &rdf_type, &rdf_bag, element->place});
}

bool id_names_object(const Walker *walker, const Element *property)
{
    Dialect dialect = walker->walk.rules.dialect;

    return has(property, BIT(RDF_ID)) && property->property_count && dialect != DIALECT_MODERN &&
           (dialect == DIALECT_1999 || !property->syntax[RDF_ID]->ns);
}

/* The predicate is the element's name, but each rdf:li [6.28] is the next of rdf:_1, rdf:_2... */
Status open_statement(Walker *walker, const Element *property, Statement *statement)
{
    Description *description = statement->description;

    statement->place = property->place;
    statement->predicate =
        property->name->keyword == RDF_LI
            ? keep_term(walker, member_term(&walker->stack, ++description->numbering.li_count))
            : &property->name->term;
    if (!has(property, BIT(RDF_ID) | ANNOTATING))
        return OK;
    if (has(property, BIT(RDF_ID)) && description->is_distribution &&
        (has(property, REFERRING) || !id_names_object(walker, property)))
        return COMPLAIN(walker, attribute_node(property->syntax[RDF_ID]), ID_IN_EACH, STR(""));
    TRY(name_if_any(walker, property, BIT(RDF_ID), &statement->id));
    return name_if_any(walker, property, ANNOTATING, &statement->reifier);
}

/* A statement is reified as a resource with four properties (section 5). */
static Status reify(Walker *walker, const Term *name, const Triple *triple)
{
    assert(is_resource(name) && is_resource(triple->subject));
    TRY(emit(walker, (Triple){name, &rdf_type, &rdf_statement, triple->place}));
    TRY(emit(walker, (Triple){name, &rdf_subject, triple->subject, triple->place}));
    TRY(emit(walker, (Triple){name, &rdf_predicate, triple->predicate, triple->place}));
    return emit(walker, (Triple){name, &rdf_object, triple->object, triple->place});
}

/* The Bag holds the reified statements in the order of the description. */
static Status add_to_bag(Walker *walker, Description *description, const Term *member, Place place)
{
    Term predicate = member_term(&walker->stack, ++description->numbering.bag_size);

    assert(description->bag);
    return emit(walker, (Triple){description->bag, &predicate, member, place});
}

Status state_with_extras(Walker *walker, const Statement *statement, const Term *object)
{
    Description *description = statement->description;
    Triple triple = {&description->subject, statement->predicate, object, statement->place};
    Term triple_term = {.kind = TRIPLE_TERM, .triple = &triple};

    if (description->is_distribution) {
        facts_add_predication(walker->walk.facts, (Predication){.predicate = *statement->predicate,
                                                                .object = object,
                                                                .reifier = statement->reifier,
                                                                .place = statement->place});
        return OK;
    }
    TRY(emit(walker, triple));
    if (statement->reifier)
        TRY(emit(walker, (Triple){statement->reifier, &rdf_reifies, &triple_term, triple.place}));
    if (!statement->id && !description->bag)
        return OK;

    Term name = statement->id ? *statement->id : fresh_blank(walker);
    TRY(reify(walker, &name, &triple));
    return description->bag ? add_to_bag(walker, description, &name, triple.place) : OK;
}
