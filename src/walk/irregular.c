#include "walk/irregular.h"

#include "base/nearest.h"
#include "walk/element.h"
#include "walk/grammar.h"
#include "walk/scope.h"
#include "walk/terms.h"

#include <assert.h>

Status walk_records_within(Walker *walker, const Scope *scope, xmlNode *node)
{
    if (gap_of(node) == GAP_OF_ANY)
        note_lost_children(node->parent);
    if (gap_of(node) == GAP_SEALED || child_role_of(node) == ROLE_LITERAL || walker->is_quoting)
        return LEFT_OUT;
    TRY(enter_scope(walker, node, &scope));
    keep_in_one_walk(node);

    ArenaMark mark = arena_mark(&walker->stack);
    FOR_EACH_CHILD (walker, node, child) {
        if (!is_element(child))
            continue;

        bool is_record = role_of(child) == ROLE_NODE && (attribute_keywords(child) & NAMING);
        TRY(tolerate(walker, is_record ? walk_node(walker, scope, child, NULL)
                                       : walk_records_within(walker, scope, child)));
        arena_release(&walker->stack, mark);
    }
    TRY(walker->status);
    return LEFT_OUT;
}

/* A misspelling of RDF's namespace counts only where the root has it. */
static bool is_member(const Walker *walker, const xmlNode *property)
{
    Name *name = element_name(property);

    return element_keyword(property) == RDF_LI &&
           (name_is_undeclared(name) || rdf_name_of(name, walker->alias)->keyword == RDF_LI);
}

Status walk_property_beside_damage(Walker *walker, Description *description, const Scope *scope,
                                   xmlNode *node)
{
    if (gap_of(node))
        return walk_records_within(walker, scope, node);
    if (!is_member(walker, node))
        return walk_property(walker, description, scope, node);
    if (!description->is_uncounted)
        COMPLAIN(walker, node, UNCOUNTED_MEMBER, name_of(node));
    description->is_uncounted = true;
    return walk_records_within(walker, scope, node);
}

void skip_numbers(Walker *walker, Description *description, Numbering before, xmlNode *property,
                  Status status)
{
    Numbering *numbering = &description->numbering;

    if (status != FAULTY &&
        !(status == LEFT_OUT && (gap_of(property) || has_lost_children(property))))
        return;
    if (is_member(walker, property))
        numbering->li_count = before.li_count + 1;
    if (numbering->bag_size == before.bag_size)
        numbering->bag_size++;
    if (has_lost_children(property->parent))
        description->bag = NULL;
}

bool gets_cell(const Walker *walker, const xmlNode *item, Status status)
{
    bool is_missing =
        gap_of(item) ? status == LEFT_OUT : status == FAULTY && walker->walk.rules.keep_going;

    return !has_lost_children(item->parent) && (status == OK || is_missing);
}

/* The attributes, besides property attributes, that leave no room for some kind of content. */
#define LIMITS_CONTENT (REFERRING | BIT(RDF_BAG_ID) | BIT(RDF_DATATYPE))

static Status refuse_content(Walker *walker, const Element *property, Str content, Str advice)
{
    xmlNode *attribute = attribute_among(property, LIMITS_CONTENT);

    return COMPLAIN_AND_ADVISE(walker, attribute, CONTENT_BESIDE_ATTRIBUTE, advice,
                               name_of(property->node), content, name_of(attribute));
}

static Status refuse_children(Walker *walker, const Element *property)
{
    Str advice = STR("move the attribute to a node within it, such as an rdf:Description");

    if (rdf_name_of(element_name(attribute_among(property, LIMITS_CONTENT)), walker->alias)
            ->oddity == UNKNOWN_TO_RDF)
        advice = STR(""); /* the warning about its name is more to the point */
    else if (has(property, BIT(RDF_RESOURCE)))
        advice = STR("name the node within it by rdf:about instead");
    else if (has(property, BIT(RDF_DATATYPE)))
        advice = STR("to keep markup as text, give it rdf:parseType=\"Literal\" instead");
    return refuse_content(walker, property, STR("child elements"), advice);
}

static Status warn_of_parse_type(Walker *walker, const Element *property)
{
    Str type = value_of(property, RDF_PARSE_TYPE);
    Str meant = nearest_among(type, "Resource Literal Collection Triple daml:collection");

    return COMPLAIN_AND_ADVISE(walker, attribute_among(property, TYPING), UNKNOWN_PARSE_TYPE,
                               probably_meant(walker, STR(""), meant), type);
}

Status complain_of_production(Walker *walker, const Element *property, Production production)
{
    xmlNode *node = property->node;

    if (has(property, BIT(RDF_BAG_ID)) && has(property, BIT(RDF_PARSE_TYPE)) &&
        production != PARSE_TYPE_RESOURCE_PROPERTY_ELT)
        return refuse_content(walker, property, STR("this parseType"), STR(""));
    if (production == PARSE_TYPE_OTHER_PROPERTY_ELT)
        return warn_of_parse_type(walker, property);
    if (production == XML_TYPED_PROPERTY_ELT)
        return COMPLAIN(walker, attribute_among(property, TYPING), MARKUP_UNDER_DATATYPE,
                        name_of(node));
    return OK;
}

/* If a property has several unnamed children, and one of them can only be a property, then its
 * author forgot parseType="Resource". Returns that child, or null. The property is then left out
 * whole, so that its properties are not read as classes. */
static xmlNode *find_misread_property(xmlNode *first)
{
    xmlNode *found = NULL;

    for (xmlNode *child = first; child; child = next_element(child->next)) {
        if (attribute_keywords(child) & BIT(RDF_ABOUT))
            return NULL;
        if (!found && evident_role(child) == ROLE_PROPERTY &&
            !(attribute_keywords(child) & BIT(RDF_PARSE_TYPE)))
            found = child;
    }
    return found;
}

/* What can be told of a resourcePropertyElt before its first node is walked. */
static Status check_values(Walker *walker, const Element *property, Content content)
{
    if (!gap_of(content.child) && (attribute_form(property) & (EMPTYING | BIT(RDF_DATATYPE))))
        return refuse_children(walker, property);
    if (!gap_of(content.child))
        TRY(refuse_text_beside_node(walker, property->node, content.text));

    xmlNode *misread = content.child->next && !is_open(property->node)
                           ? find_misread_property(content.child)
                           : NULL;
    return misread ? walk_node(walker, property->scope, misread, &(Term){0}) : OK;
}

/* A value is stated only once what follows its node has proved sound. */
Status walk_irregular_values(Walker *walker, const Element *property, const Statement *statement,
                             Content content)
{
    xmlNode *node = property->node;
    ArenaMark mark = arena_mark(&walker->stack);
    Status outcome = OK;

    assert(content.child);
    TRY(check_values(walker, property, content));
    for (bool is_first = true; content.child; is_first = false) {
        Term object;
        Status status = walk_node(walker, property->scope, content.child, &object);

        TRY(tolerate(walker, status));
        if (gap_of(content.child))
            note_lost_children(node);
        if (status == OK)
            object.text = JOIN(&walker->stack, object.text);
        keep_in_one_walk(node);
        TRY(skip_text(walker, next_sibling(walker, content.child), &content));
        TRY(refuse_text_beside_node(walker, node, content.text));
        if (content.child && is_first && !is_beside_damage(content.child))
            TRY(COMPLAIN(walker, node, statement->id ? SEVERAL_NODES_NAMED : SEVERAL_NODES,
                         name_of(node)));
        if (status == OK && !has_lost_children(node))
            TRY(state(walker, statement, &object));
        if (status == FAULTY || has_lost_children(node))
            outcome = status == FAULTY ? FAULTY : LEFT_OUT;
        arena_release(&walker->stack, mark);
    }
    return outcome;
}

Status walk_extra_text(Walker *walker, const Element *property, const Statement *statement,
                       Str text)
{
    xmlNode *node = property->node;
    Term literal = plain_literal(property->scope, text);

    assert(text.size && (attribute_form(property) & EMPTYING));
    if (str_is_space(text))
        return COMPLAIN(walker, node, SPACE_IN_EMPTY_PROPERTY, name_of(node));
    if (attribute_form(property) != BIT(RDF_RESOURCE))
        return refuse_content(walker, property, STR("text"),
                              STR("move the text into an attribute rdf:value"));
    TRY(COMPLAIN(walker, attribute_among(property, REFERRING), TEXT_BESIDE_RESOURCE, name_of(node),
                 name_among(property, REFERRING)));
    return state(walker, statement, &literal);
}
