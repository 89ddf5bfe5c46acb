/* Reading an element's name and attributes, and checking which may stand together. */
#pragma once

#include "walk/walker.h"

/* Each fills in `element`, whose parts live on the walker's stack. */
Status read_rdf_element(Walker *walker, const Scope *outer, Node *node, Element *element);
Status read_node_element(Walker *walker, const Scope *outer, Node *node, Element *element);
Status read_property_element(Walker *walker, const Scope *outer, Node *node, Element *element);

/* The first of `keywords` that the element has. */
static inline Keyword first_of(const Element *element, Keywords keywords)
{
    return (Keyword)__builtin_ctz(element->present & keywords);
}

/* The name, as written, of the first of `keywords` there, or else of a property attribute. */
Str attribute_name(const Element *element, Keywords keywords);

#define NAMING (BIT(RDF_ID) | BIT(RDF_ABOUT) | BIT(RDF_NODE_ID))
#define DISTRIBUTING (BIT(RDF_ABOUT_EACH) | BIT(RDF_ABOUT_EACH_PREFIX))
#define REFERRING (BIT(RDF_RESOURCE) | BIT(RDF_NODE_ID))
#define ANNOTATING (BIT(RDF_ANNOTATION) | BIT(RDF_ANNOTATION_NODE_ID))
