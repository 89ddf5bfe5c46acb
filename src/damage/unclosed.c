#include "damage/unclosed.h"

#include "damage/suspects.h"

#include <assert.h>

/* How deep inside an unclosed element we look for the elements that were meant to follow it. The
 * limit keeps the time linear. */
#define MOST_LEVELS 64

/* A search for the siblings of `element` among the children of `holder`, which is that element or
 * one that is still open within it. */
typedef struct {
    Outline *outline;
    uint32_t element, holder;
    Role holder_role;
    bool sets_scope; /* one of the elements from `element` to `holder` does */
} SiblingSearch;

static bool is_unclosed(const Item *item)
{
    return item->kind == ITEM_ELEMENT &&
           (item->ending == END_MISSING || item->ending == END_BEYOND);
}

static bool holds_rdf(const Outline *outline, uint32_t index)
{
    for (uint32_t i = index; i < item_at(outline, index)->after; i++)
        if (item_is_rdf(outline, item_at(outline, i)) && item_at(outline, i)->sets_scope)
            return true;
    return false;
}

/* An rdf:RDF within a block of RDF starts the next block, as does the host element around it. */
static uint32_t find_next_block(const SiblingSearch *search)
{
    const Outline *outline = search->outline;
    const Item *element = item_at(outline, search->element);

    if (search->holder_role == ROLE_HOST ||
        item_child_role(item_at(outline, search->holder), search->holder_role) == ROLE_LITERAL)
        return NO_ITEM;
    FOR_EACH_ITEM (outline, search->holder, child) {
        const Item *item = item_at(outline, child);
        bool is_alike = element->role == ROLE_RDF
                            ? item_is_rdf(outline, item)
                            : item->kind == ITEM_ELEMENT && item->name == element->name;

        if (is_alike && !item->node && holds_rdf(outline, child))
            return child;
    }
    return NO_ITEM;
}

static bool is_indented_further(const Item *item, const Item *other)
{
    return item->indent != NO_INDENT && other->indent != NO_INDENT && item->indent > other->indent;
}

/* Whether the element's own content is indented further than it is, and `item` is not. */
static bool is_dedented(const SiblingSearch *search, const Item *item)
{
    const Item *element = item_at(search->outline, search->element);
    const Item *first = element + 1;

    return first != item && is_indented_further(first, element) && item->indent <= element->indent;
}

/* Whether a child of the holder shows that it was meant to follow the element. */
static bool looks_like_sibling(const SiblingSearch *search, uint32_t child)
{
    const Outline *outline = search->outline;
    const Item *element = item_at(outline, search->element);
    const Item *holder = item_at(outline, search->holder);
    const Item *item = item_at(outline, child);
    Role stands_as = item_child_role(holder, search->holder_role);
    bool is_likely = likely_role(outline, item) == element->role;
    bool is_value = search->holder_role == ROLE_PROPERTY && holder->content_role == ROLE_UNKNOWN;

    /* The grammar does not allow it where it stands. */
    if (is_likely && stands_as == usual_child_role(element->role))
        return true;
    if (is_indented_further(item, element))
        return false;

    bool is_second_child = child != search->holder + 1;
    bool may_have_been_empty = holder->flaw != NO_ITEM && !search->sets_scope;
    if (is_value && (is_second_child || may_have_been_empty))
        return true;
    if (is_dedented(search, item) && (is_likely || stands_as != ROLE_LITERAL))
        return true;

    /* The rest are weak signs, which sound documents show too. They may not change a scope, or
     * explain a file that is merely cut off. */
    if (search->sets_scope || holder->why_missing == CUT_OFF || is_value)
        return false;
    if (item->name == element->name || element->role != ROLE_NODE)
        return item->name == element->name;

    bool is_endless = holder->ending == END_BEYOND;
    bool is_record = is_likely && (item->attributes & NAMING);
    bool is_empty_node =
        is_empty_tag(item) && looks_like_empty_node(item_name(outline, item), item->attributes);
    return is_record ? is_endless || stands_as == ROLE_LITERAL : is_endless && is_empty_node;
}

/* The first child of the holder that looks like a sibling of the element, and after which the
 * holder's own content does not resume. Children before a stray end tag do not count as such
 * content, as they belong to the element whose start tag was lost. */
static uint32_t find_sibling(const SiblingSearch *search)
{
    const Outline *outline = search->outline;
    Role other_role = usual_child_role(item_at(outline, search->element)->role);
    uint32_t first = NO_ITEM;
    bool has_resumed = false;

    FOR_EACH_ITEM (outline, search->holder, child) {
        const Item *item = item_at(outline, child);

        if (item->kind == ITEM_STRAY_END)
            has_resumed = false;
        if (item->kind != ITEM_ELEMENT || item->node)
            continue;
        if (likely_role(outline, item) == other_role) {
            has_resumed = true;
        } else if (first == NO_ITEM || has_resumed) {
            first = looks_like_sibling(search, child) ? child : NO_ITEM;
            has_resumed = false;
        }
    }
    return has_resumed ? NO_ITEM : first;
}

/* The end of an element's start tag, by which a scan knows it. The item of a damaged tag also takes
 * in the text after that. */
static uint64_t end_of_start_tag(const Outline *outline, const Item *item)
{
    if (item->node)
        return element_offset(item->node);

    Str tag = text_peek(outline->scanner->text, item->start, (size_t)(item->content - item->start));
    return item->start + markup_at(tag).bytes.size;
}

/* If the holder's end tag may still come, signs such as indentation are not enough. A scan ahead
 * must prove that it never does. */
static bool is_proved(const SiblingSearch *search, uint32_t sibling)
{
    Outline *outline = search->outline;
    Item *holder = item_at(outline, search->holder);
    const Item *item = item_at(outline, sibling);
    bool is_alone = item->after == holder->after &&
                    outline->end - item->start < sound_size_after_damage(outline->options) / 2;

    if (holder->ending == END_MISSING || is_alone || holder->closes_later)
        return holder->ending == END_MISSING;

    ScanQuestion question = {item_name(outline, holder), end_of_start_tag(outline, holder),
                             item->start};
    holder->closes_later = !proves_ill_formed(&outline->scan, outline->scanner->text, question);
    return !holder->closes_later;
}

static uint32_t last_child(const Outline *outline, uint32_t parent)
{
    uint32_t last = NO_ITEM;

    FOR_EACH_ITEM (outline, parent, child)
        last = child;
    return last;
}

/* Ends the elements from the searched one to the holder just before `sibling`. */
static void end_before(const SiblingSearch *search, uint32_t sibling)
{
    Outline *outline = search->outline;
    bool is_block = item_at(outline, search->element)->role <= ROLE_RDF;

    assert(search->element <= search->holder && search->holder < sibling);
    for (uint32_t index = search->element, next; index <= search->holder; index = next) {
        Item *item = item_at(outline, index);

        next = index == search->holder ? NO_ITEM : last_child(outline, index);
        item->ending = END_MISSING;
        item->why_missing = is_block ? INTERRUPTED : UNCLOSED;
        item->end = item_at(outline, sibling)->start;
        item->after = sibling;
    }
}

static Role role_within(const Outline *outline, const Item *item, Role stands_as)
{
    return stands_as == ROLE_HOST && item_is_rdf(outline, item) ? ROLE_RDF : stands_as;
}

/* Returns whether the element has been ended early. */
OWN_FRAME static bool end_if_followed(Outline *outline, uint32_t index)
{
    Role role = item_at(outline, index)->role;
    SiblingSearch search = {
        .outline = outline, .element = index, .holder = index, .holder_role = role};

    for (int level = 0; level < MOST_LEVELS && role != ROLE_LITERAL; level++) {
        const Item *holder = item_at(outline, search.holder);

        search.sets_scope |= holder->sets_scope;

        uint32_t sibling = role <= ROLE_RDF ? find_next_block(&search) : find_sibling(&search);
        if (sibling != NO_ITEM && is_proved(&search, sibling)) {
            end_before(&search, sibling);
            return true;
        }
        search.holder = last_child(outline, search.holder);
        if (search.holder == NO_ITEM || !is_unclosed(item_at(outline, search.holder)))
            break;
        search.holder_role = role_within(outline, item_at(outline, search.holder),
                                         item_child_role(holder, search.holder_role));
    }
    return false;
}

/* Whether the search would find only elements that have been handed out, one within the other. */
static bool is_far_outside(const Outline *outline, uint32_t index)
{
    const Item *inner =
        index + MOST_LEVELS < outline->items.count ? item_at(outline, index + MOST_LEVELS) : NULL;

    return inner && inner->node && inner->after == item_at(outline, index)->after;
}

/* A block that breaks off within a record may be closed by the end tag of a later block. */
static bool may_have_ended_early(const Outline *outline, uint32_t index)
{
    const Item *item = item_at(outline, index);
    uint32_t last = item->role == ROLE_RDF ? last_child(outline, index) : NO_ITEM;

    return is_unclosed(item) || (last != NO_ITEM && is_unclosed(item_at(outline, last)));
}

static bool settle(Outline *outline, uint32_t index, Role stands_as)
{
    Item *item = item_at(outline, index);
    bool has_ended_early = false;

    item->role = role_within(outline, item, stands_as);
    if (may_have_ended_early(outline, index) && !is_far_outside(outline, index))
        has_ended_early = end_if_followed(outline, index);
    item->cause = item->flaw == NO_ITEM ? NO_ITEM : index;
    item->is_local = item->flaw == NO_ITEM || outline->flaws.items[item->flaw].is_mendable;
    FOR_EACH_ITEM (outline, index, child) {
        const Item *inner = item_at(outline, child);

        has_ended_early |= settle(outline, child, item_child_role(item, item->role));
        item->cause = item->cause == NO_ITEM ? inner->cause : item->cause;
        item->is_local &=
            inner->is_local ||
            (item->ending == END_FLAWED && inner->after == item->after && inner->kind == ITEM_JUNK);
    }
    if (item->ending == END_MISSING) {
        item->cause = item->cause == NO_ITEM ? index : item->cause;
        item->is_local = false;
    }
    return has_ended_early;
}

bool end_unclosed_elements(Outline *outline)
{
    return settle(outline, 0, ROLE_HOST);
}
