#include "check/prefixes.h"

#include "rdf/iri.h"
#include "rdf/vocabulary.h"

void prefixes_add(Prefixes *prefixes, Str prefix, Str namespace_iri)
{
    if (!namespace_iri.size || !table_add(&prefixes->prefixes, prefix))
        return;

    uint32_t newest = table_count(&prefixes->prefixes) - 1;
    uint32_t space = table_intern(&prefixes->namespaces, namespace_iri);
    if (space == prefixes->prefix_of.count)
        PUSH(prefixes->prefix_of, newest);
    else if (!table_key(&prefixes->prefixes, prefixes->prefix_of.items[space]).size)
        prefixes->prefix_of.items[space] = newest;
}

Str prefixes_shorten(const Prefixes *prefixes, Arena *arena, Str text)
{
    if (!str_starts(text, STR("<")) || str_starts(text, STR("<<")))
        return text;

    Str iri = {text.data + 1, text.size - 2};
    Str space = iri_namespace(iri);
    uint32_t number = table_find(&prefixes->namespaces, space);
    Str prefix = str_of(usual_prefix(space));

    if (number != ABSENT)
        prefix = table_key(&prefixes->prefixes, prefixes->prefix_of.items[number]);
    else if (!prefix.size || table_find(&prefixes->prefixes, prefix) != ABSENT)
        return text;
    return space.size < iri.size ? JOIN(arena, prefix, STR(":"), str_from(iri, space.size)) : text;
}

void prefixes_free(Prefixes *prefixes)
{
    table_free(&prefixes->prefixes);
    table_free(&prefixes->namespaces);
    free(prefixes->prefix_of.items);
}
