/* What elements hand down: xml:base, xml:lang, its:dir and rdf:version. */
#pragma once

#include "walk/walker.h"

/* Results live on the walker's stack. */

const Scope *outermost_scope(Walker *walker);

/* Replaces `*scope` by the scope within `element`. */
Status enter_scope(Walker *walker, xmlNode *element, const Scope **scope);
