/* Telling XML of other kinds from a node element, which almost any XML could be read as. */
#pragma once

#include "load/dom.h"

/* Whether the element's content is only a pattern for the output of an XSLT stylesheet. */
bool is_template(const xmlNode *element);

/* Whether a root is known to describe no resource: it is a stylesheet, an envelope such as SOAP's,
 * or meant as rdf:RDF. */
bool is_never_node(const xmlNode *root);

/* The name of the format that has this root, or nothing. */
Str format_of_root(const xmlNode *root);
