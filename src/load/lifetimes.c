#include "load/lifetimes.h"

#include <assert.h>

/* Lets AddressSanitizer see any use of a freed node, though its page may still be in use. */
static void poison_node(xmlNode *node)
{
    Str last_string = is_element(node) ? (Str){(char *)((Node *)node + 1), 0} : node_content(node);

    for (const xmlAttr *attribute = node->properties; attribute && !REUSES_MEMORY;
         attribute = attribute->next)
        last_string = attribute_value(attribute);
    POISON(node, (size_t)(last_string.data + last_string.size - (char *)node));
}

static void poison_tree(xmlNode *node)
{
    for (xmlNode *child = node->children, *next; child && !REUSES_MEMORY; child = next) {
        next = child->next;
        poison_tree(child);
    }
    poison_node(node);
}

void lifetimes_retain(Lifetimes *lifetimes, Node *element)
{
    assert(element->is_open && parent_of(element) == lifetimes->innermost);
    element->is_retained = true;
    element->page->holders++;
    names_of(element_name(&element->xml))->holders++;
    lifetimes->innermost = element;
    lifetimes->depth++;
    lifetimes->walked = MAX(lifetimes->walked, element->offset);
}

void lifetimes_release_within(Lifetimes *lifetimes, const Node *parent)
{
    while (lifetimes->innermost != parent) {
        Node *element = lifetimes->innermost;
        PoolPage *page = element->page;

        assert(element->is_retained && lifetimes->depth);
        lifetimes->innermost = parent_of(element);
        lifetimes->depth--;
        lifetimes->released_count++;
        names_of(element_name(&element->xml))->holders--;
        poison_node(&element->xml);
        pool_release_page(&lifetimes->builder->pool, page);
    }
}

void lifetimes_detach(Lifetimes *lifetimes, Node *child)
{
    xmlNode *parent = child->xml.parent;
    xmlNode *next = child->xml.next;

    assert(is_open(parent) && parent->children == &child->xml);
    if (child->end)
        lifetimes->walked = child->end;
    else if (next && is_element(next))
        lifetimes->walked = builder_start_of(lifetimes->builder, (Node *)next);
    parent->children = next;
    if (next)
        next->prev = NULL;
    else
        parent->last = NULL;
}

void lifetimes_release(Lifetimes *lifetimes, Node *child)
{
    if (child->is_retained)
        lifetimes_release_within(lifetimes, parent_of(child));
    else
        poison_tree(&child->xml);
}

/* The text of a waiting warning is kept too, as a repair may yet leave it out. */
void lifetimes_sweep(Lifetimes *lifetimes, Node *parent)
{
    Builder *builder = lifetimes->builder;
    const Node *first = (Node *)parent->xml.children;
    uint64_t first_page = first ? first->page->number : builder->pool.count;
    bool is_all_walked = !first && !warnings_are_waiting(&builder->warnings);

    assert(parent->is_open);
    builder_place_open_elements(builder, parent);
    pool_sweep(&builder->pool, first_page);
    builder->names = names_sweep(builder->names, first_page);
    text_skip_to(builder->text, is_all_walked ? builder->pending.offset : lifetimes->walked);
}
