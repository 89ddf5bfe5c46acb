#include "walk/statement.h"

#include "walk/terms.h"

static Status reify(Walker *walker, const Term *name, const Triple *triple)
{
    TRY(emit(walker, (Triple){name, &rdf_type, &rdf_statement, triple->place}));
    TRY(emit(walker, (Triple){name, &rdf_subject, triple->subject, triple->place}));
    TRY(emit(walker, (Triple){name, &rdf_predicate, triple->predicate, triple->place}));
    return emit(walker, (Triple){name, &rdf_object, triple->object, triple->place});
}

static Status add_to_bag(Walker *walker, Description *description, const Term *member, Place place)
{
    Term predicate = member_term(&walker->stack, ++description->bag_size);

    return emit(walker, (Triple){description->bag, &predicate, member, place});
}

Status state_with_extras(Walker *walker, const Statement *statement, const Term *object)
{
    Description *description = statement->description;
    Triple triple = {&description->subject, statement->predicate, object, statement->place};
    Term triple_term = {.kind = TRIPLE_TERM, .triple = &triple};

    if (description->is_distribution) {
        facts_add_predication(
            walker->walk.facts,
            (Predication){*statement->predicate, object, statement->reifier, statement->place});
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
