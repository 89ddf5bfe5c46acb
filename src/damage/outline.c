#include "damage/outline.h"

#include "damage/characters.h"
#include "load/loader.h"
#include "rdf/vocabulary.h"

#include <assert.h>

#define LONGEST_INDENT KIB

/* How many tags are looked through to judge an end tag that does not match. */
#define MOST_TAGS_AHEAD 256

static Item *current(const Outline *outline)
{
    assert(outline->open.count);
    return item_at(outline, outline->open.items[outline->open.count - 1]);
}

static OutlineName *facts_of(const Outline *outline, const Item *item)
{
    return &outline->name_facts.items[item->name];
}

/* Prefixes are not followed scope by scope. One that is declared as RDF's anywhere in the outline
 * counts as that everywhere. */
static void note_namespace(Outline *outline, Str prefix, Str iri)
{
    if (str_equal(iri, STR(RDF_NS)) || rdf_alias(iri))
        table_add(&outline->rdf_prefixes, prefix);
}

static Keyword keyword_in(const Outline *outline, Str name, bool is_attribute)
{
    size_t local = str_after_last(name, ':');
    Str prefix = str_first(name, local - (local > 0));
    bool is_bare_attribute = is_attribute && !local;
    bool is_rdf = is_bare_attribute || str_equal(prefix, STR("rdf")) ||
                  table_find(&outline->rdf_prefixes, prefix) != ABSENT;

    return is_rdf ? keyword_of(STR(RDF_NS), str_from(name, local)) : ORDINARY;
}

static uint32_t intern(Outline *outline, Str name)
{
    uint32_t number = table_intern(&outline->names, name);

    if (number == outline->name_facts.count)
        PUSH(outline->name_facts, (OutlineName){.keyword = keyword_in(outline, name, false)});
    return number;
}

static Item *add_item(Outline *outline, ItemKind kind, uint64_t start, uint64_t end)
{
    uint32_t index = (uint32_t)outline->items.count;

    PUSH(outline->items, (Item){.kind = kind,
                                .start = start,
                                .content = end,
                                .end = end,
                                .after = index + 1,
                                .indent = NO_INDENT,
                                .flaw = NO_ITEM,
                                .ending = END_SOUND,
                                .evident_role = ROLE_UNKNOWN,
                                .content_role = ROLE_UNKNOWN});
    return item_at(outline, index);
}

static void add_flaw_to(Outline *outline, Item *item, const Cause *cause)
{
    item->flaw = (uint32_t)outline->flaws.count;
    PUSH(outline->flaws, *cause);
    outline->last_flaw = item->end;
}

static void set_evident_role(Outline *outline, Item *item, Role role)
{
    if (item->evident_role == ROLE_UNKNOWN && role != ROLE_UNKNOWN) {
        item->evident_role = role;
        facts_of(outline, item)->roles |= BIT(role);
    }
}

static void open_item(Outline *outline, Item *item)
{
    item->ending = END_BEYOND;
    facts_of(outline, item)->open_count++;
    PUSH(outline->open, (uint32_t)(item - outline->items.items));
}

/* Nodes and properties alternate, and only a property holds words. */
static Role role_by_content(const Outline *outline, uint32_t index)
{
    FOR_EACH_ITEM (outline, index, child) {
        const Item *item = item_at(outline, child);

        if (item->kind == ITEM_WORDS && item->after == item_at(outline, index)->after &&
            child == index + 1)
            return ROLE_PROPERTY;
        if (item->kind != ITEM_ELEMENT || item->evident_role != ROLE_UNKNOWN)
            return usual_child_role(item->evident_role);
    }
    return ROLE_UNKNOWN;
}

static void close_item(Outline *outline, Ending ending, Problem why_missing, uint64_t end)
{
    uint32_t index = outline->open.items[--outline->open.count];
    Item *item = item_at(outline, index);

    assert((ending == END_MISSING) == (why_missing != NO_PROBLEM));
    item->ending = ending;
    item->why_missing = why_missing;
    item->end = end;
    item->after = (uint32_t)outline->items.count;
    facts_of(outline, item)->open_count--;
    if (ending == END_SOUND)
        set_evident_role(outline, item, role_by_content(outline, index));
}

static void close_all(Outline *outline, Ending ending, Problem why_missing, uint64_t end)
{
    while (outline->open.count)
        close_item(outline, ending, why_missing, end);
}

static void add_open_elements(Outline *outline, const xmlNode *element, const xmlNode *outside)
{
    if (!element)
        return;

    bool is_inside = outside && element != outside;
    add_open_elements(outline, element->parent, is_inside ? outside : NULL);
    for (const xmlNs *space = element->nsDef; space; space = space->next)
        note_namespace(outline, str_of(space->prefix), str_of(space->href));
    if (!is_inside)
        return;

    Item *item = add_item(outline, ITEM_ELEMENT, outline->start, outline->start);
    item->node = element;
    item->name = intern(outline, element_name(element)->qualified);
    item->attributes = attribute_keywords(element);
    item->content_role = gap_of(element) == GAP_SEALED ? ROLE_LITERAL : child_role_of(element);
    if (item->content_role == usual_child_role(role_of(element)) &&
        !(item->attributes & BIT(RDF_PARSE_TYPE)))
        item->content_role = ROLE_UNKNOWN;
    item->sets_scope = element->nsDef || (item->attributes & (BIT(XML_LANG) | BIT(XML_BASE)));
    open_item(outline, item);
}

static uint32_t known_indent(const Outline *outline, uint64_t offset)
{
    for (uint32_t i = 0; i < outline->items.count; i++)
        if (item_at(outline, i)->start == offset && !item_at(outline, i)->node)
            return item_at(outline, i)->indent;
    return NO_INDENT;
}

/* A gap may have taken in the indentation of the next element. That text may then be gone. */
static uint32_t indent_at(const Outline *outline, uint64_t offset)
{
    if (offset == outline->start && outline->first_indent != NO_INDENT)
        return outline->first_indent;

    Text *text = outline->scanner->text;
    size_t size = (size_t)MIN(offset - text_offset(text), LONGEST_INDENT);
    Str before = text_peek(text, offset - size, size);
    Str space = str_from(before, str_trim_end(before).size);
    size_t line = last_line_start(space);

    return line ? (uint32_t)(space.size - line) : NO_INDENT;
}

/* The role of the children of a property whose parseType or datatype is `written`. A datatype often
 * starts with an entity. */
static Role typed_content_role(const Outline *outline, Keywords attributes, Str written)
{
    Str name = leading_name(str_from(written, 1));
    const xmlEntity *entity =
        str_starts(written, STR("&")) ? find_entity(outline->scanner->entities, name) : NULL;
    Buffer type = {0};

    APPEND(&type, entity ? str_of(entity->content) : STR(""),
           str_from(written, entity ? name.size + 2 : 0));

    Production production = production_of(&(ElementForm){.role = ROLE_PROPERTY,
                                                         .attributes = attributes,
                                                         .type = buffer_str(&type),
                                                         .has_children = true},
                                          outline->options->dialect);
    buffer_free(&type);
    return production == RESOURCE_PROPERTY_ELT ? ROLE_UNKNOWN : content_role(production);
}

static void read_attributes(Outline *outline, Item *item, const Markup *tag)
{
    TagAttribute attribute;
    Str type = {0};

    for (Str rest = markup_attributes(tag); markup_next_attribute(&rest, &attribute);) {
        Keyword keyword = keyword_in(outline, attribute.name, true);

        if (str_starts(attribute.name, STR("xmlns")))
            note_namespace(outline, str_from(attribute.name, strlen("xmlns:")), attribute.value);
        item->sets_scope |= str_starts(attribute.name, STR("xml"));
        if ((BIT(keyword) & TYPING) && !(item->attributes & BIT(RDF_PARSE_TYPE)))
            type = attribute.value;
        item->attributes |= BIT(keyword);
    }
    if (item->attributes & TYPING)
        item->content_role = typed_content_role(outline, item->attributes, type);
}

/* `bytes` is a start tag or an empty-element tag, which may be broken. */
static Item *add_element(Outline *outline, Str bytes, Span span, bool is_empty)
{
    Markup tag = {.kind = MARKUP_START, .bytes = bytes, .name = markup_name(bytes)};
    Item *item = add_item(outline, ITEM_ELEMENT, span.from, span.to);

    read_attributes(outline, item, &tag);
    item->name = intern(outline, tag.name);
    item->indent = indent_at(outline, span.from);
    set_evident_role(outline, item,
                     role_by_keywords(facts_of(outline, item)->keyword, item->attributes));

    if (!is_empty)
        open_item(outline, item);
    return item;
}

/* The name of the next end tag from `offset` on that closes no element opened there; or
 * nothing, if there is none near or its name is not UTF-8. */
static Str next_closing_name(const Outline *outline, uint64_t offset)
{
    Str rest =
        text_peek(outline->scanner->text, offset, sound_size_after_damage(outline->options) / 2);
    size_t depth = 0;
    Markup tag;

    for (int count = 0; count < MOST_TAGS_AHEAD && markup_next(&rest, &tag); count++) {
        if (tag.kind == MARKUP_END && !depth--)
            return tag.is_whole && utf8_is_valid(tag.name) ? tag.name : STR("");
        depth += tag.kind == MARKUP_START;
    }
    return STR("");
}

/* Whether the end tag after `offset` shows that the open elements from `level` in are going on. */
static bool goes_on(const Outline *outline, size_t level, uint64_t offset)
{
    uint32_t name = table_find(&outline->names, next_closing_name(outline, offset));

    if (level && item_at(outline, outline->open.items[level - 1])->name == name)
        return false;
    for (size_t i = level; i < outline->open.count; i++)
        if (item_at(outline, outline->open.items[i])->name == name)
            return true;
    return false;
}

/* Whether the names differ in at most two characters that stand together. */
static bool is_misspelling(Str a, Str b)
{
    size_t shorter = MIN(a.size, b.size);
    size_t same = str_common_start(a, b);

    for (size_t i = 1; same < shorter && a.data[a.size - i] == b.data[b.size - i]; i++)
        same++;
    return same && MAX(a.size, b.size) - same <= 2;
}

/* Whether a node has taken in at least `count` records that were meant to follow it. They are the
 * children of the current element, which is that node or one of its plain properties. */
static bool has_taken_in(const Outline *outline, const Item *node, size_t count)
{
    const Item *holder = current(outline);
    const Item *end = item_at(outline, 0) + outline->items.count;

    if (likely_role(outline, node) != ROLE_NODE || holder->content_role == ROLE_NODE ||
        holder->content_role == ROLE_LITERAL)
        return false;
    for (const Item *child = holder + 1; child < end && count;
         child = item_at(outline, child->after))
        count -= likely_role(outline, child) == ROLE_NODE;
    return !count;
}

/* Adds junk that was meant as the end tag of the current element, if it is like that. */
static bool close_with_flaw(Outline *outline, Str name, Span tag, const Cause *cause)
{
    if (!is_misspelling(name, item_name(outline, current(outline))) ||
        goes_on(outline, outline->open.count - 1, tag.to) ||
        has_taken_in(outline, current(outline), 1))
        return false;
    add_flaw_to(outline, add_item(outline, ITEM_JUNK, tag.from, tag.to), cause);
    close_item(outline, END_FLAWED, NO_PROBLEM, tag.to);
    return true;
}

/* If an element further out has this name, closes it and returns true. */
static bool close_outer(Outline *outline, uint32_t name, Span tag)
{
    size_t level = outline->open.count;

    if (!outline->name_facts.items[name].open_count)
        return false;
    while (item_at(outline, outline->open.items[--level])->name != name)
        continue;
    if (goes_on(outline, level, tag.to) ||
        has_taken_in(outline, item_at(outline, outline->open.items[level]), 3))
        return false;
    while (outline->open.count > level + 1)
        close_item(outline, END_MISSING, UNCLOSED, tag.from);
    close_item(outline, END_SOUND, NO_PROBLEM, tag.to);
    return true;
}

/* Lines are counted back to the item, and later forth again, several times as fast as tags are
 * read. */
static Place place_of(const Outline *outline, const Item *item)
{
    if (item->node)
        return open_element_place(item->node);
    text_note_search(outline->scanner->text, item->start, (size_t)(outline->end - item->start) / 8);
    return text_place(outline->scanner->text, item->start);
}

static void add_wrong_end_tag(Outline *outline, uint32_t name, Span tag)
{
    Cause cause = cause_at(outline->scanner->text, WRONG_END_TAG, tag.from,
                           item_name(outline, current(outline)));

    cause.related = place_of(outline, current(outline));
    if (close_outer(outline, name, tag) ||
        close_with_flaw(outline, table_key(&outline->names, name), tag, &cause))
        return;

    Item *stray = add_item(outline, ITEM_STRAY_END, tag.from, tag.to);
    stray->name = name;
    add_flaw_to(outline, stray, &cause);
}

/* Whether a gap could have this name. */
static bool is_tag_name(Str name)
{
    return is_xml_name(name) && !has_misplaced_colon(name) && !str_starts(name, STR("xml"));
}

/* Whether a scan of the tags finds in these bytes just one tag, of this kind; or for MARKUP_NONE,
 * no tag. It passes over text and sections. */
static bool scans_as(Str bytes, MarkupKind kind)
{
    for (Markup markup; markup_next(&bytes, &markup);) {
        bool is_tag = markup.kind != MARKUP_NONE && !is_section(markup.bytes);

        if (!markup.is_whole || (is_tag && markup.kind != kind))
            return false;
        if (is_tag)
            kind = MARKUP_NONE;
    }
    return kind == MARKUP_NONE;
}

/* Adds a token that has a flaw, together with the text up to `end`. */
static void add_flawed(Outline *outline, MarkupKind kind, Span span, const Cause *cause)
{
    Str bytes = text_peek(outline->scanner->text, span.from, (size_t)(span.to - span.from));
    size_t space = MIN(str_span(bytes, is_space), bytes.size - 1);

    bytes = str_first(bytes, MAX(str_trim_end(bytes).size, space + 1));
    span.to = span.from + bytes.size;
    if ((kind == MARKUP_START || kind == MARKUP_EMPTY) && is_tag_name(markup_name(bytes))) {
        size_t tag_size = str_after_last(bytes, '>');
        bool is_empty = str_ends(str_first(bytes, tag_size ? tag_size - 1 : bytes.size), STR("/"));
        bool may_set_scope = str_holds(bytes, STR("xml")) || str_holds(bytes, STR("\0"));

        if (!scans_as(bytes, is_empty ? MARKUP_EMPTY : MARKUP_START))
            tag_scan_doubt(&outline->scan, span);

        Item *item = add_element(outline, bytes, span, is_empty);
        item->sets_scope |= may_set_scope;
        add_flaw_to(outline, item, cause);
        return;
    }
    if (!scans_as(bytes, MARKUP_NONE))
        tag_scan_doubt(&outline->scan, span);

    uint32_t name = kind == MARKUP_END ? intern(outline, markup_name(str_from(bytes, 1))) : 0;
    if (kind != MARKUP_END ||
        !close_with_flaw(outline, table_key(&outline->names, name), span, cause))
        add_flaw_to(outline, add_item(outline, ITEM_JUNK, span.from + space, span.to), cause);
}

/* A CDATA section that lacks its end runs on to that of a later one, in another element. */
static bool has_overrun(const Outline *outline, const Token *token, uint64_t offset)
{
    if (token->kind != MARKUP_CDATA || !str_holds(str_from(token->bytes, 1), STR("<![CDATA[")))
        return false;

    Str name = next_closing_name(outline, offset + token->bytes.size);
    return name.size && !str_equal(name, item_name(outline, current(outline)));
}

const Cause *outline_refusal_at(const Outline *outline, uint64_t offset)
{
    for (size_t i = 0; i < outline->refusals.count; i++)
        if (outline->refusals.items[i].start == offset)
            return &outline->refusals.items[i].cause;
    return NULL;
}

/* The scanner's last token as libxml2 would get it. Mending may change the name in a tag. */
static Token as_mended(Outline *outline, const Token *token)
{
    const Scanner *scanner = outline->scanner;

    if (!scanner->flaws.count || !(markup_is_element(token) || token->kind == MARKUP_END))
        return *token;
    outline->mended.size = 0;
    append_mended(&outline->mended, scanner,
                  (FlawedBytes){.bytes = token->bytes,
                                .flaws = scanner->flaws.items,
                                .count = scanner->flaws.count});
    return markup_at(buffer_str(&outline->mended));
}

/* A text that starts with a reference may stand for elements. */
static bool is_words(const Token *token)
{
    if (token->kind != MARKUP_NONE)
        return token->kind == MARKUP_CDATA;
    return has_words(token->bytes) && !str_starts(str_trim(token->bytes), STR("&"));
}

static void add_sound(Outline *outline, const Token *token, Span span)
{
    if (markup_is_element(token)) {
        add_element(outline, token->bytes, span, token->kind == MARKUP_EMPTY);
    } else if (token->kind == MARKUP_END) {
        uint32_t name = intern(outline, token->name);

        /* In damaged text, one record may lack its end tag and a later one its start tag. */
        if (name == current(outline)->name && (outline->last_flaw <= current(outline)->start ||
                                               !has_taken_in(outline, current(outline), 3)))
            close_item(outline, END_SOUND, NO_PROBLEM, span.to);
        else
            add_wrong_end_tag(outline, name, span);
    } else if (is_words(token)) {
        add_item(outline, ITEM_WORDS, span.from + str_span(token->bytes, is_space), span.to);
    }
}

/* A run of zero bytes is damage wherever it starts. A long one, of 32 KiB or more, ends the record
 * that it starts in, and gets an error at each of its ends. */
static bool is_long_run_of_zeros(const Outline *outline, uint64_t offset)
{
    size_t size = 2 * sound_size_after_damage(outline->options);

    return str_starts(text_peek(outline->scanner->text, offset, 1), STR("\0")) &&
           scan_zeros(text_peek(outline->scanner->text, offset, size)) == size;
}

/* Adds a token that has a flaw, with what it has spoilt. If a long run of zeros starts in that, the
 * outline ends there, as do the elements that are still held, and this returns false. */
static bool add_damage(Outline *outline, MarkupKind kind, Span span, const Cause *cause)
{
    Text *text = outline->scanner->text;
    uint64_t offset = span.from;

    while (offset < span.to && !is_long_run_of_zeros(outline, offset)) {
        Str rest = text_peek(text, offset, (size_t)(span.to - offset));
        size_t zeros = scan_zeros(rest);

        offset += zeros + str_find(str_from(rest, zeros), STR("\0"));
    }
    outline->end = MIN(offset + 1, span.to);
    add_flawed(outline, kind, (Span){span.from, outline->end}, cause);
    outline->ends_in_zeros = offset < span.to;
    while (outline->ends_in_zeros && outline->open.count && !current(outline)->node)
        close_item(outline, END_MISSING, UNCLOSED, outline->end);
    return !outline->ends_in_zeros;
}

/* Adds the token at the end of the outline. Returns false if the outline must end before it. */
static bool add_token(Outline *outline)
{
    Scanner *scanner = outline->scanner;
    Text *text = scanner->text;
    uint64_t offset = outline->end;
    Token token = token_at(scanner, offset);
    const Flaw *flaw = flaw_to_report(scanner);
    const Cause *refusal = outline_refusal_at(outline, offset);

    if (starts_prolog(token.bytes)) {
        close_all(outline, END_MISSING, INTERRUPTED, offset);
        return false;
    }
    if (!token.bytes.size || (flaw && flaw->problem == CUT_OFF)) {
        outline->end = text_end(text);
        close_all(outline, END_MISSING, CUT_OFF, outline->end);
        return false;
    }
    if ((flaw && flaw->problem == TOO_LONG) || outline->open.count > MOST_DEPTH + MOST_TAGS_AHEAD)
        return false;
    outline->needs_mending |= scanner->flaws.count && !flaw;
    outline->end += token.bytes.size;
    if (flaw) {
        Cause cause = cause_of_flaw(scanner, flaw, offset);

        return add_damage(outline, token.kind,
                          (Span){offset, end_of_damage(scanner, &token, offset)}, &cause);
    }
    if (!refusal && has_overrun(outline, &token, offset)) {
        Cause cause = cause_at(text, UNCLOSED, offset, STR("a CDATA section"));

        outline->end = text_find(text, offset + 1, STR("<"), UINT64_MAX - offset - 1);
        add_flawed(outline, MARKUP_CDATA, (Span){offset, outline->end}, &cause);
    } else {
        token.bytes = text_peek(text, offset, token.bytes.size);
        token.name = markup_name(str_from(token.bytes, token.kind == MARKUP_END));
        token = as_mended(outline, &token);
        if (refusal && (token.kind != MARKUP_END ||
                        str_equal(token.name, item_name(outline, current(outline)))))
            add_flawed(outline, token.kind, (Span){offset, outline->end}, refusal);
        else
            add_sound(outline, &token, (Span){offset, outline->end});
    }
    return true;
}

/* Whether an element that is still held has been open since before `offset`. */
static bool is_held_since(const Outline *outline, uint64_t offset)
{
    size_t level = 0;

    while (level < outline->open.count && item_at(outline, outline->open.items[level])->node)
        level++;
    return level < outline->open.count &&
           item_at(outline, outline->open.items[level])->start <= offset;
}

/* The outline goes on until the damaged elements have ended and sound text has followed them, or
 * else until those around the focus have proved to be big. */
void outline_build(Outline *outline, const Situation *situation, uint64_t focus, Reach reach)
{
    size_t sound_size = reach.sound_size;
    uint64_t next_check = focus + sound_size;

    outline->first_indent = known_indent(outline, situation->delivered);
    outline->start = outline->end = situation->delivered;
    outline->focus = focus;
    outline->items.count = outline->flaws.count = outline->name_facts.count = 0;
    outline->last_flaw = 0;
    outline->needs_mending = outline->ends_in_zeros = false;
    table_clear(&outline->names);
    table_clear(&outline->rdf_prefixes);
    add_open_elements(outline, situation->parent, situation->outside);
    while (outline->open.count && !text_is_oversearched(outline->scanner->text) &&
           add_token(outline)) {
        uint64_t last_damage = MAX(focus, outline->last_flaw);

        if (outline->end < next_check)
            continue;
        if (outline->end > focus + reach.most ||
            (outline->end >= last_damage + sound_size && !is_held_since(outline, last_damage)))
            break;
        next_check = outline->end + sound_size / 8;
    }
    close_all(outline, END_BEYOND, NO_PROBLEM, outline->end);
}

bool item_is_rdf(const Outline *outline, const Item *item)
{
    return item->kind == ITEM_ELEMENT && is_rdf_name(item_name(outline, item));
}

Role likely_role(const Outline *outline, const Item *item)
{
    if (item->kind != ITEM_ELEMENT || item->evident_role != ROLE_UNKNOWN)
        return item->evident_role;

    Keywords roles = facts_of(outline, item)->roles;
    return roles == BIT(ROLE_NODE)       ? ROLE_NODE
           : roles == BIT(ROLE_PROPERTY) ? ROLE_PROPERTY
                                         : ROLE_UNKNOWN;
}

Role item_child_role(const Item *item, Role role)
{
    bool counts = item->content_role != ROLE_UNKNOWN && (role == ROLE_PROPERTY || item->node);

    return counts ? item->content_role : usual_child_role(role);
}

Cause missing_end_cause(const Outline *outline, const Item *item)
{
    Text *text = outline->scanner->text;
    const StreamError *error = &text->stream->error;

    assert(item->ending == END_MISSING);
    if (item->why_missing == CUT_OFF && error->problem)
        return cause_at(text, error->problem, item->end, str_of(error->detail));

    Cause cause = cause_at(text, item->why_missing, item->end, item_name(outline, item));
    if (item->why_missing == UNCLOSED)
        cause.place = place_of(outline, item);
    return cause;
}

Cause outline_cause(const Outline *outline, const Item *item)
{
    return item->flaw == NO_ITEM ? missing_end_cause(outline, item)
                                 : outline->flaws.items[item->flaw];
}

void outline_free(Outline *outline)
{
    free(outline->refusals.items);
    tag_scan_free(&outline->scan);
    free(outline->items.items);
    free(outline->flaws.items);
    table_free(&outline->names);
    free(outline->name_facts.items);
    free(outline->open.items);
    table_free(&outline->rdf_prefixes);
    buffer_free(&outline->mended);
}
