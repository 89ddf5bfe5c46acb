#include "document/page.h"

#include "text/format.h"

#define MOST_SCOPES 64
#define LONGEST_OPENING (64 * KIB)
#define LONGEST_NAME 256

/* In an address, "&amp;" is the one reference that is common. */
static void keep_address(Buffer *address, Str value)
{
    if (address->size)
        return;
    for (value = str_trim(value); value.size;) {
        size_t end = str_find(value, STR("&amp;"));

        buffer_append(address, str_first(value, end + 1));
        value = str_from(value, end + strlen("&amp;"));
    }
}

static bool links_to_rdf(const Markup *link)
{
    return str_equal_caseless(markup_attribute(link, STR("type")), STR("application/rdf+xml")) ||
           str_equal_caseless(markup_attribute(link, STR("rel")), STR("meta"));
}

Page page_open(Text *text, bool keeps_going)
{
    Page page = {.text = text, .keeps_going = keeps_going};
    Markup tag;

    for (Str rest = peek_head(text->stream); markup_next(&rest, &tag);) {
        if (!markup_is_element(&tag))
            continue;
        if (str_equal_caseless(tag.name, STR("base")))
            keep_address(&page.base, markup_attribute(&tag, STR("href")));
        else if (str_equal_caseless(tag.name, STR("link")) && links_to_rdf(&tag))
            keep_address(&page.link, markup_attribute(&tag, STR("href")));
        else if (str_equal_caseless(tag.name, STR("title")) && !page.title.size)
            buffer_append(&page.title, str_trim(str_first(rest, str_find(rest, STR("<")))));
    }
    return page;
}

/* Appends a start tag with what `tag` hands down. Returns false if that is nothing. */
static bool append_opening(Buffer *opening, const Markup *tag)
{
    size_t start = opening->size;

    buffer_append(opening, STR("<html"));
    markup_append_inherited(opening, tag);
    buffer_push(opening, '>');
    if (opening->size == start + strlen("<html>") || start >= LONGEST_OPENING)
        opening->size = start;
    return opening->size > start;
}

static PageScope *innermost_scope(const Page *page, Str name)
{
    for (size_t i = page->scopes.count; i--;)
        if (str_equal_caseless(str_of(page->scopes.items[i].name), name))
            return &page->scopes.items[i];
    return NULL;
}

static void drop_scopes(Page *page, size_t kept)
{
    while (page->scopes.count > kept) {
        const PageScope *scope = &page->scopes.items[--page->scopes.count];

        page->opening.size = scope->opening_size;
        free(scope->name);
    }
}

static void open_element(Page *page, const Markup *tag)
{
    PageScope *scope = innermost_scope(page, tag->name);
    size_t size = page->opening.size;

    if (str_among_caseless(tag->name,
                           "area base br col embed hr img input link meta param source wbr"))
        return;
    if (page->scopes.count < MOST_SCOPES && append_opening(&page->opening, tag))
        PUSH(page->scopes, (PageScope){str_duplicate(str_first(tag->name, LONGEST_NAME)), 0, size});
    else if (scope)
        scope->namesakes++;
}

static void close_element(Page *page, Str name)
{
    PageScope *scope = innermost_scope(page, name);

    if (scope && scope->namesakes)
        scope->namesakes--;
    else if (scope)
        drop_scopes(page, (size_t)(scope - page->scopes.items));
}

/* Where the content of an element that holds no markup ends; `start` if it is not one. */
static uint64_t end_of_raw_text(Page *page, Str name, uint64_t start)
{
    char end_tag[16] = "</";

    if (page->lacks_end_tags || !str_among_caseless(name, "script style textarea title"))
        return start;
    put(end_tag + 2, name);

    uint64_t end = text_find(page->text, start, str_of(end_tag), LONGEST_STRING);
    page->lacks_end_tags = end == UINT64_MAX;
    return page->lacks_end_tags ? start : end;
}

static bool is_xml_script(const Markup *tag)
{
    Str parameters = markup_attribute(tag, STR("type"));
    Str type = str_trim(str_split(&parameters, ';'));

    return str_equal_caseless(tag->name, STR("script")) &&
           str_equal_caseless(str_from(type, type.size - MIN(type.size, 3)), STR("xml"));
}

/* Takes note of markup that is no RDF tag, and returns where to go on. The search goes on inside
 * comments and raw text. */
static uint64_t pass_markup(Page *page, uint64_t offset)
{
    Markup markup = text_markup(page->text, offset);
    uint64_t end = offset + markup.bytes.size;

    if (!markup.is_whole || markup.kind == MARKUP_COMMENT || markup.kind == MARKUP_INSTRUCTION) {
        page->hidden_until = end;
        page->is_quoted = false;
        return offset + 1;
    }
    if (markup.kind == MARKUP_DECLARATION && str_holds(markup.bytes, STR("<!ENTITY"))) {
        page->doctype.size = 0;
        buffer_append(&page->doctype, markup.bytes);
    } else if (markup.kind == MARKUP_END) {
        close_element(page, markup.name);
    } else if (markup.kind == MARKUP_START && is_xml_script(&markup)) {
        page->is_in_xml_script = true;
    } else if (markup.kind == MARKUP_START) {
        open_element(page, &markup);
        page->hidden_until = end_of_raw_text(page, markup.name, end);
        page->is_quoted = true;
    } else if (markup.kind == MARKUP_CDATA) {
        page->hidden_until = page->is_in_xml_script ? offset : end;
        page->is_quoted = true;
        return offset + 1;
    }
    page->is_in_xml_script &= markup.kind != MARKUP_END;
    return end;
}

/* A comment may speak of <rdf:RDF> without holding any. */
static bool is_mere_mention(Page *page, uint64_t offset)
{
    Markup tag = text_markup(page->text, offset);
    uint64_t end = offset + tag.bytes.size;

    if (!tag.is_whole || str_holds(tag.bytes, STR("xmlns")))
        return false;
    return !str_starts(str_trim(text_peek(page->text, end, KIB)), STR("<"));
}

static bool starts_with_node(Str ahead)
{
    Str local = markup_name(ahead);
    Str prefix = str_split(&local, ':');
    Str tag = str_first(ahead, str_find(ahead, STR(">")));

    if (prefix.size && (str_holds(tag, STR("rdf:about=")) || str_holds(tag, STR("rdf:ID=")) ||
                        str_holds(tag, STR("rdf:nodeID="))))
        return true;
    return str_equal(local, STR("Description")) &&
           (str_equal_caseless(prefix, STR("rdf")) || str_holds(tag, STR("rdf-syntax")));
}

/* Whether a block to convert starts here. RDF that is left out gets a message. */
static bool is_at_block(Page *page, Reporter *reporter)
{
    uint64_t offset = text_offset(page->text);
    Str ahead = text_peek(page->text, offset, LONGEST_NAME);
    bool is_hidden = offset < page->hidden_until;
    bool is_block = starts_with_rdf_tag(ahead);

    if (str_starts(ahead, STR("</")) && is_rdf_name(markup_name(str_from(ahead, 1))))
        page->is_in_lost_block = false;
    if (!is_block && (page->is_in_lost_block || !starts_with_node(ahead)))
        return false;
    if (is_hidden && is_mere_mention(page, offset))
        return false;
    bool is_quoted = is_hidden && page->is_quoted;
    if (is_block && !is_quoted)
        return true;
    report(reporter,
           (Message){.problem = is_quoted ? QUOTED_RDF : OUTSIDE_RDF,
                     .place = page->text->place,
                     .arguments = {markup_name(text_peek(page->text, offset, LONGEST_NAME))},
                     .sequel = page->keeps_going ? NO_SEQUEL : TRY_KEEP_GOING});
    page->is_in_lost_block = is_block;
    return false;
}

bool page_next(Page *page, Reporter *reporter)
{
    while (text_skip_to_markup(page->text) && !text_is_oversearched(page->text)) {
        uint64_t offset = text_offset(page->text);

        if (is_at_block(page, reporter)) {
            page->text->searched.size += page->doctype.size + page->opening.size;
            return true;
        }
        if (reporter->errors && !page->keeps_going)
            break;
        text_skip_to(page->text,
                     offset < page->hidden_until ? offset + 1 : pass_markup(page, offset));
    }
    return false;
}

void page_close(Page *page)
{
    Buffer *buffers[] = {&page->title, &page->base, &page->link, &page->doctype, &page->opening};

    drop_scopes(page, 0);
    free(page->scopes.items);
    for (size_t i = 0; i < COUNT(buffers); i++)
        buffer_free(buffers[i]);
}
