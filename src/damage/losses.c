#include "damage/losses.h"

#include <assert.h>

static bool is_damaged(const Item *item)
{
    return item->cause != NO_ITEM;
}

static bool is_named_node(const Item *item)
{
    return item->kind == ITEM_ELEMENT && item->role == ROLE_NODE && (item->attributes & NAMING);
}

static bool holds_record(const Outline *outline, uint32_t property)
{
    const Item *value = item_at(outline, property) + 1;

    return item_at(outline, property)->after > property + 1 && is_named_node(value) &&
           !(value->attributes & BIT(RDF_NODE_ID));
}

/* Whether some other element has the same name as `node`, and has a child named `name`. */
static bool has_twin(const Outline *outline, uint32_t node, uint32_t name)
{
    for (uint32_t other = 0; other < outline->items.count; other++)
        if (other != node && item_at(outline, other)->name == item_at(outline, node)->name)
            FOR_EACH_ITEM (outline, other, child)
                if (item_at(outline, child)->name == name)
                    return true;
    return false;
}

/* If most of a node's properties hold records, as those of a catalogue do, returns the name of the
 * first such property; or else NO_ITEM. */
static uint32_t name_of_holders(const Outline *outline, uint32_t index)
{
    size_t count = 0;
    size_t holders = 0;
    uint32_t name = NO_ITEM;

    FOR_EACH_ITEM (outline, index, child) {
        count += !is_damaged(item_at(outline, child));
        if (holds_record(outline, child) && !holders++)
            name = item_at(outline, child)->name;
    }
    return holders >= 2 && 2 * holders > count ? name : NO_ITEM;
}

/* A wrapper is a node that mostly holds records, such as a catalogue. If text may be missing, the
 * rest could belong to another such node, so it counts as a wrapper only if there is no other. */
static bool is_wrapper(const Outline *outline, uint32_t index)
{
    const Item *node = item_at(outline, index);
    uint32_t holders = node->role == ROLE_NODE ? name_of_holders(outline, index) : NO_ITEM;
    bool has_other_end =
        node->ending == END_MISSING && item_at(outline, node->after - 1)->kind == ITEM_STRAY_END;

    if (holders == NO_ITEM || has_other_end)
        return false;
    return node->is_local || !has_twin(outline, index, holders);
}

/* Whether an element is too big to be left out whole. If text may be missing in it, keeping its
 * later children is a risk, which is taken only for a bigger one. */
static bool is_big(const Outline *outline, const Item *item)
{
    size_t limit = (item->is_local ? 1 : 2) * outline->options->hold_limit;
    bool outlasts_outline = item->node || item->ending == END_BEYOND;

    return outlasts_outline || (item->ending == END_SOUND && item->end - item->content > limit);
}

/* Whether the children after damage can be trusted to be the element's own. */
static bool keeps_later_children(const Outline *outline, uint32_t index)
{
    const Item *item = item_at(outline, index);

    return is_big(outline, item) || item->role <= ROLE_RDF || is_wrapper(outline, index);
}

/* The outermost record within an element that holds its first damage, or NO_ITEM. */
static uint32_t record_with_cause(const Outline *outline, uint32_t index)
{
    uint32_t cause = item_at(outline, index)->cause;

    assert(cause != NO_ITEM && cause >= index && cause < item_at(outline, index)->after);
    while (index != cause) {
        for (index++; item_at(outline, index)->cause != cause;)
            index = item_at(outline, index)->after;
        if (is_named_node(item_at(outline, index)))
            return index;
    }
    return NO_ITEM;
}

/* Damage costs the innermost record. The records around that keep what precedes it. */
static bool survives(const Outline *outline, uint32_t index, Role parent_role)
{
    const Item *item = item_at(outline, index);

    if (item->kind != ITEM_ELEMENT)
        return false;
    if (is_big(outline, item) || item->role <= ROLE_RDF)
        return true;
    if (item->flaw != NO_ITEM || item->role == ROLE_LITERAL)
        return false;
    if (is_wrapper(outline, index))
        return true;

    uint32_t inner = record_with_cause(outline, index);
    bool is_record = is_named_node(item) || parent_role == ROLE_RDF;
    return inner != NO_ITEM && (is_record || survives(outline, inner, ROLE_PROPERTY));
}

static bool takes_elements(Role role)
{
    return role == ROLE_NODE || role == ROLE_PROPERTY;
}

static bool is_misfit(const Item *item)
{
    return takes_elements(item->role) && item->evident_role == usual_child_role(item->role);
}

/* Whether a sound item next to damage is part of it, as a server's "<br />" and its warning are. */
static bool belongs_to_damage(const Outline *outline, const Item *item)
{
    if (item->kind == ITEM_WORDS)
        return takes_elements(item->role);
    if (item->kind != ITEM_ELEMENT || !takes_elements(item->role))
        return false;

    Role role = likely_role(outline, item);
    bool is_like_html = !item->attributes && !str_holds(item_name(outline, item), STR(":"));
    return role == usual_child_role(item->role) || (is_like_html && role != item->role);
}

/* Whether one of the stray end tags from `stray` on has the item's name. */
static bool is_named_by_strays(const Outline *outline, const Item *item, uint32_t stray)
{
    for (; stray < outline->items.count && item_at(outline, stray)->kind == ITEM_STRAY_END; stray++)
        if (item_at(outline, stray)->name == item->name)
            return true;
    return false;
}

/* Whether an element may belong inside another, whose start tag was lost and whose end tag is the
 * item `stray`. */
static bool may_lack_its_parent(const Outline *outline, const Item *item, uint32_t stray,
                                bool has_misfit)
{
    if (item_at(outline, stray)->kind != ITEM_STRAY_END || !takes_elements(item->role) ||
        is_named_by_strays(outline, item, stray))
        return false;
    return likely_role(outline, item) != item->role || (item->role == ROLE_PROPERTY && !has_misfit);
}

/* Whether a comment or an empty line follows an item, as they do between records. */
static bool is_set_apart(const Outline *outline, const Item *item)
{
    uint64_t next = item_at(outline, item->after)->start;
    Str between = text_peek(outline->scanner->text, item->end, (size_t)(next - item->end));

    return str_holds(between, STR("<!--")) || scan_count_lines(between) > 1;
}

/* Whether the record before such elements may be spliced: text was cut out of it, so that it has
 * its own start and another element's end. The text could have resumed at the "/>" of an empty
 * element, or at the end tag of a nested one. */
static bool may_be_spliced(const Outline *outline, const Item *record, uint32_t damage)
{
    const Item *stray = item_at(outline, damage);

    if (stray->kind != ITEM_STRAY_END || record->role != ROLE_NODE)
        return false;
    if (is_empty_tag(record))
        return !is_set_apart(outline, record);
    return record->after == damage && record->name != stray->name;
}

/* `earlier` are the siblings before a damaged item. Marks those that go with it. */
static void mark_content_of_lost_tag(Outline *outline, const uint32_t *earlier, size_t count,
                                     uint32_t damage)
{
    bool has_misfit = false;

    while (count--) {
        Item *item = item_at(outline, earlier[count]);

        if (item->may_be_spliced || is_damaged(item) || item->node)
            return;
        if (belongs_to_damage(outline, item)) {
            has_misfit = true;
        } else if (!may_lack_its_parent(outline, item, damage, has_misfit)) {
            item->may_be_spliced = may_be_spliced(outline, item, damage);
            item->is_lost = item->may_be_spliced;
            return;
        }
        item->is_lost = true;
    }
}

/* Whether a child of a node that lacks its end tag may be a node that was meant to follow it, as
 * where empty tags lack their "/". A bare tag with content is taken for the property that it seems.
 */
static bool may_be_sibling(const Outline *outline, const Item *node, const Item *child)
{
    if (node->ending != END_MISSING || is_big(outline, node) || child->role != ROLE_PROPERTY)
        return false;

    bool may_be_node = child->kind == ITEM_ELEMENT && likely_role(outline, child) != ROLE_PROPERTY;
    return may_be_node && (child->attributes || is_empty_tag(child));
}

/* Whether an item that follows an element with no end tag may be one of that element's last
 * properties. An empty one with only an ID can be either that or a node. */
static bool may_be_last_property(const Outline *outline, const Item *item, const Item *unclosed)
{
    if (!unclosed || item->kind != ITEM_ELEMENT || item->name == unclosed->name)
        return false;
    return is_empty_tag(item) && item->attributes == BIT(RDF_ID) &&
           likely_role(outline, item) != ROLE_NODE &&
           !is_named_like_class(item_name(outline, item));
}

OWN_FRAME void mark_losses(Outline *outline, uint32_t parent, bool expects_misfits)
{
    bool keeps_later = keeps_later_children(outline, parent);
    bool follows_damage = false;
    bool follows_loss = false;
    const Item *unclosed =
        NULL; /* the last child that lacks its end tag, if only losses follow it */
    VECTOR(uint32_t) earlier = {0};

    FOR_EACH_ITEM (outline, parent, child) {
        Item *item = item_at(outline, child);

        if (follows_damage && !keeps_later) {
            item->is_lost = true;
        } else if (may_be_sibling(outline, item_at(outline, parent), item)) {
            item->is_lost = true;
            follows_damage = true;
        } else if (is_damaged(item)) {
            item->is_lost = !survives(outline, child, item_at(outline, parent)->role);
            if (item->is_lost && !item->is_local)
                mark_content_of_lost_tag(outline, earlier.items, earlier.count, child);
        } else if (!item->node && item->ending != END_BEYOND) {
            bool is_lost_misfit = (follows_damage || expects_misfits) && is_misfit(item);

            item->is_lost = is_lost_misfit || (follows_loss && belongs_to_damage(outline, item)) ||
                            may_be_last_property(outline, item, unclosed);
        }
        unclosed = item->ending == END_MISSING ? item : item->is_lost ? unclosed : NULL;
        follows_damage |= is_damaged(item) && (!item->is_local || !keeps_later);
        follows_loss = item->is_lost && (!item->is_local || !is_damaged(item));
        PUSH(earlier, child);
    }
    free(earlier.items);
}

bool is_whole_record(const Outline *outline, const Item *item)
{
    bool is_sound_element =
        item->kind == ITEM_ELEMENT && !is_damaged(item) && !item->may_be_spliced;

    return is_sound_element && (item->attributes & NAMING) &&
           likely_role(outline, item) == ROLE_NODE;
}

bool is_sealed(const Item *item)
{
    bool has_unknown_scope = item->sets_scope && (item->flaw != NO_ITEM || !item->is_local);

    return item->content_role == ROLE_LITERAL || has_unknown_scope;
}

/* Where the tags first stop matching, text may have been cut out at any earlier place within the
 * element, so its earlier children may be spliced. That is not so for one missing end tag, or for
 * the end of the file. The records of a wrapper are kept all the same. */
uint32_t first_unspliced_child(const Outline *outline, uint32_t index, const Item *parent)
{
    const Item *item = item_at(outline, index);

    if (!is_damaged(item) || name_of_holders(outline, index) != NO_ITEM)
        return index + 1;
    if (item->cause == index && item->flaw == NO_ITEM)
        return item->why_missing == UNCLOSED && parent->ending == END_MISSING ? item->after
                                                                              : index + 1;
    FOR_EACH_ITEM (outline, index, child)
        if (child == item->cause && item_at(outline, child)->kind == ITEM_STRAY_END)
            return child;
    return index + 1;
}
