/* Telling an element that is big from one that lacks its end tag, and so has swallowed the elements
 * that should follow it. XML shows that only at the end tag of its parent, which may be far off. */
#pragma once

#include "load/builder.h"

/* Marks as open the elements that have outgrown the hold at `offset`, or fails the builder. */
void open_overdue(Builder *builder, uint64_t offset);

/* Whether an element that has just ended looks like a sibling of its parent. If it proves to be
 * one, this fails the builder and returns true. */
bool check_for_sibling(Builder *builder, Node *element);

/* Given that the elements from `outermost` in are not closed, finds the first element within them
 * that should have followed one of them, which is `*unclosed`. Without `trusts_names`, having the
 * same name is not enough. */
Node *find_swallowed(Builder *builder, Node *outermost, bool trusts_names, Node **unclosed);

/* The white space that ends at `offset`. It must stay in the text, as it indents what follows. */
Str space_before(Builder *builder, uint64_t offset);
