#include "run/claims.h"

#include <stdlib.h>

static uint64_t digest_of(ClaimKind kind, Str iri)
{
    return hash((HashKey){{kind, 0}}, iri);
}

bool claims_is_taken(const Claims *claims, ClaimKind kind, Str iri, uint64_t owner)
{
    uint64_t digest = digest_of(kind, iri);
    uint32_t number = table_find(&claims->digests, BYTES_OF(digest));

    return number != ABSENT && claims->owners.items[number] != owner;
}

void claims_add(Claims *claims, ClaimKind kind, Str iri, uint64_t owner)
{
    uint64_t digest = digest_of(kind, iri);

    if (table_add(&claims->digests, BYTES_OF(digest)))
        PUSH(claims->owners, owner);
}

void claims_free(Claims *claims)
{
    table_free(&claims->digests);
    free(claims->owners.items);
}
