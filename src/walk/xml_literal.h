/* XML literals: exclusive canonical XML, with comments. libxml2's own canonicalizer would need the
 * whole tree, and refuses relative namespaces. */
#pragma once

#include "walk/walker.h"

/* The content of `element`, which is `text` and all from `child` on. Valid until the walker reads
 * on. */
Status read_xml_literal(Walker *walker, xmlNode *element, Str text, xmlNode *child, Str *literal);
