#include "markup/page.h"

/* How much of a page is searched for its title, base and link. */
VISIBLE_SIZE(PAGE_HEAD_SIZE, 64 * KIB, 64);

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

Page page_open(Text *text)
{
    Page page = {.text = text};
    Markup tag;

    for (Str rest = text_peek(text, text_offset(text), PAGE_HEAD_SIZE); markup_next(&rest, &tag);) {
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

    if (page->lacks_end_tags || !str_among_caseless(name, "script style textarea title xmp"))
        return start;
    put(end_tag + 2, name);

    uint64_t end = text_find(page->text, start, str_of(end_tag), LONGEST_STRING);
    page->lacks_end_tags = end == UINT64_MAX;
    return page->lacks_end_tags ? start : end;
}

static bool is_rdf_script(const Markup *tag)
{
    Str type = markup_attribute(tag, STR("type"));

    return str_equal_caseless(str_trim(str_split(&type, ';')), STR("application/rdf+xml"));
}

/* Takes note of markup that is no RDF tag, and returns where to go on. */
static uint64_t pass_markup(Page *page, uint64_t offset)
{
    Markup markup = text_markup(page->text, offset);
    uint64_t end = offset + markup.bytes.size;

    if (!markup.is_whole || markup.kind == MARKUP_COMMENT || markup.kind == MARKUP_INSTRUCTION) {
        page->hidden_until = end;
        return offset + 1;
    }
    if (markup.kind == MARKUP_DECLARATION && str_holds(markup.bytes, STR("<!ENTITY"))) {
        page->doctype.size = 0;
        buffer_append(&page->doctype, markup.bytes);
    } else if (markup.kind == MARKUP_END) {
        close_element(page, markup.name);
    } else if (markup.kind == MARKUP_START && is_rdf_script(&markup)) {
        page->is_in_rdf_script = true;
    } else if (markup.kind == MARKUP_START) {
        open_element(page, &markup);
        return end_of_raw_text(page, markup.name, end);
    } else if (markup.kind == MARKUP_CDATA && page->is_in_rdf_script) {
        return offset + 1;
    }
    page->is_in_rdf_script &= markup.kind != MARKUP_END;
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

bool page_next(Page *page)
{
    while (text_skip_to_markup(page->text) && !text_is_oversearched(page->text)) {
        uint64_t offset = text_offset(page->text);
        bool is_hidden = offset < page->hidden_until;

        if (starts_with_rdf_tag(text_peek(page->text, offset, LONGEST_NAME)) &&
            !(is_hidden && is_mere_mention(page, offset))) {
            page->text->searched.size += page->doctype.size + page->opening.size;
            return true;
        }
        text_skip_to(page->text, is_hidden ? offset + 1 : pass_markup(page, offset));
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
