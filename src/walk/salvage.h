/* What is still certain in an element that damage has spoilt: the whole records within it. */
#pragma once

#include "walk/statement.h"

/* Each returns LEFT_OUT if all went well; but a node whose name is sound gives that in `value`, if
 * asked, and returns OK. */
Status salvage_node(Walker *walker, const Scope *scope, xmlNode *node, Term *value);
Status salvage_property(Walker *walker, Description *description, const Scope *scope,
                        xmlNode *node);

static inline bool is_member(const xmlNode *property)
{
    return element_name(property)->keyword == BIT(RDF_LI);
}
