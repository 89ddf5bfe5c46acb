/* The rules that say what damage costs. When in doubt they leave out more, because a lost triple is
 * reported, and a false one cannot be. They are heuristics, so the manual promises none of them.
 *
 * - Damage costs the innermost record. The records around it lose all that follows it, since the
 *   text may have resumed inside another record. Whole records in what is lost are still saved.
 * - A wrapper keeps its later properties. A node is one if it is past the hold limit of 64 KiB, as
 *   it is then written while it is read. So is a node whose properties mostly hold records, if
 *   there is no other like it or the damage is local: a bad character or a misspelt end tag. With
 *   other damage, a node of up to twice the hold limit may still be left out whole.
 * - Nothing is saved from an XML literal, nor from under a tag that sets or may set a namespace,
 *   base or language, if that tag is broken or its content may be spliced.
 * - Within a node that lacks its end tag, an element that could be a node is not read as a
 *   property.
 * - An end tag whose start tag is lost costs the elements before it, back to the last that is
 *   plainly a record. That one is lost too if it may be made of pieces of two.
 * - Where the tags first stop matching, the earlier records within the same element are not saved,
 *   as one of them may be made of two. Those of a wrapper are.
 * - Text and HTML beside damage, such as a server's "<br />" and its warning, are part of it.
 *
 * unclosed.h says where an element ends that lacks its end tag, and gaps.h how members keep their
 * numbers. token.c and outline.c decide how far one piece of damage reaches. */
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
uint32_t first_unspliced_child(const Outline *outline, uint32_t index, const Item *parent);
