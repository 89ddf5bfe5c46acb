/* Reading an element's name and attributes, and checking which may stand together. */
#pragma once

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

/* The attribute for the first of `keywords` there, or else the first property attribute. */
xmlNode *attribute_among(const Element *element, Keywords keywords);

static inline Str name_among(const Element *element, Keywords keywords)
{
    return name_of(attribute_among(element, keywords));
}

/* The start of a property's content, which tells its production. With a parseType there is no need,
 * and nothing is read. */
static inline Status read_content(Walker *walker, const Element *property, Content *content)
{
    *content = (Content){.text = STR("")};
    return has(property, BIT(RDF_PARSE_TYPE))
               ? OK
               : skip_text(walker, first_child(walker, property->node), content);
}

static inline Production property_production(const Walker *walker, const Element *property,
                                             Content content)
{
    ElementForm form = {.role = ROLE_PROPERTY,
                        .attributes = attribute_form(property),
                        .has_children = content.child};

    if (has(property, TYPING))
        form.type = value_of(property, first_of(property, TYPING));
    return production_of(&form, walker->walk.rules.dialect);
}
