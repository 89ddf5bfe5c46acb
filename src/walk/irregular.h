/* What the productions do not provide for: gaps, the numbers that lost members use up, and content
 * that is repaired or refused. Each production that needs one has a single test that leads here. */
#pragma once

#include "walk/statement.h"

/* Converts the whole records inside an element that states nothing itself: a gap, or a member whose
 * number is unknown. Returns LEFT_OUT if all goes well. */
Status walk_records_within(Walker *walker, const Scope *scope, xmlNode *node);

static inline bool is_beside_damage(const xmlNode *property)
{
    return gap_of(property) || has_lost_children(property->parent);
}

Status walk_property_beside_damage(Walker *walker, Description *description, const Scope *scope,
                                   xmlNode *node);

/* A property that has ended with `status` and is left out still uses up its number, as rdf:li and
 * in the Bag of its description, so that the later numbers stay right. */
void skip_numbers(Walker *walker, Description *description, Numbering before, xmlNode *property,
                  Status status);

/* Whether an item of a collection, which has ended with `status`, gets a cell. One that is left out
 * does, with no rdf:first. After a gap the positions are unknown, so no later item does. */
bool gets_cell(const Walker *walker, const xmlNode *item, Status status);

/* Whether the attributes of a property may not go with the production that it is. */
static inline bool is_irregular(const Element *property, Production production)
{
    return production == PARSE_TYPE_OTHER_PROPERTY_ELT || production == XML_TYPED_PROPERTY_ELT ||
           has(property, BIT(RDF_BAG_ID));
}

Status complain_of_production(Walker *walker, const Element *property, Production production);

/* Whether a resourcePropertyElt is just that, and is all at hand. */
static inline bool is_one_whole_node(const Element *property, Content content)
{
    return !is_open(property->node) && !content.text.size && !content.child->next &&
           !gap_of(content.child) && !(attribute_form(property) & (EMPTYING | BIT(RDF_DATATYPE)));
}

/* For any other resourcePropertyElt: one that is too big to hold, or has text, a gap or several
 * nodes. */
Status walk_irregular_values(Walker *walker, const Element *property, const Statement *statement,
                             Content content);

/* The repairs for text in a property that must be empty. */
Status walk_extra_text(Walker *walker, const Element *property, const Statement *statement,
                       Str text);
