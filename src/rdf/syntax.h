/* The names that steer the grammar of RDF/XML. */
#pragma once

#include "base/str.h"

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

#define NAMING (BIT(RDF_ID) | BIT(RDF_ABOUT) | BIT(RDF_NODE_ID))
#define DISTRIBUTING (BIT(RDF_ABOUT_EACH) | BIT(RDF_ABOUT_EACH_PREFIX))
#define REFERRING (BIT(RDF_RESOURCE) | BIT(RDF_NODE_ID))
#define ANNOTATING (BIT(RDF_ANNOTATION) | BIT(RDF_ANNOTATION_NODE_ID))

/* The namespace that the 1999 rules keep for later versions. */
#define FUTURE_NS "http://www.w3.org/TR/REC-rdf-syntax"

/* Of the name whose IRI is these two together. */
Keyword keyword_of(Str namespace_iri, Str local);

/* The entry for `namespace_iri` among the misspellings and drafts of RDF's namespace, or null. */
const Str *rdf_alias(Str namespace_iri);

/* Whether an alias, which may be null, is the namespace of a draft of 1998. */
bool is_draft(const Str *alias);

/* Whether an attribute does the work of rdf:about or rdf:resource in such a draft: "href" in any
 * letter case, and the Open Directory's "id". */
bool is_draft_link(const Str *alias, Str namespace_iri, Str local);

/* Whether an attribute with this undeclared prefix and value is a slip for xmlns. */
bool is_misspelt_xmlns(Str prefix, Str value);
