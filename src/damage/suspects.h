/* Noticing in the tree that an end tag may be lost, long before the parser could. A suspicion only
 * starts a closer look, and so it never changes what a sound document gives. */
#pragma once

#include "damage/damage.h"

/* For an element that is about to be handed out. */
bool is_suspect(const xmlNode *element, const DamageOptions *options);

/* Whether an empty element that could be either has the marks of a node, not of a property. */
bool looks_like_empty_node(Str name, Keywords attributes);
