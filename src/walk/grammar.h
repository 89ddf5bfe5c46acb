/* The grammar of RDF/XML, a function for each production. Names are those of RDF 1.2 XML Syntax,
 * numbers those of Model and Syntax (1999), section 6. */
#pragma once

#include "walk/walker.h"

/* RDF [6.1]. */
Status walk_rdf(Walker *walker, const Scope *outer, xmlNode *node);

/* A nodeElement that is no property's value. */
Status walk_record(Walker *walker, const Scope *scope, xmlNode *node);
