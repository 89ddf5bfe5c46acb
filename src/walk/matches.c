#include "walk/matches.h"

/* How many of the sorted strings, cut to `size` bytes, are below `key`, or equal if asked. */
static size_t rank(const Str *sorted, size_t count, Str key, size_t size, bool or_equal)
{
    size_t low = 0;

    while (low < count) {
        size_t middle = low + (count - low) / 2;

        if (str_compare(str_first(sorted[middle], size), key) < or_equal)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

void matches_offer(Matches *matches, Str iri)
{
    size_t after = rank(matches->prefixes.items, matches->prefixes.count, iri, SIZE_MAX, true);

    if (after && str_starts(iri, matches->prefixes.items[after - 1]))
        table_add(&matches->found, iri);
}

static Status offer_triple(Sink *sink, const Triple *triple)
{
    if (triple->subject->kind == IRI)
        matches_offer((Matches *)sink, triple->subject->text);
    if (triple->object->kind == IRI)
        matches_offer((Matches *)sink, triple->object->text);
    return OK;
}

/* The second reading does not give the statements of aboutEach descriptions as triples. */
static void offer_objects(Matches *matches, Distribution distribution, Arena *arena)
{
    Predication predication;

    while (!distribution.is_prefix &&
           facts_next_predication(&distribution.predications, arena, &predication))
        if (predication.object->kind == IRI)
            matches_offer(matches, predication.object->text);
}

Matches matches_make(const DocumentFacts *facts)
{
    Matches matches = {.sink = {.take = offer_triple}};
    Arena arena = {0};
    size_t kept = 0;

    for (size_t i = 0; i < facts->distributions.count; i++) {
        Distribution distribution = facts_distribution(facts, i, &arena);

        if (distribution.is_prefix)
            PUSH(matches.prefixes, JOIN(&matches.arena, distribution.target));
        arena_release(&arena, (ArenaMark){0});
    }
    SORT(matches.prefixes, str_compare_items);

    Str *prefixes = matches.prefixes.items;
    for (size_t i = 0; i < matches.prefixes.count; i++)
        if (!kept || !str_starts(prefixes[i], prefixes[kept - 1]))
            prefixes[kept++] = prefixes[i];
    matches.prefixes.count = kept;
    for (size_t i = 0; kept && i < facts->distributions.count; i++) {
        offer_objects(&matches, facts_distribution(facts, i, &arena), &arena);
        arena_release(&arena, (ArenaMark){0});
    }
    arena_free(&arena);
    return matches;
}

size_t matches_with_prefix(Matches *matches, Str prefix, const Str **iris)
{
    size_t count = table_count(&matches->found);

    if (matches->sorted.count < count) {
        for (uint32_t i = 0; i < count; i++)
            PUSH(matches->sorted, table_key(&matches->found, i));
        SORT(matches->sorted, str_compare_items);
    }

    size_t first = rank(matches->sorted.items, count, prefix, prefix.size, false);
    *iris = count ? matches->sorted.items + first : NULL;
    return rank(matches->sorted.items, count, prefix, prefix.size, true) - first;
}

void matches_free(Matches *matches)
{
    arena_free(&matches->arena);
    free(matches->prefixes.items);
    free(matches->sorted.items);
    table_free(&matches->found);
}
