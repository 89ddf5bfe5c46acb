/* The grammar of RDF/XML, a function for each production. Names are those of RDF 1.2 XML Syntax,
 * numbers those of Model and Syntax (1999), section 6. */
#pragma once

#include "walk/statement.h"

/* RDF [6.1] */
Status walk_rdf(Walker *walker, const Scope *outer, xmlNode *node);

/* nodeElement [6.2]. A node that is a value gives its subject in `value`, and otherwise that is
 * null. The subject may point into the node, so whoever keeps it past next_sibling() copies it. */
Status walk_node(Walker *walker, const Scope *scope, xmlNode *node, Term *value);

/* propertyElt [6.12] */
Status walk_property(Walker *walker, Description *description, const Scope *scope, xmlNode *node);
