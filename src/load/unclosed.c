#include "load/unclosed.h"

#include "load/limits.h"
#include "load/recovery.h"
#include "markup/cut.h"

#define NO_INDENT SIZE_MAX
#define LONGEST_INDENT KIB
#define MOST_STRAYS 4

/* Why an element may be a sibling of one around it. */
typedef enum {
    MISFIT = 1,   /* the grammar does not allow it where it stands */
    DEDENTED = 2, /* it is indented no more than that one, and what lies between is */
    NAMESAKE = 4,
    CROWDED = 8, /* it has a name, and shares a property with another node or is in a literal */
} Signs;

typedef struct {
    Node *element;
    Signs signs;
} Suspect;

static Node *first_child(const Node *parent)
{
    return (Node *)next_element(parent->xml.children);
}

static Node *next_sibling(const Node *element)
{
    return (Node *)next_element(element->xml.next);
}

Str space_before(Builder *builder, uint64_t offset)
{
    uint64_t held = offset - MIN(offset, text_offset(builder->text));
    size_t size = (size_t)MIN(held, LONGEST_INDENT);
    Str before = size ? text_peek(builder->text, offset - size, size) : STR("");
    size_t start = before.size;

    while (start && is_space(before.data[start - 1]))
        start--;
    return str_from(before, start);
}

/* The white space before an element that starts its line. An open element's text is gone. */
static size_t indent_of(Builder *builder, const Node *element)
{
    if (!element || element->is_open)
        return NO_INDENT;

    Str space = space_before(builder, builder_start_of(builder, element));
    size_t line = MAX(str_after_last(space, '\n'), str_after_last(space, '\r'));
    return line ? space.size - line : NO_INDENT;
}

static bool follows_words(const Node *element)
{
    const xmlNode *before = element->xml.parent->children;

    return before->type == XML_TEXT_NODE && has_words(node_content(before));
}

static bool is_crowded(const Node *element)
{
    const Node *parent = parent_of(element);

    if (element->role == ROLE_LITERAL)
        return is_named_record(&element->xml);
    return is_plain_property(&parent->xml) && !parent->is_open && (element->attributes & NAMING) &&
           (first_child(parent) != element || next_sibling(element) || follows_gap(&element->xml));
}

static Signs signs_of(Builder *builder, const Node *element, const Node *peer)
{
    const Node *parent = parent_of(element);
    Role looks = apparent_role(&element->xml);
    size_t indent = indent_of(builder, element);
    size_t peer_indent = indent_of(builder, peer);
    bool is_indented = indent != NO_INDENT && peer_indent != NO_INDENT;
    bool is_value = is_plain_property(&parent->xml) && !parent->is_open;
    unsigned signs = 0;

    if (looks != peer->role && looks != ROLE_UNKNOWN)
        return 0;
    if (looks == peer->role && element->role != ROLE_LITERAL &&
        (element->role != looks || (is_value && follows_words(element))))
        signs |= MISFIT;
    if (qualified_name(element).size && str_equal(qualified_name(element), qualified_name(peer)) &&
        !(is_indented && indent > peer_indent))
        signs |= NAMESAKE;
    if (is_crowded(element) && peer->role == ROLE_NODE && !(is_indented && indent > peer_indent))
        signs |= CROWDED;
    if (is_indented && indent <= peer_indent &&
        (element->role != ROLE_LITERAL || looks == peer->role)) {
        size_t inner = indent_of(builder, first_child(peer));

        signs |= inner != NO_INDENT && inner > peer_indent ? DEDENTED : 0;
    }
    return (Signs)signs;
}

/* The first element that has one of the `wanted` signs of being a sibling of `peer`, among the
 * children of `outermost` and of the elements in it that have not ended. */
static Suspect find_suspect(Builder *builder, const Node *outermost, const Node *peer,
                            unsigned wanted, bool needs_two)
{
    if (peer->role != ROLE_NODE && peer->role != ROLE_PROPERTY)
        return (Suspect){0};
    for (const Node *parent = outermost; parent && is_element(&parent->xml) && !parent->end;
         parent = (Node *)parent->xml.last) {
        for (Node *child = first_child(parent); child; child = next_sibling(child)) {
            Signs signs = signs_of(builder, child, peer);
            const Node *next = next_sibling(child);

            if ((signs & wanted) &&
                (!needs_two || (next && (signs_of(builder, next, peer) & wanted))))
                return (Suspect){child, signs};
        }
    }
    return (Suspect){0};
}

/* The element that should have ended may be an open node around `held`, which then follows. */
static Suspect suspect_in(Builder *builder, const Node *held, unsigned wanted, bool needs_two)
{
    Suspect suspect = find_suspect(builder, held, held, wanted, needs_two);
    const Node *parent = parent_of(held);

    if (!suspect.element && parent->is_open && parent->role == ROLE_NODE)
        suspect = find_suspect(builder, held, parent, wanted & (MISFIT | NAMESAKE), true);
    return suspect;
}

Node *find_swallowed(Builder *builder, Node *outermost, bool trusts_names, Node **unclosed)
{
    unsigned wanted = MISFIT | DEDENTED | CROWDED | (trusts_names ? NAMESAKE : 0);
    size_t budget = 16;
    Node *held = NULL;

    for (Node *open = builder->current; open != parent_of(outermost) && !open->is_open;
         open = parent_of(open))
        held = open;
    for (; held && is_element(&held->xml) && !held->end && budget--;
         held = (Node *)held->xml.last) {
        bool is_sole_value = is_plain_property(held->xml.parent) && !parent_of(held)->is_open;
        Suspect suspect =
            is_sole_value ? (Suspect){0} : find_suspect(builder, held, held, wanted, false);

        *unclosed = held;
        if (suspect.element)
            return suspect.element;
    }
    return NULL;
}

static void fail_as_unclosed(Builder *builder, Node *unclosed, Node *sibling)
{
    builder_fail(builder, UNCLOSED, STR(""));
    builder->failure.unclosed = unclosed;
    builder->failure.sibling = sibling;
}

static bool proves_unclosed(Builder *builder, const Node *element)
{
    uint64_t from = builder->boundary.offset;

    for (const Node *open = builder->current; open != element && !open->is_open;
         open = parent_of(open))
        from = builder_start_of(builder, open);
    return proves_ill_formed(&builder->scan, builder->text, qualified_name(element),
                             element->offset, from);
}

void open_overdue(Builder *builder, uint64_t offset)
{
    unsigned wanted =
        builder->options->keeps_going ? MISFIT | DEDENTED | NAMESAKE | CROWDED : MISFIT;

    while (offset > builder->deadline && !builder->is_stopped) {
        Node *held = builder->held;

        /* Searching at each level of very deep nesting would take quadratic time. */
        bool is_searched =
            builder->depth < 1000 || held->holds_wound || parent_of(held)->role == ROLE_RDF;
        Suspect suspect = is_searched ? suspect_in(builder, held, wanted, true) : (Suspect){0};
        if (suspect.element && proves_unclosed(builder, held)) {
            fail_as_unclosed(builder, held, suspect.element);
            return;
        }
        if (builder->options->keeps_going && examine_overdue(builder, held))
            return;
        held->is_open = true;
        builder_hold(builder, held == builder->current ? held : (Node *)held->xml.last);
    }
}

/* Whether the tag after `element` looks like another of its kind, or of `peer`'s. */
static bool is_followed_by_peer(Builder *builder, const Node *element, const Node *peer)
{
    Markup tag;

    for (Str rest = text_peek(builder->text, element->end, KIB); markup_next(&rest, &tag);) {
        if (markup_is_element(&tag))
            return str_equal(tag.name, qualified_name(element)) ||
                   str_equal(tag.name, qualified_name(peer)) ||
                   ((element->attributes & NAMING) &&
                    (str_holds(tag.bytes, STR("about=")) || str_holds(tag.bytes, STR("ID="))));
        if (tag.kind == MARKUP_END)
            break;
    }
    return false;
}

/* What the end tags after an element say about those around it. */
typedef struct {
    const Node *closed; /* the innermost that the next of them could close, or null */
    size_t strays;      /* before that one: damage may have taken their start tags */
} Ending;

static Ending next_ending(Builder *builder, const Node *element)
{
    uint64_t limit = element->end + hindsight(builder->options);
    EndTag tag = {.end = element->end};
    size_t strays = 0;

    for (; strays <= MOST_STRAYS; strays++) {
        tag = find_end_tag(builder->text, tag.end, limit);
        if (tag.outcome != END_TAG_FOUND)
            break;
        for (const Node *open = parent_of(element); open != builder->last; open = parent_of(open))
            if (str_equal(tag.name, qualified_name(open)))
                return (Ending){open, strays};
    }
    return (Ending){NULL, strays};
}

/* Whether the next end tag is that of `peer`'s parent, or none comes and the like go on. */
static bool is_followed_as_sibling(Builder *builder, const Node *element, const Node *peer)
{
    bool has_peer = is_followed_by_peer(builder, element, peer);
    bool is_near_damage = !peer->is_open && (peer->holds_wound || follows_gap(&peer->xml));

    /* Near other damage, an end tag that seems to be the parent's may be a stray one. */
    if (has_peer && is_near_damage)
        return true;

    Ending next = next_ending(builder, element);
    if (next.closed == parent_of(element) || next.closed == peer)
        return false;
    return next.closed == parent_of(peer) || has_peer || (is_near_damage && !next.strays);
}

/* For a node that follows text or another node in a property which does not end after it. */
static bool check_for_cut(Builder *builder, const Node *element)
{
    const Node *property = parent_of(element);
    Node *outermost = builder->current;
    Node *unclosed;

    if (property->is_open || !element->end || !proves_unclosed(builder, property) ||
        (!follows_words(element) && !follows_gap(&element->xml) &&
         !(signs_of(builder, element, parent_of(property)) & DEDENTED)))
        return false;
    if (next_ending(builder, element).closed == property &&
        !(follows_words(element) && is_followed_by_peer(builder, element, property)))
        return false;
    while (!parent_of(outermost)->is_open)
        outermost = parent_of(outermost);

    Node *sibling = find_swallowed(builder, outermost, false, &unclosed);
    if (sibling)
        fail_as_unclosed(builder, unclosed, sibling);
    return sibling;
}

/* The element that a misfit would follow, had that ended. A node among the properties of a
 * parseType="Resource" would follow the node that has them. */
static Node *peer_of(const Node *element)
{
    Node *peer = parent_of(element);

    while (element->role == ROLE_PROPERTY && peer->role == ROLE_PROPERTY)
        peer = parent_of(peer);
    return peer;
}

/* Misfits that have no name, or were not closed themselves, have not been looked at. */
static Node *first_misfit(Builder *builder, Node *element, const Node *peer)
{
    const Node *parent = parent_of(element);
    size_t peer_indent = indent_of(builder, peer);
    Node *first = NULL;

    for (Node *child = parent->is_open ? element : first_child(parent); child != element;
         child = next_sibling(child)) {
        size_t indent = indent_of(builder, child);

        if (!(signs_of(builder, child, peer) & MISFIT))
            first = apparent_role(&child->xml) == ROLE_UNKNOWN ? first : NULL;
        else if (child->is_lost)
            return first ? first : child;
        else if (!first && (indent == NO_INDENT || indent <= peer_indent))
            first = child;
    }
    return first ? first : element;
}

bool check_for_sibling(Builder *builder, Node *element)
{
    Node *parent = parent_of(element);

    if (parent->role != ROLE_NODE && parent->role != ROLE_PROPERTY)
        return false;
    if (element->role == ROLE_NODE && (element->attributes & NAMING))
        return check_for_cut(builder, element);

    Node *peer = peer_of(element);
    if (!proves_unclosed(builder, peer))
        return false;

    Signs signs = signs_of(builder, element, peer);
    if (!(signs & MISFIT) || (peer->role == ROLE_PROPERTY && !(signs & (NAMESAKE | DEDENTED))))
        return false;
    if (!(signs & DEDENTED) &&
        !(element->end ? is_followed_as_sibling(builder, element, peer) : signs & NAMESAKE))
        return false;
    fail_as_unclosed(builder, peer, first_misfit(builder, element, peer));
    return true;
}
