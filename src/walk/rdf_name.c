#include "walk/rdf_name.h"

#include "rdf/iri.h"
#include "rdf/iri_validity.h"
#include "rdf/standard.h"
#include "rdf/vocabulary.h"
#include "text/xml_name.h"

static Keyword keyword_of_name(const Name *name, Str space)
{
    Keyword keyword = keyword_of(space.size ? space : STR(RDF_NS), name->local);

    if (name_is_undeclared(name))
        return ORDINARY;
    if (keyword == ORDINARY && str_equal_caseless(str_first(name->qualified, 3), STR("xml")))
        return IGNORED;
    return keyword;
}

static bool is_nearly_rdf(const Name *name)
{
    static const char *const signs[] = {"rdf-syntax", "22-rdf", "w3.org/1999/02/"};

    if (keyword_of(STR(RDF_NS), name->local) == ORDINARY)
        return false;
    for (size_t i = 0; i < COUNT(signs); i++)
        if (str_find_caseless(name->namespace_iri, str_of(signs[i])) < name->namespace_iri.size)
            return true;
    return false;
}

bool is_misnamed_rdf_element(const Name *name)
{
    return str_equal(name->local, STR("RDF")) && name->namespace_iri.size &&
           !name->is_rdf_element &&
           (is_nearly_rdf(name) || str_equal(name->prefix, STR("rdf")) ||
            str_holds(name->namespace_iri, STR("w3.org/")));
}

static Oddity oddity_of(const Name *name, const RdfName *rdf_name)
{
    Str iri = rdf_name->term.text;

    if (!name->namespace_iri.size)
        return name_is_undeclared(name) ? UNDECLARED : NO_NAMESPACE;
    if (name->is_assumed)
        return ASSUMED;
    if (rdf_name->is_rdf && name->local.size && is_name_start(name->local.data[0]))
        return rdf_name->keyword == ORDINARY && !is_standard_term(iri) ? UNKNOWN_TO_RDF : REGULAR;

    IriLook look = scan_iri(iri);
    if (!iri_scheme_size(iri) ||
        (look == IRI_TO_REPAIR && iri_escape(name->arena, iri).size > iri.size))
        return ODD_NAMESPACE;
    if (!name->local.size || !is_name_start(name->local.data[0]))
        return ODD_LOCAL;
    if (look != IRI_PLAIN && iri_flaw(iri))
        return MALFORMED;
    if (str_starts(iri, STR(FUTURE_NS)))
        return FROM_THE_FUTURE;
    return is_nearly_rdf(name) ? NEARLY_RDF : REGULAR;
}

const RdfName *rdf_name_learn(Name *name, const Str *alias)
{
    RdfName *rdf_name = arena_allocate(name->arena, sizeof *rdf_name);
    Str space = name->namespace_iri;

    if (alias && str_equal(space, *alias))
        space = STR(RDF_NS);

    Str iri = JOIN(name->arena, space.size ? space : STR(RDF_NS), name->local);
    *rdf_name = (RdfName){.term = iri_term(iri),
                          .keyword = keyword_of_name(name, space),
                          .is_rdf = str_equal(space, STR(RDF_NS)),
                          .alias = alias};
    rdf_name->oddity = oddity_of(name, rdf_name);
    if (rdf_name->oddity == UNKNOWN_TO_RDF)
        rdf_name->meant = standard_nearest(standard_of(iri), name->local);
    name->rdf_name = rdf_name;
    return rdf_name;
}
