/* Reading an element's name and attributes, and checking which may stand together. */
#pragma once

#include "rdf/vocabulary.h"
#include "walk/walker.h"

/* Each fills in `element`, whose parts live on the walker's stack. */
Status read_rdf_element(Walker *walker, const Scope *outer, xmlNode *node, Element *element);
Status read_node_element(Walker *walker, const Scope *outer, xmlNode *node, Element *element);
Status read_property_element(Walker *walker, const Scope *outer, xmlNode *node, Element *element);

/* The first of `keywords` that the element has. */
static inline Keyword first_of(const Element *element, Keywords keywords)
{
    return (Keyword)__builtin_ctz(element->present & keywords);
}

/* The name, as written, of the first of `keywords` there, or else of a property attribute. */
Str name_among(const Element *element, Keywords keywords);

/* Whether its datatype is rdf:XMLLiteral. */
static inline bool is_typed_as_xml(const Element *element)
{
    return has(element, BIT(RDF_DATATYPE)) &&
           str_equal(value_of(element, RDF_DATATYPE), STR(RDF_NS "XMLLiteral"));
}
