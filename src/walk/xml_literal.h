/* XML literals: exclusive canonical XML, with comments. libxml2's own canonicalizer would need the
 * whole tree, and refuses relative namespaces. */
#pragma once

#include "walk/walker.h"

/* The content of `element`, valid until the walker reads on. */
Status read_xml_literal(Walker *walker, Node *element, Str *literal);
