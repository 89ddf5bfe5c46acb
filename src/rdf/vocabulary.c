#include "rdf/vocabulary.h"

#define X(name, iri) const Term name = {.kind = IRI, .text = STR_INIT(iri)};
VOCABULARY(X)
#undef X

bool is_rdf_term(Str iri)
{
    static const char names[] = "type value Bag Seq Alt Property Statement subject predicate "
                                "object reifies List first rest nil XMLLiteral HTML JSON "
                                "langString dirLangString PlainLiteral langRange "
                                "CompoundLiteral language direction";

    return str_starts(iri, STR(RDF_NS)) &&
           (member_number(iri) || str_among(str_from(iri, strlen(RDF_NS)), names));
}

uint64_t member_number(Str iri)
{
    Str prefix = STR(RDF_NS "_");
    uint64_t number = 0;

    if (iri.size <= prefix.size || iri.data[prefix.size - 1] != '_' || !str_starts(iri, prefix))
        return 0;

    Str digits = str_from(iri, prefix.size);
    if (digits.data[0] == '0' || !str_all(digits, is_digit))
        return 0;
    if (digits.size > 19)
        return UINT64_MAX;
    for (size_t i = 0; i < digits.size; i++)
        number = number * 10 + (uint64_t)(digits.data[i] - '0');
    return number;
}

Term member_term(Arena *arena, uint64_t number)
{
    Str digits = NUMBER(number);

    return iri_term(JOIN(arena, STR(RDF_NS "_"), digits));
}
