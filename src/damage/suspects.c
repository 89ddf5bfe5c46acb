#include "damage/suspects.h"

#include "damage/outline.h"

#define MOST_LEVELS 8

/* How much has been parsed beyond an element depends on the blocks, and so on the threads. These
 * functions look only at what ends by `limit`, which is sure to be there. */

static bool is_misfit(const xmlNode *element, uint64_t limit)
{
    Role role = role_by_keywords(element_keyword(element), attribute_keywords(element));

    if (role == ROLE_UNKNOWN && ends_by(element, limit)) {
        const xmlNode *child = next_element(element->children);

        role = child ? usual_child_role(evident_role(child)) : evident_role(element);
    }
    return role != ROLE_UNKNOWN && role == usual_child_role(role_of(element));
}

static const xmlNode *element_before(xmlNode *node, uint64_t limit)
{
    const xmlNode *element = next_element(node);

    return element && element_offset(element) <= limit ? element : NULL;
}

bool looks_like_empty_node(Str name, Keywords attributes)
{

    if (attributes & (BIT(RDF_RESOURCE) | TYPING))
        return false;
    return is_named_like_class(name) || (attributes & NAMING) == BIT(RDF_ID);
}

/* Whether a property may be a node that follows a tag which lacks its "/". */
static bool may_be_next_node(const xmlNode *child, uint64_t limit)
{
    bool is_empty = ends_by(child, limit) && !child->children;

    if (role_of(child) != ROLE_PROPERTY || !is_empty)
        return false;
    return element_name(child) == element_name(child->parent) ||
           looks_like_empty_node(element_name(child)->qualified, attribute_keywords(child));
}

/* An element that lacks its end tag swallows the elements after it, and so grows big. Every big
 * element is therefore a suspect, except a record with many small properties. */
static bool may_have_taken_in(const xmlNode *element, const DamageOptions *options)
{
    uint64_t middle = element_offset(element) + options->hold_limit / 2;
    uint64_t limit = element_offset(element) + options->hold_limit;

    for (int level = 0; level < MOST_LEVELS; level++) {
        bool may_have_several = !options->keeps_going || role_of(element->parent) == ROLE_RDF;
        const xmlNode *last = NULL;

        for (const xmlNode *child = element_before(element->children, limit); child;
             child = element_before(child->next, limit)) {
            bool is_one_too_many = child->prev && !may_have_several;

            if (is_misfit(child, limit) || may_be_next_node(child, limit) || is_one_too_many)
                return true;
            last = child;
        }
        if (!last || element_offset(last) > middle || ends_by(last, limit))
            break;
        element = last;
    }
    return false;
}

/* Whether an element such as <br /> comes just before stray words, as in a server's warning. */
static bool starts_html(const xmlNode *element, uint64_t limit)
{
    const xmlNode *node = element;

    if (element->properties || element_name(element)->prefix.size)
        return false;
    for (int count = 0; count < 3 && node && element_before(node->next, limit); count++) {
        node = node->next;
        if (node->type == XML_TEXT_NODE && has_words(node_content(node)))
            return true;
    }
    return false;
}

bool is_suspect(const xmlNode *element, const DamageOptions *options)
{
    Role role = role_of(element);

    if (role != ROLE_NODE && role != ROLE_PROPERTY)
        return false;
    if (element_name(element)->is_rdf_element)
        return element->nsDef;
    if (is_open(element))
        return is_misfit(element, 0) || may_have_taken_in(element, options);
    if (!options->keeps_going)
        return role_of(element->parent) != ROLE_RDF && is_misfit(element, UINT64_MAX);

    uint64_t limit = element_offset(element) + sound_size_after_damage(options);
    if (!is_misfit(element, UINT64_MAX))
        return starts_html(element, limit);

    /* One misfit is most likely a mistake in the grammar. */
    const xmlNode *next = element_before(element->next, limit);
    return next && is_misfit(next, limit);
}
