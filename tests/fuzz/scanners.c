/* What we scan ourselves, apart from libxml2: HTML pages, joined documents and cuts. */
#include "fuzz.h"

#include "document/joined.h"
#include "document/page.h"
#include "parallel/cut.h"

static void scan_page(Text *text)
{
    Page page = page_open(text, true);
    Reporter reporter = {0};

    for (; page_next(&page, &reporter); text_skip_to(text, text_offset(text) + 1))
        ENSURE(starts_with_rdf_tag(text_peek(text, text_offset(text), KIB)));
    reporter_free(&reporter);
    page_close(&page);
}

static void scan_joined(Text *text)
{
    Reporter reporter = {0};
    Follower follower;
    bool found;

    skip_to_first_document(text, &reporter, true, &found);
    do {
        text_skip_to(text, text_offset(text) + 1);
        found = skip_to_next_document(text, &reporter, true, &follower) == OK
                    ? follower != NOTHING_FOLLOWS
                    : skip_broken_document(text, 0, STR("rdf:RDF"), true, false);
        ENSURE(!found || str_starts(text_peek(text, text_offset(text), 1), STR("<")));
    } while (found);
    reporter_free(&reporter);
}

static void scan_for_cut(Text *text)
{
    Buffer window = {0};
    uint64_t cut = guess_cut(text, (Span){text_offset(text), text_end(text)}, &window);

    ENSURE(!cut || str_equal(text_peek(text, cut - 1, 1), STR(">")));
    buffer_free(&window);
}

int LLVMFuzzerTestOneInput(const char *data, size_t size)
{
    Str bytes = {data, size};
    void (*scans[])(Text *) = {scan_page, scan_joined, scan_for_cut};

    for (size_t i = 0; i < COUNT(scans); i++) {
        Stream *stream = stream_of_memory(bytes, 0);
        Text text = text_open(stream, "UTF-8");

        scans[i](&text);
        ENSURE(text_is_decoded(&text) ||
               text.place.line == 1 + scan_count_lines(str_first(bytes, text_offset(&text))));
        text_close(&text);
        stream_close(stream);
    }
    return 0;
}
