/* The terms that the standards define: RDF, RDF Schema, OWL 2 and XML Schema. Those of SKOS and
 * Dublin Core are known too, but only for their spelling. */
#pragma once

#include "base/str.h"

typedef enum {
    STANDARD_CLASS,
    STANDARD_PROPERTY,
    STANDARD_RESOURCE,
    STANDARD_SYNTAX, /* a name of RDF/XML, which is no term of a graph */
    NOT_STANDARD,
} StandardKind;

typedef struct {
    const char *name, *namespace_iri;
    const char *names[NOT_STANDARD]; /* by kind, with spaces between */
} Standard;

/* The standard whose namespace the IRI starts with, or null. */
const Standard *standard_of(Str iri);

/* The same among the standards, SKOS and Dublin Core. */
const Standard *known_vocabulary_of(Str iri);

/* `vocabulary` is that of the IRI, or null. */
StandardKind kind_in_vocabulary(const Standard *vocabulary, Str iri);

static inline StandardKind standard_kind(Str iri)
{
    return kind_in_vocabulary(standard_of(iri), iri);
}

/* The other name of the vocabulary that `local` was probably meant to be, or nothing. */
Str standard_nearest(const Standard *standard, Str local);

static inline bool is_standard_term(Str iri)
{
    return standard_kind(iri) < STANDARD_SYNTAX;
}
