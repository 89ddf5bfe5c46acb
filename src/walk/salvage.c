#include "walk/salvage.h"

#include "walk/grammar.h"
#include "walk/scope.h"
#include "walk/terms.h"

static Status salvage_children(Walker *walker, const Scope *scope, xmlNode *node);

static Status salvage(Walker *walker, const Scope *scope, xmlNode *node)
{
    ArenaMark mark = arena_mark(&walker->stack);
    Status status = OK;

    if (may_hold_records(node) && !walker->is_quoting) {
        status = enter_scope(walker, node, &scope);
        status = status == OK ? salvage_children(walker, scope, node) : status;
    }
    arena_release(&walker->stack, mark);
    return status;
}

static Status salvage_children(Walker *walker, const Scope *scope, xmlNode *node)
{
    keep_in_one_walk(node);
    FOR_EACH_CHILD (walker, node, child)
        if (is_element(child))
            TRY(tolerate(walker, is_named_record(child) ? walk_record(walker, scope, child)
                                                        : salvage(walker, scope, child)));
    return walker->status;
}

Status salvage_node(Walker *walker, const Scope *scope, xmlNode *node, Term *value)
{
    TRY(salvage(walker, scope, node));
    for (const xmlAttr *attribute = node->properties; value && attribute;
         attribute = attribute->next) {
        if (attribute_name(attribute)->keyword == BIT(RDF_ABOUT) && !follows_gap(node)) {
            TRY(enter_scope(walker, node, &scope));
            return resolve(walker, node, scope, attribute_value(attribute), value);
        }
    }
    return LEFT_OUT;
}

Status salvage_property(Walker *walker, Description *description, const Scope *scope, xmlNode *node)
{
    if (is_member(node)) {
        description->li_count++;
        keep_in_one_walk(node->parent);
    }
    if (!is_lost(node) && !description->is_uncounted) {
        description->is_uncounted = true;
        COMPLAIN(walker, node, UNCOUNTED_MEMBER, name_of(node));
    }
    TRY(salvage(walker, scope, node));
    return LEFT_OUT;
}
