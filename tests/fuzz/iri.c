/* IRIs: any reference against any base gives an absolute IRI that is fit for N-Triples. */
#include "fuzz.h"

#include "rdf/iri.h"
#include "rdf/iri_validity.h"

int LLVMFuzzerTestOneInput(const char *data, size_t size)
{
    Arena arena = {0};
    Str rest = {data, size};
    Str first_line = iri_escape(&arena, str_split(&rest, '\n'));
    Base base = iri_base(JOIN(&arena, STR("s:"), first_line));
    Str reference = iri_escape(&arena, rest);
    Str iri = iri_resolve(&arena, &base, reference);

    ENSURE(is_ntriples(JOIN(&arena, STR("_:s <a:p> <"), iri, STR("> .\n"))));
    ENSURE(scan_iri(reference) == IRI_TO_REPAIR ||
           str_equal(iri, iri_resolve_plain(&arena, &base, reference)));
    ENSURE(!iri_flaw(iri) == is_strict_iri(iri));
    ENSURE(is_strict_iri(iri_make_valid(&arena, iri)));
    arena_free(&arena);
    return 0;
}
