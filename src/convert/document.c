#include "convert/document.h"

#include "markup/page.h"
#include "rdf/iri.h"
#include "walk/each.h"

typedef Status Reading(Document *document, Text *text);

static Status read_xml(Document *document, Text *text, Str primer, const Walk *walk)
{
    Loader *loader = loader_open(text, primer, primer.size ? LOAD_ELEMENT : LOAD_DOCUMENT,
                                 &document->expansion, walk->reporter);
    Status status = walk_document(walk, loader, &document->has_rdf);

    loader_close(loader);
    return status;
}

static Status read_embedded(Document *document, Text *text)
{
    return read_xml(document, text, STR(""), &document->walk);
}

static Status read_lone_node(Document *document, Text *text)
{
    Loader *loader =
        loader_open(text, STR(""), LOAD_DOCUMENT, &document->expansion, document->walk.reporter);
    Status status = walk_lone_node(&document->walk, loader);

    loader_close(loader);
    return status;
}

static Status refuse_page(const Page *page, const Walk *walk, Arena *arena)
{
    Str title = buffer_str(&page->title);
    Str link = iri_escape(arena, buffer_str(&page->link));
    Base base = iri_base(walk->base);

    if (link.size)
        return REPORT(walk->reporter, PAGE_LINKS_TO_RDF, NOWHERE,
                      walk->base_is_stand_in ? link : iri_resolve(arena, &base, link));
    return REPORT(walk->reporter, PAGE_WITHOUT_RDF, NOWHERE,
                  title.size ? JOIN(arena, STR(" (\""), title, STR("\")")) : title);
}

static Status read_page(Document *document, Text *text)
{
    Page page = page_open(text);
    Walk walk = document->walk;
    Arena arena = {0};
    Base base = iri_base(walk.base);
    Status status = OK;

    walk.base = iri_resolve(&arena, &base, iri_escape(&arena, buffer_str(&page.base)));
    walk.base_is_stand_in &= !iri_scheme_size(buffer_str(&page.base));
    for (Str primer; status == OK && page_next(&page, &primer);) {
        uint64_t start = text_offset(text);

        status = read_xml(document, text, primer, &walk);
        text_skip_to(text, start + 1);
        if (status != HALTED && walk.rules.keep_going && !text->stream->fault.problem)
            status = OK;
    }
    if (status == OK && text_is_oversearched(text))
        status = report_plain(walk.reporter, TOO_MUCH_SEARCH, text->place);
    if (status == OK)
        status = stream_report(text->stream, walk.reporter, text->place);
    if (status == OK && !document->has_rdf && !walk.reporter->errors)
        status = refuse_page(&page, &walk, &arena);
    page_close(&page);
    arena_free(&arena);
    return status;
}

static Status read_again(Document *document, Reading *read)
{
    Text text = origin_open(&document->origin);
    Status status = read(document, &text);

    origin_close(&text);
    return status;
}

/* A reading that leaves no trace but in `sink` and `reporter`. */
static Status rehearse(const Document *document, Reading *read, Sink *sink, Reporter *reporter)
{
    Document rehearsal = *document;
    DocumentFacts facts = {0};

    rehearsal.walk.sink = sink;
    rehearsal.walk.reporter = reporter;
    rehearsal.walk.facts = &facts;
    rehearsal.walk.splicer = NULL;
    rehearsal.expansion.size = 0;

    Status status = read_again(&rehearsal, read);
    facts_free(&facts);
    return status;
}

static Status refuse_lone_node(Document *document, const Message *cause)
{
    Reporter *reporter = document->walk.reporter;
    Text text = origin_open(&document->origin);
    Loader *loader = loader_open(&text, STR(""), LOAD_DOCUMENT, &(Expansion){0}, reporter);
    Buffer format = {0};
    Status status = describe_root(loader, &format);

    if (status == OK)
        status = REPORT(reporter, format.size ? OTHER_XML : BAD_LONE_NODE, cause->place,
                        cause->text, buffer_str(&format));
    buffer_free(&format);
    loader_close(loader);
    origin_close(&text);
    return status;
}

static Status discard(Sink *sink, const Triple *triple)
{
    (void)sink;
    (void)triple;
    return OK;
}

/* Any XML could be taken for a node element, so no triple goes out until all of it has passed. */
static Status read_without_wrapper(Document *document)
{
    Reporter trial = {.leniency = MEND_VALUES, .quiet = true};
    Document unforgiving = *document;

    unforgiving.walk.rules.keep_going = false;

    Status status = rehearse(&unforgiving, read_lone_node, &(Sink){discard}, &trial);
    if (status == FAULTY) {
        status = refuse_lone_node(document, &trial.held.items[0]);
    } else if (status == OK) {
        document->expansion.size = 0;
        status = read_again(document, read_lone_node);
    } else {
        reporter_merge(document->walk.reporter, &trial);
    }
    reporter_free(&trial);
    return status;
}

Status document_read(Document *document, Text *text)
{
    if (document->is_page)
        return read_page(document, text);
    TRY(read_embedded(document, text));
    return document->has_rdf ? OK : read_without_wrapper(document);
}

/* A second reading meets the same errors as the first, which have been reported. */
static void hear_only_new(void *reporter, const Message *message)
{
    if (message->problem == CANNOT_REREAD || message->problem == FILE_SHRANK ||
        message->problem == CANNOT_READ)
        reporter_relay(reporter, *message);
}

static Status find_matches(const Document *document, Matches *matches)
{
    Reporter *reporter = document->walk.reporter;
    uint64_t errors = reporter->errors;
    Reporter second = {{hear_only_new, reporter}, .leniency = reporter->leniency, .quiet = true};
    Reading *read = document->has_rdf ? read_embedded : read_lone_node;
    Status status =
        rehearse(document, document->is_page ? read_page : read, &matches->sink, &second);

    if (status != OK && !reporter->errors)
        return REPORT(reporter, CANNOT_REREAD, NOWHERE, STR("it has changed in the meantime"));
    for (uint32_t i = 0; i < table_count(&document->shared->resources); i++)
        matches_offer(matches, table_key(&document->shared->resources, i));
    return reporter->errors > errors ? FAILED : OK;
}

Status document_distribute(Document *document)
{
    if (!document->walk.facts->distributions.count)
        return OK;

    Matches matches = matches_make(document->walk.facts);
    Status status = matches.prefixes.count ? find_matches(document, &matches) : OK;
    if (status == OK)
        status = distribute(&document->walk, &matches);
    matches_free(&matches);
    return status;
}
