/* Which production of RDF/XML an element is, and what its content must be. The loader, recovery and
 * the walker all ask here, so that they read a document alike. */
#pragma once

#include "rdf/syntax.h"
#include "rdf/vocabulary.h"

typedef enum { DIALECT_AUTO, DIALECT_1999, DIALECT_MODERN } Dialect;

/* What an element must be, by where it stands. A host is an element of the XML around an rdf:RDF.
 * ROLE_LITERAL is for all that is only quoted, in an XML literal or a triple term. */
typedef enum { ROLE_HOST, ROLE_RDF, ROLE_NODE, ROLE_PROPERTY, ROLE_LITERAL, ROLE_UNKNOWN } Role;

/* The names are those of RDF 1.2 XML Syntax, where it has the production. */
typedef enum {
    HOST_ELEMENT,
    RDF_ELEMENT,
    NODE_ELEMENT,
    QUOTED_ELEMENT,
    RESOURCE_PROPERTY_ELT,
    LITERAL_PROPERTY_ELT,
    EMPTY_PROPERTY_ELT,
    PARSE_TYPE_LITERAL_PROPERTY_ELT,
    PARSE_TYPE_RESOURCE_PROPERTY_ELT,
    PARSE_TYPE_COLLECTION_PROPERTY_ELT,
    PARSE_TYPE_TRIPLE_PROPERTY_ELT,
    PARSE_TYPE_OTHER_PROPERTY_ELT,
    DAML_COLLECTION_PROPERTY_ELT,
    XML_TYPED_PROPERTY_ELT, /* it holds markup, and its datatype is rdf:XMLLiteral */
} Production;

/* What the grammar needs to know of an element. */
typedef struct {
    Role role;
    Keywords attributes; /* ORDINARY among them stands for any property attribute */
    Str type;            /* the value of its parseType, or else of its datatype */
    bool has_children;   /* that are elements; whoever asks what those would be sets this */
} ElementForm;

/* The attributes that only an emptyPropertyElt may have. */
#define EMPTYING (REFERRING | BIT(RDF_BAG_ID) | BIT(ORDINARY))

/* The attributes whose value is an ElementForm's `type`. */
#define TYPING (BIT(RDF_PARSE_TYPE) | BIT(RDF_DATATYPE))

/* A dialect that lacks a parseType reads it as "Literal". */
Production production_by_parse_type(Str type, Dialect dialect);

static inline Production production_of(const ElementForm *form, Dialect dialect)
{
    static const Production by_role[] = {[ROLE_HOST] = HOST_ELEMENT,
                                         [ROLE_RDF] = RDF_ELEMENT,
                                         [ROLE_NODE] = NODE_ELEMENT,
                                         [ROLE_LITERAL] = QUOTED_ELEMENT,
                                         [ROLE_UNKNOWN] = QUOTED_ELEMENT};

    if (form->role != ROLE_PROPERTY)
        return by_role[form->role];
    if (form->attributes & BIT(RDF_PARSE_TYPE))
        return production_by_parse_type(form->type, dialect);
    if (!form->has_children)
        return form->attributes & EMPTYING ? EMPTY_PROPERTY_ELT : LITERAL_PROPERTY_ELT;
    return str_equal(form->type, STR(RDF_NS "XMLLiteral")) ? XML_TYPED_PROPERTY_ELT
                                                           : RESOURCE_PROPERTY_ELT;
}

/* The role of the children of such an element. */
Role content_role(Production production);

/* Nodes and properties alternate, unless an attribute says otherwise. */
static inline Role usual_child_role(Role role)
{
    static const uint8_t roles[] = {
        [ROLE_HOST] = ROLE_HOST,     [ROLE_RDF] = ROLE_NODE,        [ROLE_NODE] = ROLE_PROPERTY,
        [ROLE_PROPERTY] = ROLE_NODE, [ROLE_LITERAL] = ROLE_LITERAL, [ROLE_UNKNOWN] = ROLE_UNKNOWN};

    return (Role)roles[role];
}

/* The role that an element's own name and attributes prove: ROLE_NODE for one with rdf:about, for
 * example, or ROLE_PROPERTY for one with rdf:resource. Otherwise ROLE_UNKNOWN. */
Role role_by_keywords(Keyword name, Keywords attributes);

/* By custom, the local name of a class starts with a capital, and that of a property does not. */
static inline bool is_named_like_class(Str name)
{
    Str local = str_from(name, str_after_last(name, ':'));

    return local.size && local.data[0] != to_lower(local.data[0]);
}
