/* The namespaces and terms that the program knows by name. */
#pragma once

#include "rdf/term.h"

#define RDF_NS "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
#define RDFS_NS "http://www.w3.org/2000/01/rdf-schema#"
#define RDFS_1999_NS "http://www.w3.org/TR/1999/PR-rdf-schema-19990303#"
#define OWL_NS "http://www.w3.org/2002/07/owl#"
#define XSD_NS "http://www.w3.org/2001/XMLSchema#"
#define SKOS_NS "http://www.w3.org/2004/02/skos/core#"
#define DC_NS "http://purl.org/dc/elements/1.1/"
#define DCTERMS_NS "http://purl.org/dc/terms/"
#define DAML_NS "http://www.daml.org/2001/03/daml+oil#"
#define XML_NS "http://www.w3.org/XML/1998/namespace"
#define ITS_NS "http://www.w3.org/2005/11/its"

/* The terms that the grammar states of its own accord. */
#define VOCABULARY(X)                                                                              \
    X(rdf_type, RDF_NS "type")                                                                     \
    X(rdf_bag, RDF_NS "Bag")                                                                       \
    X(rdf_statement, RDF_NS "Statement")                                                           \
    X(rdf_subject, RDF_NS "subject")                                                               \
    X(rdf_predicate, RDF_NS "predicate")                                                           \
    X(rdf_object, RDF_NS "object")                                                                 \
    X(rdf_reifies, RDF_NS "reifies")                                                               \
    X(rdf_first, RDF_NS "first")                                                                   \
    X(rdf_rest, RDF_NS "rest")                                                                     \
    X(rdf_nil, RDF_NS "nil")                                                                       \
    X(daml_list, DAML_NS "List")                                                                   \
    X(daml_first, DAML_NS "first")                                                                 \
    X(daml_rest, DAML_NS "rest")                                                                   \
    X(daml_nil, DAML_NS "nil")

#define X(name, iri) extern const Term name;
VOCABULARY(X)
#undef X

/* The namespace that everyone means by one of a few prefixes, and the reverse; or null. */
const char *usual_namespace(Str prefix);
const char *usual_prefix(Str namespace_iri);

#define USUAL_PREFIX_COUNT 8
Declaration usual_declaration(size_t index);

/* The n of rdf:_n (the largest value if it overflows), or 0 for any other IRI. */
uint64_t member_number(Str iri);

/* rdf:_n, held by `arena`. */
Term member_term(Arena *arena, uint64_t number);
