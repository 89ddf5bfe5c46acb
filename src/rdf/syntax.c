#include "rdf/syntax.h"

#include "base/nearest.h"
#include "rdf/iri.h"
#include "rdf/vocabulary.h"

/* The namespaces of the drafts of 1998. */
#define WORKING_DRAFT_NS "http://www.w3.org/TR/WD-rdf-syntax"
#define OPEN_DIRECTORY_NS "http://www.w3.org/TR/RDF"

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
    STR_INIT(WORKING_DRAFT_NS "#"),
    STR_INIT(WORKING_DRAFT_NS),
    STR_INIT(OPEN_DIRECTORY_NS "/"),
    STR_INIT(OPEN_DIRECTORY_NS),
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

bool is_draft(const Str *alias)
{
    return alias && (str_starts(*alias, STR(WORKING_DRAFT_NS)) ||
                     str_starts(*alias, STR(OPEN_DIRECTORY_NS)));
}

bool is_draft_link(const Str *alias, Str namespace_iri, Str local)
{
    bool is_in_draft = is_draft(alias) && str_equal(namespace_iri, *alias);

    if (str_equal_caseless(local, STR("href")))
        return is_in_draft || (is_draft(alias) && !namespace_iri.size);
    return is_in_draft && str_equal(local, STR("id")) && str_starts(*alias, STR(OPEN_DIRECTORY_NS));
}

Keyword keyword_of(Str namespace_iri, Str local)
{
    for (size_t i = 0; i < COUNT(keywords); i++)
        if (keywords[i].iri.size == namespace_iri.size + local.size &&
            str_ends(keywords[i].iri, local) && str_starts(keywords[i].iri, namespace_iri))
            return keywords[i].keyword;
    return ORDINARY;
}

bool is_misspelt_xmlns(Str prefix, Str value)
{
    return iri_scheme_size(value) && nearest_among(prefix, "xmlns").size;
}
