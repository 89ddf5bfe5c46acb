/* Turning the losses in an outline into edits: a gap for each stretch of lost text, which holds the
 * whole records that were in it, and the end tags that are missing.
 *
 * A gap for exactly one element has its name, so that a member of a container or Bag, or an item of
 * a collection, keeps its number. After any other gap, the walker leaves the later ones out too. */
#pragma once

#include "damage/outline.h"

/* Adds the edits and their notices to `plan`, which stands at the start of the outline. The
 * children of `misfit_parent`, if given, are lost if the grammar does not allow them there. */
void plan_gaps(Plan *plan, Outline *outline, const xmlNode *misfit_parent);
