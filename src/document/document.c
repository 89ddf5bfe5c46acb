#include "document/document.h"

#include "document/page.h"
#include "rdf/iri.h"
#include "walk/each.h"

Status judge_rereading(const Text *text, Reporter *reporter, Status status)
{
    Problem error = text->stream->error.problem;

    if (status != OK && (text_was_not_kept(text) || error == FILE_SHRANK || error == CANNOT_READ))
        return stream_report(text->stream, reporter, NOWHERE);
    if (status != OK && status != HALTED && !reporter->errors)
        return REPORT(reporter, CANNOT_REREAD, NOWHERE, STR("it has changed in the meantime"));
    return status;
}

static Status refuse_page(const Page *page, const Walk *walk, Arena *arena)
{
    Str title = buffer_str(&page->title);
    Str link = iri_escape(arena, buffer_str(&page->link));
    Base base = iri_base(walk->base);

    if (link.size)
        return REPORT(walk->reporter, PAGE_LINKS_TO_RDF, NOWHERE,
                      walk->base_status == BASE_IS_STAND_IN ? link
                                                            : iri_resolve(arena, &base, link));
    return REPORT(walk->reporter, PAGE_WITHOUT_RDF, NOWHERE,
                  title.size ? JOIN(arena, STR(" (\""), title, STR("\")")) : title);
}

static Status read_block(const Page *page, Loader *loader, const Walk *walk, Root *root)
{
    uint64_t start = text_offset(page->text);
    Checkpoint at = {.offset = start, .place = page->text->place};

    buffer_append(&at.doctype, buffer_str(&page->doctype));
    APPEND(&at.start_tags, STR("<html>"), buffer_str(&page->opening));

    Status status = walk_document(walk, loader, &at, root);
    loader_finish(loader, &at);
    checkpoint_free(&at);
    text_skip_to(page->text, start + 1);
    return status;
}

static Status read_page(Text *text, Loader *loader, Walk walk, Root *root)
{
    Page page = page_open(text, walk.rules.keep_going);
    Arena arena = {0};
    Base base = iri_base(walk.base);
    Status status = OK;
    bool has_own_base = iri_scheme_size(buffer_str(&page.base));
    bool has_rdf = false;

    walk.base = iri_resolve(&arena, &base, iri_escape(&arena, buffer_str(&page.base)));
    if (has_own_base)
        walk.base_status = BASE_IS_SOUND;
    loader_stop_at(loader, NO_STOP, false);
    while (status == OK && page_next(&page, walk.reporter)) {
        status = read_block(&page, loader, &walk, root);
        page.is_in_lost_block = status != OK;
        has_rdf |= root->has_rdf;
        if (status != HALTED && walk.rules.keep_going && !text->stream->error.problem)
            status = OK;
    }
    if (status == OK && text_is_oversearched(text))
        status = report_plain(walk.reporter, TOO_MUCH_SEARCH, text->place);
    if (status == OK)
        status = stream_report(text->stream, walk.reporter, text->place);
    if (status == OK && !has_rdf && !walk.reporter->errors)
        status = refuse_page(&page, &walk, &arena);
    walk.facts->uses_base &= !has_own_base;
    page_close(&page);
    arena_free(&arena);
    return status;
}

/* The first reading has shown that the root from `mark` on is a node element. */
static Status convert_lone_node(Reader *reader, const TextMark *mark)
{
    SecondReader second;
    Reader *again = &second.reader;

    second_reader_start(&second, reader, text_reopen(reader->text, mark), NO_SEQUEL);
    reader->node_count++;
    if (reader->node_count > 1)
        buffer_append(&again->at.doctype, buffer_str(&reader->at.doctype));

    Status status = judge_rereading(again->text, reader->walk.reporter,
                                    walk_lone_node(&reader->walk, again->loader, &again->at));
    second_reader_free(&second);
    return status;
}

Status document_read(Reader *reader)
{
    if (reader->is_page)
        return read_page(reader->text, reader->loader, reader->walk, &reader->root);

    TextMark mark = text_mark(reader->text);
    Status status = walk_document(&reader->walk, reader->loader, &reader->at, &reader->root);
    loader_finish(reader->loader, &reader->at);
    return status == OK && reader->root.is_node ? convert_lone_node(reader, &mark) : status;
}

Status document_distribute(Reader *reader)
{
    if (!reader->facts.distributions.count)
        return OK;

    id_set_free(&reader->facts.ids); /* no more are claimed, and expanding needs the memory */

    Matches matches = matches_make(&reader->facts);
    Status status = matches.prefixes.count ? reader->conversion.find_matches(reader, &matches) : OK;
    if (status == OK)
        status = distribute(&reader->walk, &matches);
    matches_free(&matches);
    return status;
}
