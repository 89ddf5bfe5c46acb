#include "walk/facts.h"

static HashKey secret_of(DocumentFacts *facts)
{
    if (!facts->secret.words[0])
        facts->secret = hash_random_key();
    return facts->secret;
}

bool facts_claim_id(DocumentFacts *facts, Str base, Str id)
{
    if (!str_equal(base, buffer_str(&facts->base))) {
        Fingerprint key = fingerprint(secret_of(facts), base);

        facts->key = (HashKey){{key.words[0], key.words[1]}};
        facts->base.size = 0;
        buffer_append(&facts->base, base);
    }
    return id_set_add(&facts->ids, fingerprint(facts->key, id));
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

void facts_follow(DocumentFacts *next, DocumentFacts *facts)
{
    next->secret = secret_of(facts);
}

void facts_merge(DocumentFacts *facts, DocumentFacts *next, Shift shift)
{
    id_set_merge(&facts->ids, &next->ids);
    for (size_t i = 0; i < next->memberships.count; i++)
        PUSH(facts->memberships, next->memberships.items[i]);
    for (size_t i = 0; i < next->distributions.count; i++) {
        Distribution *distribution = &next->distributions.items[i];

        distribution->place = place_shift(distribution->place, shift);
        PUSH(facts->distributions, *distribution);
    }
    arena_adopt(&facts->arena, &next->arena);
    facts->triple_count += next->triple_count;
}

void facts_clear(DocumentFacts *facts)
{
    arena_free(&facts->arena);
    id_set_clear(&facts->ids);
    facts->memberships.count = facts->distributions.count = facts->triple_count = 0;
}

void facts_free(DocumentFacts *facts)
{
    arena_free(&facts->arena);
    buffer_free(&facts->base);
    id_set_free(&facts->ids);
    free(facts->memberships.items);
    free(facts->distributions.items);
}
