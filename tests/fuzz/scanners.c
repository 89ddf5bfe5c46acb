/* What we scan ourselves, apart from libxml2: HTML pages, joined documents and cuts. */
#include "fuzz.h"

#include "markup/cut.h"
#include "markup/joined.h"
#include "markup/page.h"

static void scan_page(Text *text)
{
    Page page = page_open(text);

    for (Str primer; page_next(&page, &primer); text_skip_to(text, text_offset(text) + 1)) {
        ENSURE(starts_with_rdf_tag(text_peek(text, text_offset(text), KIB)));
        ENSURE(str_ends(primer, STR(">")));
    }
    page_close(&page);
}

static void scan_joined(Text *text)
{
    Reporter reporter = {0};
    bool found;

    skip_to_first_document(text, &reporter, &found);
    do {
        text_skip_to(text, text_offset(text) + 1);
        if (skip_to_next_document(text, &reporter, &found) != OK)
            found = skip_broken_document(text, true);
        ENSURE(!found || str_starts(text_peek(text, text_offset(text), 1), STR("<")));
    } while (found);
    reporter_free(&reporter);
}

int LLVMFuzzerTestOneInput(const char *data, size_t size)
{
    Str bytes = {data, size};
    size_t cut = guess_cut(bytes, STR("rdf:RDF"));
    void (*scans[])(Text *) = {scan_page, scan_joined};

    ENSURE(cut <= size && (!cut || data[cut - 1] == '>'));
    for (size_t i = 0; i < COUNT(scans); i++) {
        Stream *stream = stream_of_memory(bytes, 0);
        Text text = text_open(stream, "UTF-8", FIRST_PLACE);

        scans[i](&text);
        ENSURE(text.place.line == 1 + scan_count_lines(str_first(bytes, text_offset(&text))));
        text_close(&text);
        stream_close(stream);
    }
    return 0;
}
