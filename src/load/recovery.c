#include "load/recovery.h"

#include "load/blocks.h"
#include "load/parser.h"
#include "load/unclosed.h"

static Wound *keep(Builder *builder, const Wound *wound, uint64_t reach)
{
    Wound *copy = allocate(sizeof *copy);

    *copy = *wound;
    copy->reach = reach;
    *(builder->wounds ? &builder->last_wound->next : &builder->wounds) = copy;
    builder->last_wound = copy;
    return copy;
}

void drop_wounds(Builder *builder, uint64_t offset)
{
    while (builder->wounds && builder->wounds->reach < offset) {
        Wound *wound = builder->wounds;

        builder->wounds = wound->next;
        free(wound);
    }
}

/* An element keeps its first wound. One that is open has been handed out, and can take none. */
static void attach(Node *element, Wound *wound)
{
    if (!element->wound && !element->is_open)
        element->wound = wound;
    for (; element && !element->holds_wound; element = parent_of(element))
        element->holds_wound = true;
}

static void note_gap(Node *parent, uint64_t offset)
{
    if (!parent->first_gap || offset < parent->first_gap)
        parent->first_gap = offset;
}

static bool is_record(const Node *element)
{
    return element->role == ROLE_NODE &&
           ((element->attributes & NAMING) || parent_of(element)->role == ROLE_RDF);
}

/* Takes out of the tree what was built from `offset` on. */
static void rewind_to(Builder *builder, uint64_t offset)
{
    builder->high_water = MAX(builder->high_water, builder->boundary.offset);
    builder->run.size = 0;
    while (builder->current->offset > offset)
        builder_close(builder, offset);

    xmlNode *parent = &builder->current->xml;
    while (parent->last && ((Node *)parent->last)->offset + !is_element(parent->last) > offset)
        parent->last = parent->last->prev;
    *(parent->last ? &parent->last->next : &parent->children) = NULL;
    for (Node *open = builder->current; open; open = parent_of(open)) {
        if (open->first_gap > offset)
            open->first_gap = 0;
        if (!open->is_open && open->wound && open->wound->offset > offset) {
            open->wound = NULL;
            open->is_tainted = false;
        }
    }
    builder_move_to(builder, offset);
}

/* Adds a lost element that stands for the text from `start` to `end`, and takes in the children of
 * the current element from `first` on. */
static void add_gap(Builder *builder, Wound *wound, uint64_t start, uint64_t end, Node *first)
{
    static const xmlChar nothing[] = "";
    Node *parent = builder->current;
    xmlNode *last = parent->xml.last;

    if (first) {
        parent->xml.last = first->xml.prev;
        *(first->xml.prev ? &first->xml.prev->next : &parent->xml.children) = NULL;
        start = builder_start_of(builder, first);
    }

    Node *gap =
        builder_add_element(builder, names_find(builder->names, nothing, NULL, NULL), start);
    gap->is_gap = gap->is_lost = true;
    gap->role = gap->child_role = parent->child_role;
    gap->end = MAX(end, start + 1);
    if (first) {
        gap->page = first->page;
        gap->xml.children = &first->xml;
        gap->xml.last = last;
        first->xml.prev = NULL;
    }
    for (xmlNode *child = gap->xml.children; child; child = child->next) {
        child->parent = &gap->xml;
        if (!gap->wound && ((Node *)child)->is_gap)
            gap->wound = ((Node *)child)->wound;
    }
    attach(gap, wound);
    note_gap(parent, start + 1);
}

static bool has_text(const Node *property)
{
    const xmlNode *text = property->xml.children;

    return text && text->type == XML_TEXT_NODE && !str_is_space(node_content(text));
}

static void taint(Node *element, Wound *wound)
{
    if (element->is_open)
        return;
    element->is_tainted = true;
    attach(element, wound);
}

/* Damage spoils the elements around it up to the innermost record. That record is spared if the
 * damage lies within a property that has no text, since it may be a record of its own that broke.
 */
static void taint_record(Builder *builder, Wound *wound, bool is_in_text)
{
    Node *element = builder->current;
    const Node *property = NULL;

    for (; !element->is_open && !is_record(element); element = parent_of(element)) {
        taint(element, wound);
        property = element;
    }
    if (!property || has_text(property) || (is_in_text && property == builder->current) ||
        !(element->attributes & NAMING))
        taint(element, wound);
}

/* Zeros may have wiped out the end of any element that they are long enough for, and the start of
 * the next. What follows them may then belong to that one. */
static void taint_by_zeros(Builder *builder, Wound *wound, const Damage *damage)
{
    Str junk = text_peek(builder->text, damage->start, damage->resume - damage->start);
    size_t zeros = 0;

    for (size_t i = 0; i < junk.size; i++)
        zeros += !junk.data[i];
    for (Node *element = builder->current; element != builder->last; element = parent_of(element)) {
        size_t needed = 2 * qualified_name(element).size;

        if (zeros < needed)
            break;
        zeros -= needed;
        taint(element, wound);
        note_gap(parent_of(element), damage->start + 1);
    }
}

/* Before an end tag that closes nothing, the elements that may be the content of its lost start
 * tag. Returns the first, or null. */
static Node *find_orphans(Builder *builder, Str name)
{
    Role role = (Role)builder->current->child_role;
    bool has_misfit = false;
    Node *first = NULL;

    for (xmlNode *child = builder->current->xml.last; child; child = child->prev) {
        Node *element = (Node *)child;

        if (!is_element(child))
            continue;
        if (element->is_open || str_equal(qualified_name(element), name) ||
            element->end + hindsight(builder->options) <= builder->high_water)
            break;

        Role looks = element->is_gap ? ROLE_HOST : apparent_role(child);
        bool is_after_gap = child->prev && ((Node *)child->prev)->is_gap && !first;
        if (looks == role && (role == ROLE_NODE ? !is_after_gap : has_misfit))
            break;
        has_misfit |= looks != role && looks != ROLE_UNKNOWN;
        first = element;
    }
    return role == ROLE_NODE || role == ROLE_PROPERTY ? first : NULL;
}

/* Builds a lost element in place of a broken start tag, so that the records within keep their
 * places and scope. Returns false if the junk is nothing like a start tag. */
static bool replace_start_tag(Builder *builder, const Damage *damage, Wound *wound)
{
    Str junk = text_peek(builder->text, damage->start, damage->resume - damage->start);
    Str bytes = str_first(junk, str_after_last(junk, '>'));

    if (bytes.size < 2 || bytes.data[0] != '<' || !is_name_start(bytes.data[1]) ||
        str_ends(bytes, STR("/>")) || str_holds(bytes, STR("\0")) ||
        builder->current->child_role == ROLE_HOST)
        return false;

    Markup tag = markup_at(bytes);
    bool is_literal = str_holds(bytes, STR("Literal")) || str_holds(bytes, STR("Triple"));
    bool has_scope = str_holds(bytes, STR("xml:")) || str_holds(bytes, STR("xmlns"));
    bool is_opaque = is_literal || (has_scope && !tag.is_whole);
    Node *parent = builder->current;

    builder->patch.size = 0;
    APPEND(&builder->patch, STR("<"), tag.name);
    if (!is_opaque)
        markup_append_inherited(&builder->patch, &tag);
    buffer_push(&builder->patch, '>');
    parser_restart(builder);
    feed_patch(builder, buffer_str(&builder->patch), damage->resume, false);
    if (builder->is_stopped && has_scope && parent == builder->current) {
        builder->patch.size = 1 + tag.name.size;
        buffer_push(&builder->patch, '>');
        is_opaque = true;
        parser_restart(builder);
        feed_patch(builder, buffer_str(&builder->patch), damage->resume, false);
    }
    if (builder->is_stopped || parent_of(builder->current) != parent) {
        rewind_to(builder, damage->start);
        return false;
    }
    builder->current->is_lost = true;
    builder->current->is_opaque = is_opaque;
    attach(builder->current, wound);
    return true;
}

/* Whether the junk starts as the end tag of the current element would. */
static bool is_own_end_tag(Builder *builder, const Damage *damage)
{
    Str junk = text_peek(builder->text, damage->start, damage->resume - damage->start);
    Str name = str_trim(str_from(junk, 2));

    name = str_first(name, MIN(str_span(name, is_letter), qualified_name(builder->current).size));
    return !builder->current->is_open && str_starts(junk, STR("</")) &&
           str_starts(qualified_name(builder->current), name);
}

static void skip_junk(Builder *builder, const Damage *damage, Wound *wound, bool is_in_text)
{
    Node *orphans = NULL;

    if (damage->kind == JUNK && replace_start_tag(builder, damage, wound)) {
        if (builder->current->role != ROLE_NODE)
            taint_record(builder, wound, true);
        return;
    }
    taint_record(builder, wound, is_in_text);
    taint_by_zeros(builder, wound, damage);
    if (damage->kind == STRAY_END_TAG &&
        !(is_in_text && builder->current->child_role == ROLE_PROPERTY))
        orphans =
            find_orphans(builder, markup_name(text_peek(builder->text, damage->start + 1, KIB)));
    add_gap(builder, wound, damage->start, damage->resume, orphans);
    if (damage->kind == JUNK && is_own_end_tag(builder, damage)) {
        builder->current->is_lost = true;
        builder_close(builder, damage->resume);
        if (builder->current->role == ROLE_PROPERTY)
            note_gap(builder->current, damage->resume);
    }
    builder_move_to(builder, damage->resume);
    parser_restart(builder);
}

static void close_unclosed(Builder *builder, const Damage *damage, Wound *wound, bool is_in_text)
{
    Node *outside = parent_of(damage->unclosed);

    taint_record(builder, wound, is_in_text);
    add_gap(builder, wound, damage->start - 1, damage->start, NULL);
    while (builder->current != outside) {
        Node *element = builder->current;

        element->is_lost |= !element->is_open;
        attach(element, wound);
        builder_close(builder, damage->start);
        note_gap(builder->current, damage->start);
    }
    builder->failure.problem = NO_PROBLEM;
    if (builder->current != builder->last)
        parser_restart(builder);
}

bool recover(Builder *builder, const Damage *damage)
{
    if (damage->kind == BEYOND_REPAIR)
        return false;

    Str passed = text_peek(builder->text, builder->boundary.offset,
                           damage->resume - MIN(damage->resume, builder->boundary.offset));
    bool is_in_text =
        builder->boundary.run_size || has_words(str_first(passed, str_find(passed, STR("<"))));

    rewind_to(builder, damage->start);

    Wound *wound = keep(builder, &damage->wound, damage->resume);
    if (damage->kind == LEFT_OPEN)
        close_unclosed(builder, damage, wound, is_in_text);
    else
        skip_junk(builder, damage, wound, is_in_text);
    builder->calm_from = MAX(builder->high_water, builder->fed) + hindsight(builder->options);
    builder->deadline = UINT64_MAX;
    for (Node *held = builder->current; !held->is_open; held = parent_of(held))
        builder_hold(builder, held);
    return true;
}

/* After a gap, an element that does not fit where it stands is taken to belong to something lost.
 */
static Wound *wound_if_misplaced(Builder *builder, Node *element)
{
    Role looks = apparent_role(&element->xml);
    Wound wound;

    if (!follows_gap(&element->xml) || looks == ROLE_UNKNOWN || looks == element->role ||
        (element->role != ROLE_NODE && element->role != ROLE_PROPERTY))
        return NULL;
    wound_describe(builder, &wound, MISPLACED, builder_place(builder, element),
                   qualified_name(element));
    return keep(builder, &wound, element->offset);
}

void examine_doubtful(Builder *builder, Node *element)
{
    if (element->is_open || check_for_sibling(builder, element))
        return;

    Wound *wound = wound_if_misplaced(builder, element);
    if (wound)
        add_gap(builder, wound, element->offset, element->end, element);
}

bool examine_overdue(Builder *builder, Node *element)
{
    if (is_in_doubt(element) && check_for_sibling(builder, element))
        return true;

    /* What is this big keeps its statements: the damage costs only the elements within it. */
    if (!element->is_lost)
        element->wound = NULL;
    element->is_tainted = false;

    Wound *wound = wound_if_misplaced(builder, element);
    if (wound) {
        element->is_lost = true;
        attach(element, wound);
    }
    return false;
}

/* Whether most of a record's properties hold records, as in a catalogue. */
static bool is_wrapper(const Node *record)
{
    size_t count = 0;
    size_t holders = 0;

    for (xmlNode *property = next_element(record->xml.children); property;
         property = next_element(property->next), count++) {
        const Node *value = (Node *)next_element(property->children);

        holders += value && (value->attributes & NAMING);
    }
    return is_record(record) && holders >= 2 && 2 * holders > count;
}

static void report_loss(Builder *builder, Reporter *reporter, Node *element, bool holds_records)
{
    Wound *wound = element->wound;
    uint64_t first = builder_place(builder, element).line;
    uint64_t last = first;
    Sequel sequel = OPEN_LEFT_OUT;

    if (!element->is_open) {
        uint64_t start = builder_start_of(builder, element);
        Str bytes = text_peek(builder->text, start, element->end - start);

        while (bytes.size && is_space(bytes.data[bytes.size - 1]))
            bytes.size--;
        last += scan_count_lines(bytes);
        sequel = holds_records ? NODE_LEFT_OUT : LINES_LEFT_OUT;
    }
    if (wound->is_mendable && sequel == LINES_LEFT_OUT)
        sequel = MENDABLE_LEFT_OUT;
    if (wound->problem == CUT_OFF && element->is_gap && !element->xml.children)
        sequel = NO_SEQUEL;
    wound->is_reported = true;
    wound_report(builder, reporter, wound, sequel, first, last);
}

/* Returns whether there is a whole record in the element. */
static bool settle(Node *element)
{
    bool holds_records = false;

    element->is_lost |= element->is_tainted && !is_wrapper(element);
    for (xmlNode *child = element->xml.children; child; child = child->next) {
        if (is_element(child)) {
            holds_records |= settle((Node *)child);
            holds_records |= is_named_record(child);
        }
    }
    element->holds_records = holds_records && may_hold_records(&element->xml);
    return element->holds_records;
}

/* Within a lost element, only a record that is lost for a cause of its own gets a message. */
static void report_within(Builder *builder, Reporter *reporter, Node *element, bool is_covered)
{
    if (element->is_lost && element->wound && !element->wound->is_reported &&
        (!is_covered || (element->attributes & NAMING)))
        report_loss(builder, reporter, element, element->holds_records);
    element->wound = NULL;
    is_covered = element->is_lost || (is_covered && !is_named_record(&element->xml));
    for (xmlNode *child = element->is_open ? NULL : element->xml.children; child;
         child = child->next)
        if (is_element(child) && ((Node *)child)->holds_wound)
            report_within(builder, reporter, (Node *)child, is_covered);
}

void report_losses(Builder *builder, Reporter *reporter, Node *element)
{
    if (!element->is_open)
        settle(element);
    report_within(builder, reporter, element, false);
}
