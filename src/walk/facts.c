#include "walk/facts.h"

void facts_set_home(DocumentFacts *facts, Str base)
{
    if (!facts->home.size)
        facts->home = JOIN(&facts->arena, base, STR("#"));
}

bool facts_claim_id(DocumentFacts *facts, Str iri)
{
    /* The "#" stays, so that no short key equals a whole IRI. */
    if (facts->home.size && str_starts(iri, facts->home))
        iri = str_from(iri, facts->home.size - 1);
    return table_add(&facts->ids, iri);
}

void facts_add_member(DocumentFacts *facts, Str container, uint64_t number, const Term *member)
{
    size_t count = facts->memberships.count;
    Str last = count ? facts->memberships.items[count - 1].container : STR("");
    Membership membership = {str_equal(container, last) ? last : JOIN(&facts->arena, container),
                             number, is_resource(member) ? term_copy(&facts->arena, member) : NULL};

    PUSH(facts->memberships, membership);
}

static const Term *copy_if_any(DocumentFacts *facts, const Term *term)
{
    return term ? term_copy(&facts->arena, term) : NULL;
}

Distribution *facts_add_distribution(DocumentFacts *facts, Distribution distribution)
{
    distribution.target = JOIN(&facts->arena, distribution.target);
    distribution.bag = copy_if_any(facts, distribution.bag);
    PUSH(facts->distributions, distribution);
    return &facts->distributions.items[facts->distributions.count - 1];
}

void facts_add_predication(DocumentFacts *facts, Distribution *distribution,
                           Predication predication)
{
    Predication *copy = arena_allocate(&facts->arena, sizeof *copy);

    *copy = (Predication){copy_if_any(facts, predication.predicate),
                          copy_if_any(facts, predication.object),
                          copy_if_any(facts, predication.reifier), predication.place, NULL};
    *(distribution->last ? &distribution->last->next : &distribution->first) = copy;
    distribution->last = copy;
}

bool facts_merge(DocumentFacts *facts, DocumentFacts *next)
{
    for (uint32_t i = 0; i < table_count(&next->ids); i++)
        if (table_find(&facts->ids, table_key(&next->ids, i)) != ABSENT)
            return false;
    for (uint32_t i = 0; i < table_count(&next->ids); i++)
        table_add(&facts->ids, table_key(&next->ids, i));
    for (size_t i = 0; i < next->memberships.count; i++)
        PUSH(facts->memberships, next->memberships.items[i]);
    for (size_t i = 0; i < next->distributions.count; i++)
        PUSH(facts->distributions, next->distributions.items[i]);
    if (next->memberships.count || next->distributions.count)
        arena_adopt(&facts->arena, &next->arena);
    facts->triple_count += next->triple_count;
    return true;
}

void facts_free(DocumentFacts *facts)
{
    arena_free(&facts->arena);
    table_free(&facts->ids);
    free(facts->memberships.items);
    free(facts->distributions.items);
    *facts = (DocumentFacts){0};
}
