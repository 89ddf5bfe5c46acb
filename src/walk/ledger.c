#include "walk/ledger.h"

void ledger_set_home(Ledger *ledger, Str base)
{
    if (!ledger->home.size)
        ledger->home = JOIN(&ledger->arena, base, STR("#"));
}

bool ledger_claim_id(Ledger *ledger, Str iri)
{
    /* The "#" stays, so that no short key equals a whole IRI. */
    if (ledger->home.size && str_starts(iri, ledger->home))
        iri = str_from(iri, ledger->home.size - 1);
    return table_add(&ledger->ids, iri);
}

void ledger_add_member(Ledger *ledger, Str container, uint64_t number, const Term *member)
{
    size_t count = ledger->memberships.count;
    Str last = count ? ledger->memberships.items[count - 1].container : STR("");
    Membership membership = {str_equal(container, last) ? last : JOIN(&ledger->arena, container),
                             number,
                             is_resource(member) ? term_copy(&ledger->arena, member) : NULL};

    PUSH(ledger->memberships, membership);
}

static const Term *copy_if_any(Ledger *ledger, const Term *term)
{
    return term ? term_copy(&ledger->arena, term) : NULL;
}

Distribution *ledger_add_distribution(Ledger *ledger, Distribution distribution)
{
    distribution.target = JOIN(&ledger->arena, distribution.target);
    distribution.bag = copy_if_any(ledger, distribution.bag);
    PUSH(ledger->distributions, distribution);
    return &ledger->distributions.items[ledger->distributions.count - 1];
}

void ledger_add_predication(Ledger *ledger, Distribution *distribution, Predication predication)
{
    Predication *copy = arena_allocate(&ledger->arena, sizeof *copy);

    *copy = (Predication){copy_if_any(ledger, predication.predicate),
                          copy_if_any(ledger, predication.object),
                          copy_if_any(ledger, predication.reifier), predication.place, NULL};
    *(distribution->last ? &distribution->last->next : &distribution->first) = copy;
    distribution->last = copy;
}

bool ledger_merge(Ledger *ledger, Ledger *next)
{
    for (uint32_t i = 0; i < table_count(&next->ids); i++)
        if (table_find(&ledger->ids, table_key(&next->ids, i)) != ABSENT)
            return false;
    for (uint32_t i = 0; i < table_count(&next->ids); i++)
        table_add(&ledger->ids, table_key(&next->ids, i));
    for (size_t i = 0; i < next->memberships.count; i++)
        PUSH(ledger->memberships, next->memberships.items[i]);
    for (size_t i = 0; i < next->distributions.count; i++)
        PUSH(ledger->distributions, next->distributions.items[i]);
    if (next->memberships.count || next->distributions.count)
        arena_adopt(&ledger->arena, &next->arena);
    ledger->triple_count += next->triple_count;
    return true;
}

void ledger_free(Ledger *ledger)
{
    arena_free(&ledger->arena);
    table_free(&ledger->ids);
    free(ledger->memberships.items);
    free(ledger->distributions.items);
    *ledger = (Ledger){0};
}
