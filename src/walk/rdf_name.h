/* What an XML name means to RDF, worked out once for each name. */
#pragma once

#include "load/dom.h"
#include "rdf/term.h"

typedef enum {
    REGULAR,
    UNKNOWN_TO_RDF,
    FROM_THE_FUTURE, /* in a namespace that the 1999 rules keep for later versions */
    ODD_NAMESPACE,   /* relative, or with a character that IRIs forbid */
    NO_NAMESPACE,    /* the keyword is that of the name in RDF's namespace */
    UNDECLARED,
    ASSUMED,    /* its prefix is undeclared, and has been given the usual namespace */
    ODD_LOCAL,  /* empty, or with a start that no XML name has */
    MALFORMED,  /* its IRI breaks RFC 3987 */
    NEARLY_RDF, /* a name of the grammar in a namespace that looks like a slip for RDF's */
} Oddity;

typedef struct {
    Term term;
    Keyword keyword;
    Oddity oddity;
    bool is_rdf;
    const Str *alias;
    Str meant; /* if it is UNKNOWN_TO_RDF: the local name that is nearest in RDF, or nothing */
} RdfName;

const RdfName *rdf_name_learn(Name *name, const Str *alias);

/* It lives as long as the name. The namespace `alias`, if given, counts as RDF's. */
static inline const RdfName *rdf_name_of(Name *name, const Str *alias)
{
    const RdfName *rdf_name = name->rdf_name;

    return rdf_name && rdf_name->alias == alias ? rdf_name : rdf_name_learn(name, alias);
}

/* Whether the name is meant as rdf:RDF, but has a wrong namespace that is not repaired. */
bool is_misnamed_rdf_element(const Name *name);
