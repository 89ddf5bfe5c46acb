/* What an XML name means to RDF, worked out once for each name. */
#pragma once

#include "load/node.h"
#include "rdf/term.h"

typedef enum {
    /* Attributes that steer the grammar. */
    RDF_ID,
    RDF_ABOUT,
    RDF_NODE_ID,
    RDF_ABOUT_EACH,
    RDF_ABOUT_EACH_PREFIX,
    RDF_BAG_ID,
    RDF_RESOURCE,
    RDF_DATATYPE,
    RDF_PARSE_TYPE,
    RDF_ANNOTATION,
    RDF_ANNOTATION_NODE_ID,
    SYNTAX_ATTRIBUTE_COUNT,
    /* Attributes that hold for all within their element, or that RDF ignores. */
    RDF_VERSION = SYNTAX_ATTRIBUTE_COUNT,
    XML_BASE,
    XML_LANG,
    ITS_DIR,
    IGNORED,
    /* Other names. */
    RDF_RDF,
    RDF_DESCRIPTION,
    RDF_LI,
    RDF_TYPE,
    RDF_CONTAINER,
    ORDINARY,
} Keyword;

typedef uint32_t Keywords;
#define BIT(keyword) ((Keywords)1 << (keyword))

typedef enum {
    REGULAR,
    UNKNOWN_TO_RDF,
    FROM_THE_FUTURE, /* in a namespace that the 1999 rules keep for later versions */
    ODD_NAMESPACE,   /* relative, or with a character that IRIs forbid */
    NO_NAMESPACE,    /* the keyword is that of the name in RDF's namespace */
    UNDECLARED,
} Oddity;

typedef struct {
    Term term;
    Keyword keyword;
    Oddity oddity;
    bool is_rdf;
    const Str *alias;
} RdfName;

/* The entry for `namespace_iri` among the known misspellings of RDF's namespace, or null. */
const Str *rdf_alias(Str namespace_iri);

const RdfName *rdf_name_learn(Name *name, const Str *alias);

/* It lives as long as the name. The namespace `alias`, if given, counts as RDF's. */
static inline const RdfName *rdf_name_of(Name *name, const Str *alias)
{
    const RdfName *rdf_name = name->rdf_name;

    return rdf_name && rdf_name->alias == alias ? rdf_name : rdf_name_learn(name, alias);
}
