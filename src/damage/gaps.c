#include "damage/gaps.h"

#include "damage/losses.h"

#include <assert.h>

#define GAP_NAME "gap"

typedef struct {
    Plan *plan;
    Outline *outline;
    const xmlNode *misfit_parent;
    Buffer tag;
    size_t saved_count;    /* of records */
    uint64_t reported_end; /* of the last element whose missing end has been reported */
    bool is_finished;      /* what follows is left for a later outline */
} Planner;

/* Neighbouring items that are lost together. */
typedef struct {
    uint32_t first, last;
    uint32_t cause;
} Stretch;

static void keep_to(Planner *planner, uint64_t offset)
{
    if (planner->outline->needs_mending)
        plan_mend_exactly(planner->plan, offset);
    planner->plan->offset = offset;
}

/* Replaces the text up to `to` by the start tag of a gap, with the scope of `scope` if given. */
static void open_gap(Planner *planner, uint64_t to, Gap gap, Str name, const Item *scope)
{
    planner->tag.size = 0;
    APPEND(&planner->tag, STR("<"), name);
    if (scope && scope->flaw == NO_ITEM) {
        Markup tag = markup_at(text_peek(planner->outline->scanner->text, scope->start,
                                         (size_t)(scope->content - scope->start)));

        markup_append_inherited(&planner->tag, &tag);
    }
    buffer_push(&planner->tag, '>');
    plan_replace(planner->plan, to, buffer_str(&planner->tag), gap);
}

/* Replaces the text up to `to` by an end tag. */
static void close_element(Planner *planner, uint64_t to, Str name)
{
    planner->tag.size = 0;
    APPEND(&planner->tag, STR("</"), name, STR(">"));
    plan_replace(planner->plan, to, buffer_str(&planner->tag), NO_GAP);
}

/* A gap copies the attributes that set a scope byte for byte. So this checks that the start tag
 * needs no mending. */
static bool has_sound_scope(Planner *planner, const Item *item)
{
    token_at(planner->outline->scanner, item->start);
    return !planner->outline->scanner->flaws.count;
}

/* Keeps the whole records in a lost item, each under the scope that it had. */
static void save_records(Planner *planner, uint32_t index, const Item *parent)
{
    const Outline *outline = planner->outline;
    const Item *item = item_at(outline, index);

    if (is_whole_record(outline, item)) {
        plan_replace(planner->plan, item->start, STR(""), NO_GAP);
        keep_to(planner, item->end);
        planner->saved_count++;
        return;
    }

    bool may_hold_records = item->after > index + 1 && !item->may_be_spliced && !is_sealed(item);
    if (!may_hold_records || (item->sets_scope && !has_sound_scope(planner, item)))
        return;
    if (item->sets_scope)
        open_gap(planner, item->content, GAP_OF_ANY, STR(GAP_NAME), item);
    for (uint32_t child = first_unspliced_child(outline, index, parent); child < item->after;
         child = item_at(outline, child)->after)
        save_records(planner, child, item);
    if (item->sets_scope)
        close_element(planner, item->end, STR(GAP_NAME));
}

static void add_notice(Planner *planner, Span lost, Cause cause, Sequel sequel)
{
    Text *text = planner->outline->scanner->text;
    Str bytes = text_peek(text, lost.from, (size_t)(lost.to - lost.from));
    uint64_t first = text_place(text, lost.from).line;

    PUSH(planner->plan->notices,
         (Notice){.due = lost.from + (lost.to > lost.from),
                  .cause = cause,
                  .sequel = sequel,
                  .first_line = first,
                  .last_line = first + scan_count_lines(str_trim_end(bytes))});
}

static Cause cause_of(Planner *planner, uint32_t index)
{
    const Item *item = item_at(planner->outline, index);

    if (item->flaw == NO_ITEM)
        planner->reported_end = item->end;
    return outline_cause(planner->outline, item);
}

/* Whether an element lacks its end tag, and has not been handed out. What seems to be its content
 * may then lie outside it. */
static bool has_doubtful_extent(const Item *element)
{
    return element->why_missing == UNCLOSED && !element->node;
}

/* Whether an item is flawed text that would stand where only elements belong, once it is mended. */
static bool is_stray_text(const Outline *outline, uint32_t index)
{
    const Item *item = item_at(outline, index);
    bool is_only_child = item[-1].after == index + 1;

    if (item->kind != ITEM_JUNK || outline->flaws.items[item->flaw].problem == HYPHENS)
        return false;
    return item->role == ROLE_PROPERTY || (item->role == ROLE_NODE && !is_only_child);
}

static void report_stretch(Planner *planner, const Stretch *stretch, const Item *parent)
{
    const Outline *outline = planner->outline;
    const Item *first = item_at(outline, stretch->first);
    const Item *last = item_at(outline, stretch->last);
    Cause cause =
        stretch->cause != NO_ITEM
            ? cause_of(planner, stretch->cause)
            : cause_at(outline->scanner->text, MISPLACED, first->start,
                       first->kind == ITEM_ELEMENT ? item_name(outline, first) : STR("this text"));
    bool is_mendable =
        cause.is_mendable && first->kind == ITEM_ELEMENT && !has_doubtful_extent(parent);

    for (uint32_t i = stretch->first; i < last->after; i++) {
        const Item *item = item_at(outline, i);

        is_mendable &= item->flaw == NO_ITEM ? item->ending == END_SOUND
                                             : outline->flaws.items[item->flaw].is_mendable &&
                                                   !is_stray_text(outline, i);
    }
    if (last->ending == END_MISSING && last->why_missing == UNCLOSED)
        planner->reported_end = last->end;
    add_notice(planner, (Span){first->start, last->end}, cause,
               is_mendable ? MENDABLE_LEFT_OUT : LINES_LEFT_OUT);
}

/* A gap that stands for exactly one element has its name, so that a member keeps its number. */
OWN_FRAME static void replace_stretch(Planner *planner, const Stretch *stretch, const Item *parent)
{
    const Outline *outline = planner->outline;
    const Item *first = item_at(outline, stretch->first);
    const Item *last = item_at(outline, stretch->last);
    bool is_lone_element = first == last && first->kind == ITEM_ELEMENT;
    bool is_one = is_lone_element && first->is_local && stretch->cause != NO_ITEM;
    bool may_save =
        first->role != ROLE_LITERAL && !(parent->sets_scope && has_doubtful_extent(parent));
    size_t saved_before = planner->saved_count;

    keep_to(planner, first->start);

    size_t notice = planner->plan->notices.count;
    report_stretch(planner, stretch, parent);
    if (is_one)
        open_gap(planner, first->start, GAP_OF_ONE, item_name(outline, first), NULL);
    open_gap(planner, first->start, GAP_OF_ANY, STR(GAP_NAME), NULL);
    for (uint32_t i = stretch->first; may_save && i <= stretch->last;
         i = item_at(outline, i)->after)
        save_records(planner, i, parent);
    close_element(planner, last->end, STR(GAP_NAME));
    if (is_one)
        close_element(planner, last->end, item_name(outline, first));
    if (planner->saved_count > saved_before)
        planner->plan->notices.items[notice].sequel = NODE_LEFT_OUT;
}

static bool is_damaged_element(const Item *item)
{
    return item->kind == ITEM_ELEMENT && item->cause != NO_ITEM;
}

/* The lost children from `first` on. Two elements that each have damage of their own are told
 * apart, if the first has ended. */
static Stretch find_stretch(const Outline *outline, uint32_t first, const Item *parent)
{
    Stretch stretch = {first, first, item_at(outline, first)->cause};

    for (uint32_t next; (next = item_at(outline, stretch.last)->after) < parent->after;) {
        const Item *last = item_at(outline, stretch.last);
        const Item *item = item_at(outline, next);
        bool has_ended = last->is_local || last->ending == END_SOUND;
        bool is_other_damage = has_ended && is_damaged_element(last) && is_damaged_element(item);

        if (!item->is_lost || is_other_damage)
            break;
        stretch.last = next;
        stretch.cause = stretch.cause == NO_ITEM ? item->cause : stretch.cause;
    }
    return stretch;
}

/* The start tag of an element that is too big to leave out, or that hosts RDF, becomes a gap's. */
OWN_FRAME static void replace_start_tag(Planner *planner, uint32_t index)
{
    const Item *item = item_at(planner->outline, index);
    Str name = item_name(planner->outline, item);
    bool is_safe = !item->sets_scope && item->content_role == ROLE_UNKNOWN;

    keep_to(planner, item->start);
    add_notice(planner, (Span){item->start, item->content}, cause_of(planner, index),
               is_safe ? OPEN_LEFT_OUT : ELEMENT_LEFT_OUT);
    open_gap(planner, item->content, is_safe ? GAP_OF_ONE : GAP_SEALED, name, NULL);
    if (is_empty_tag(item) && item->ending == END_SOUND)
        close_element(planner, item->end, name);
}

/* Supplies a missing end tag. Children may have been lost with it, so a gap is put before it. */
OWN_FRAME static void add_end_tag(Planner *planner, uint32_t index, uint64_t children_end)
{
    const Item *item = item_at(planner->outline, index);

    keep_to(planner, MAX(children_end, planner->plan->offset));
    if (item->ending == END_MISSING && item->end != planner->reported_end) {
        add_notice(planner, (Span){item->end, item->end}, missing_end_cause(planner->outline, item),
                   item->why_missing == CUT_OFF ? NO_SEQUEL : TAKEN_TO_END);
        planner->reported_end = item->end;
    }
    open_gap(planner, item->end, GAP_OF_ANY, STR(GAP_NAME), NULL);
    close_element(planner, item->end, STR(GAP_NAME));
    close_element(planner, item->end, item_name(planner->outline, item));
}

static void keep_element(Planner *planner, uint32_t index)
{
    Outline *outline = planner->outline;
    const Item *parent = item_at(outline, index);
    uint64_t children_end = parent->content;

    if (parent->flaw != NO_ITEM)
        replace_start_tag(planner, index);
    mark_losses(outline, index, parent->node && parent->node == planner->misfit_parent);
    for (uint32_t child = index + 1; child < parent->after && !planner->is_finished;
         child = item_at(outline, child)->after) {
        const Item *item = item_at(outline, child);

        if (item->ending == END_BEYOND && item->start > outline->focus && !item->node) {
            planner->is_finished = true;
        } else if (item->is_lost) {
            Stretch stretch = find_stretch(outline, child, parent);

            replace_stretch(planner, &stretch, parent);
            child = stretch.last;
        } else if (item->cause != NO_ITEM || item->node) {
            keep_element(planner, child);
        }
        children_end = item_at(outline, child)->end;
    }
    if (parent->ending == END_MISSING || parent->ending == END_FLAWED)
        add_end_tag(planner, index, children_end);
}

void plan_gaps(Plan *plan, Outline *outline, const xmlNode *misfit_parent)
{
    Planner planner = {.plan = plan, .outline = outline, .misfit_parent = misfit_parent};

    assert(plan->offset == outline->start && !plan->edits.count);
    keep_element(&planner, 0);
    buffer_free(&planner.tag);
}
