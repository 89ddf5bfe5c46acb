#include "rdf/vocabulary.h"

#include <assert.h>

#define X(name, iri) const Term name = {.kind = IRI, .text = STR_INIT(iri)};
VOCABULARY(X)
#undef X

static const char *const usual[USUAL_PREFIX_COUNT][2] = {
    {"rdf", RDF_NS},
    {"rdfs", RDFS_NS},
    {"owl", OWL_NS},
    {"xsd", XSD_NS},
    {"dc", DC_NS},
    {"dcterms", DCTERMS_NS},
    {"foaf", "http://xmlns.com/foaf/0.1/"},
    {"skos", SKOS_NS},
};

Declaration usual_declaration(size_t index)
{
    assert(index < USUAL_PREFIX_COUNT);
    return (Declaration){str_of(usual[index][0]), str_of(usual[index][1]), USUAL_PREFIX};
}

const char *usual_prefix(Str namespace_iri)
{
    for (size_t i = 0; i < COUNT(usual); i++)
        if (str_equal(namespace_iri, str_of(usual[i][1])))
            return usual[i][0];
    return NULL;
}

const char *usual_namespace(Str prefix)
{
    for (size_t i = 0; i < COUNT(usual); i++)
        if (str_equal(prefix, str_of(usual[i][0])))
            return usual[i][1];
    return NULL;
}

uint64_t member_number(Str iri)
{
    Str prefix = STR(RDF_NS "_");

    if (iri.size <= prefix.size || iri.data[prefix.size - 1] != '_' || !str_starts(iri, prefix))
        return 0;

    Str digits = str_from(iri, prefix.size);
    return digits.data[0] != '0' && str_all(digits, is_digit) ? str_to_number(digits) : 0;
}

Term member_term(Arena *arena, uint64_t number)
{
    Str digits = NUMBER(number);

    return iri_term(JOIN(arena, STR(RDF_NS "_"), digits));
}
