#include "walk/rdf_name.h"

#include "rdf/iri.h"
#include "rdf/vocabulary.h"

#define FUTURE_NS "http://www.w3.org/TR/REC-rdf-syntax"

static const struct {
    Str iri;
    Keyword keyword;
} keywords[] = {
    {STR_INIT(RDF_NS "ID"), RDF_ID},
    {STR_INIT(RDF_NS "about"), RDF_ABOUT},
    {STR_INIT(RDF_NS "nodeID"), RDF_NODE_ID},
    {STR_INIT(RDF_NS "aboutEach"), RDF_ABOUT_EACH},
    {STR_INIT(RDF_NS "aboutEachPrefix"), RDF_ABOUT_EACH_PREFIX},
    {STR_INIT(RDF_NS "bagID"), RDF_BAG_ID},
    {STR_INIT(RDF_NS "resource"), RDF_RESOURCE},
    {STR_INIT(RDF_NS "datatype"), RDF_DATATYPE},
    {STR_INIT(RDF_NS "parseType"), RDF_PARSE_TYPE},
    {STR_INIT(RDF_NS "annotation"), RDF_ANNOTATION},
    {STR_INIT(RDF_NS "annotationNodeID"), RDF_ANNOTATION_NODE_ID},
    {STR_INIT(RDF_NS "version"), RDF_VERSION},
    {STR_INIT(RDF_NS "RDF"), RDF_RDF},
    {STR_INIT(RDF_NS "Description"), RDF_DESCRIPTION},
    {STR_INIT(RDF_NS "li"), RDF_LI},
    {STR_INIT(RDF_NS "type"), RDF_TYPE},
    {STR_INIT(RDF_NS "Bag"), RDF_CONTAINER},
    {STR_INIT(RDF_NS "Seq"), RDF_CONTAINER},
    {STR_INIT(RDF_NS "Alt"), RDF_CONTAINER},
    {STR_INIT(XML_NS "base"), XML_BASE},
    {STR_INIT(XML_NS "lang"), XML_LANG},
    {STR_INIT(ITS_NS "dir"), ITS_DIR},
    {STR_INIT(ITS_NS "version"), IGNORED},
};

static const Str aliases[] = {
    STR_INIT("http://www.w3.org/1999/02/22-rdf-syntax-ns"),
    STR_INIT("https://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    STR_INIT("https://www.w3.org/1999/02/22-rdf-syntax-ns"),
    STR_INIT("http://www.w3.org/TR/WD-rdf-syntax#"),
    STR_INIT("http://www.w3.org/TR/WD-rdf-syntax"),
    STR_INIT(FUTURE_NS "#"),
    STR_INIT(FUTURE_NS),
};

const Str *rdf_alias(Str namespace_iri)
{
    for (size_t i = 0; i < COUNT(aliases); i++)
        if (str_equal(namespace_iri, aliases[i]))
            return &aliases[i];
    return NULL;
}

static Keyword keyword_of(const Name *name, Str iri)
{
    Str first_part = str_first(name->qualified, strlen("xml"));

    for (size_t i = 0; i < COUNT(keywords); i++)
        if (str_equal(iri, keywords[i].iri))
            return keywords[i].keyword;
    return str_equal_caseless(first_part, STR("xml")) ? IGNORED : ORDINARY;
}

static Oddity oddity_of(const Name *name, const RdfName *rdf_name)
{
    Str iri = rdf_name->term.text;

    if (!name->namespace_iri.size)
        return name_is_undeclared(name) ? UNDECLARED : NO_NAMESPACE;
    if (rdf_name->is_rdf)
        return rdf_name->keyword == ORDINARY && !is_rdf_term(iri) ? UNKNOWN_TO_RDF : REGULAR;
    if (!iri_scheme_size(iri) ||
        (!scan_iri_is_plain(iri) && iri_escape(name->arena, iri).size > iri.size))
        return ODD_NAMESPACE;
    return str_starts(iri, STR(FUTURE_NS)) ? FROM_THE_FUTURE : REGULAR;
}

const RdfName *rdf_name_learn(Name *name, const Str *alias)
{
    RdfName *rdf_name = arena_allocate(name->arena, sizeof *rdf_name);
    Str space = name->namespace_iri;

    if (alias && str_equal(space, *alias))
        space = STR(RDF_NS);

    Str iri = JOIN(name->arena, space.size ? space : STR(RDF_NS), name->local);
    *rdf_name = (RdfName){.term = iri_term(iri),
                          .keyword = name_is_undeclared(name) ? ORDINARY : keyword_of(name, iri),
                          .is_rdf = str_equal(space, STR(RDF_NS)),
                          .alias = alias};
    rdf_name->oddity = oddity_of(name, rdf_name);
    name->rdf_name = rdf_name;
    return rdf_name;
}
