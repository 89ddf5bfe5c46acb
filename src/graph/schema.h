/* The terms of RDF Schema, which have fixed numbers in a store from schema_make(). */
#pragma once

#include "graph/store.h"

/* A term of the 1999 namespace comes just before its namesake of 2000. */
#define BOTH(X, name, local) X(name##_1999, RDFS_1999_NS local) X(name, RDFS_NS local)

#define SCHEMA_TERMS(X)                                                                            \
    BOTH(X, SUBCLASS_OF, "subClassOf")                                                             \
    BOTH(X, SUBPROPERTY_OF, "subPropertyOf")                                                       \
    BOTH(X, DOMAIN, "domain")                                                                      \
    BOTH(X, RANGE, "range")                                                                        \
    BOTH(X, RESOURCE, "Resource")                                                                  \
    BOTH(X, LITERAL, "Literal")                                                                    \
    BOTH(X, CLASS, "Class")                                                                        \
    BOTH(X, CONTAINER, "Container")                                                                \
    BOTH(X, MEMBERSHIP_PROPERTY, "ContainerMembershipProperty")                                    \
    X(CONSTRAINT_RESOURCE, RDFS_1999_NS "ConstraintResource")                                      \
    X(CONSTRAINT_PROPERTY, RDFS_1999_NS "ConstraintProperty")                                      \
    X(DATATYPE, RDFS_NS "Datatype")                                                                \
    X(TYPE, RDF_NS "type")                                                                         \
    X(PROPERTY, RDF_NS "Property")                                                                 \
    X(BAG, RDF_NS "Bag")                                                                           \
    X(SEQ, RDF_NS "Seq")                                                                           \
    X(ALT, RDF_NS "Alt")                                                                           \
    X(STATEMENT, RDF_NS "Statement")                                                               \
    X(SUBJECT, RDF_NS "subject")                                                                   \
    X(PREDICATE, RDF_NS "predicate")                                                               \
    X(OBJECT, RDF_NS "object")                                                                     \
    X(DEFINED_CLASS, "urn:x-rdfxml2nt:DefinedClass")                                               \
    X(UNDEFINED_CLASS, "urn:x-rdfxml2nt:UndefinedClass")                                           \
    X(OWL_THING, OWL_NS "Thing")                                                                   \
    X(OWL_INDIVIDUAL, OWL_NS "NamedIndividual")                                                    \
    X(OWL_CLASS, OWL_NS "Class")                                                                   \
    X(OWL_RESTRICTION, OWL_NS "Restriction")                                                       \
    X(OWL_OBJECT_PROPERTY, OWL_NS "ObjectProperty")                                                \
    X(OWL_DATATYPE_PROPERTY, OWL_NS "DatatypeProperty")                                            \
    X(OWL_ANNOTATION_PROPERTY, OWL_NS "AnnotationProperty")

enum {
    EMPTY_TERM,
#define X(name, iri) name,
    SCHEMA_TERMS(X)
#undef X
};

/* An empty store that knows these terms. */
Store schema_make(void);

/* Whether `term` is the one of 2000 that is given, or its namesake of 1999. */
static inline bool is_either(TermId term, TermId modern)
{
    return term == modern || term == modern - 1;
}

/* Whether it gives a class or property a parent, a domain or a range. */
static inline bool relates_terms(TermId predicate)
{
    return predicate >= SUBCLASS_OF_1999 && predicate <= RANGE;
}

/* Whether this is a property of OWL or DAML that gives a class a definition. */
bool defines_class(Str predicate);

/* Whether it is one that defines its object too, such as owl:equivalentClass. */
bool equates_classes(Str predicate);

/* Call this once all of the schema is in the store. */
void schema_index(Store *schema);

/* Adds to `graph` what the schema says of the graph's terms, of their classes and parents, and so
 * on. The work thus depends on the size of the graph, and not on that of the schema. */
void schema_copy_relevant(const Store *schema, Store *graph);
