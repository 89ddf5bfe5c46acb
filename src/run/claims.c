#include "run/claims.h"

#include "bytes/file.h"

#include <stdlib.h>

typedef enum { CLAIM_OF_BASE, CLAIM_OF_GRAPH } ClaimKind;

/* A check keeps the graphs of its inputs apart. Under --output-dir, the files would collide first.
 */
Claimant claimant_of(const Settings *settings, Entry *entry, const struct stat *file)
{
    bool graph_is_from_name = settings->graph ? str_ends(str_of(settings->graph), STR("/"))
                                              : settings->quads && entry->base_is_from_name;

    if (!entry->may_share_name || settings->check ||
        (settings->output_dir && !settings->keeps_suffix))
        return (Claimant){0};
    return (Claimant){.base = entry->base_is_from_name ? entry->base : STR(""),
                      .graph = graph_is_from_name ? entry_graph(settings, entry) : STR(""),
                      .owner =
                          hash((HashKey){{0}},
                               entry->source == FROM_ARCHIVE ? entry->name : FILE_IDENTITY(file))};
}

static bool is_taken(const Claims *claims, ClaimKind kind, Str iri, uint64_t owner)
{
    uint64_t digest = hash((HashKey){{kind, 0}}, iri);
    uint32_t number = table_find(&claims->digests, BYTES_OF(digest));

    return number != ABSENT && claims->owners.items[number] != owner;
}

bool claims_has_base(const Claims *claims, const Claimant *claimant)
{
    return claimant->base.size && is_taken(claims, CLAIM_OF_BASE, claimant->base, claimant->owner);
}

bool claims_has_graph(const Claims *claims, const Claimant *claimant)
{
    return claimant->graph.size &&
           is_taken(claims, CLAIM_OF_GRAPH, claimant->graph, claimant->owner);
}

bool claims_conflict_with(const Claims *claims, const Claimant *claimant)
{
    return (claimant->uses_base && claims_has_base(claims, claimant)) ||
           (claimant->uses_graph && claims_has_graph(claims, claimant));
}

static void add_claim(Claims *claims, ClaimKind kind, Str iri, uint64_t owner)
{
    uint64_t digest = hash((HashKey){{kind, 0}}, iri);

    if (table_add(&claims->digests, BYTES_OF(digest)))
        PUSH(claims->owners, owner);
}

void claims_add(Claims *claims, const Claimant *claimant)
{
    if (claimant->uses_base && claimant->base.size)
        add_claim(claims, CLAIM_OF_BASE, claimant->base, claimant->owner);
    if (claimant->uses_graph && claimant->graph.size)
        add_claim(claims, CLAIM_OF_GRAPH, claimant->graph, claimant->owner);
}

void claims_free(Claims *claims)
{
    table_free(&claims->digests);
    free(claims->owners.items);
}
