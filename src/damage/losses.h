/* The rules that say what damage costs. When in doubt they leave out more, because a lost triple is
 * reported, and a false one cannot be. The manual lists them under DAMAGED FILES. */
#pragma once

#include "damage/outline.h"

/* Marks which children of a kept element are lost. A misfit is a child that the grammar does not
 * allow where it stands. If `expects_misfits`, those are lost even if no damage precedes them. */
void mark_losses(Outline *outline, uint32_t parent, bool expects_misfits);

/* Whether an item within lost text is a whole record that can still be converted. */
bool is_whole_record(const Outline *outline, const Item *item);

/* Whether the role or scope of an element's content is unknown, so that nothing in it is saved. */
bool is_sealed(const Item *item);

/* The first child of a lost element that cannot be made of pieces of two elements. */
uint32_t first_unforged_child(const Outline *outline, uint32_t index, const Item *parent);
