/* Telling XML of other kinds from a node element, which almost any XML could be read as. */
#pragma once

#include "load/dom.h"
#include "text/format.h"

/* Whether the element's content is only a pattern for the output of an XSLT stylesheet. */
bool is_template(const xmlNode *element);

/* Whether a root is known to describe no resource: it is a stylesheet, an envelope such as SOAP's,
 * or meant as rdf:RDF. */
bool is_never_node(const xmlNode *root);

/* The format that has this root, or none. */
Format format_of_root(const xmlNode *root);
