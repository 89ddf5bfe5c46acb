#include "support/harness.h"

#include "base/libxml.h"
#include "bytes/file.h"
#include "check/check.h"
#include "check/xsd.h"
#include "graph/canonical.h"
#include "graph/schema.h"
#include "run/convert.h"

/* Counts the triples that do not come from slices. */
typedef struct {
    Sink sink;
    Sink *next;
    uint64_t count;
} Counter;

__attribute__((constructor)) static void start(void)
{
    libxml_start();
    xsd_start();
}

static Status count(Sink *sink, const Triple *triple)
{
    Counter *counter = (Counter *)sink;

    counter->count++;
    return counter->next->take(counter->next, triple);
}

static void note(void *messages, const Message *message)
{
    Buffer storage = {0};

    APPEND(messages, NUMBER(message->place.line), STR(":"), NUMBER(message->place.column),
           STR(": "), message_wording(message, &storage).whole, STR("\n"));
    buffer_free(&storage);
}

Result convert_stream(Stream *bytes, Settings settings, unsigned threads)
{
    Result result = {0};
    Shared shared = {
        .settings = &settings, .threads = thread_pool_open(threads), .schema = schema_make()};
    Reporter reporter = {.listener = {note, &result.messages},
                         .leniency = settings.strict ? MEND_NOTHING : MEND_ALL};
    Writer writer = writer_make((LineStyle){.ascii = settings.ascii}, NULL);
    Store store = store_make();
    Gatherer gatherer = gatherer_make(&store, STR(""), &reporter);
    Counter counter = {.sink = {.take = count}, .next = &writer.sink};
    Conversion conversion = {.shared = &shared,
                             .base = STR(TEST_BASE),
                             .label.chosen = str_of(settings.blank_prefix),
                             .reporter = &reporter,
                             .sink = &counter.sink,
                             .threads = shared.threads};

    settings.base = TEST_BASE;
    schema_index(&shared.schema);

    Checker checker = checker_make(&shared.schema, &shared.schema_namespaces, &reporter);
    if (settings.canonical || settings.check)
        conversion.sink = settings.check ? &checker.sink : &gatherer.sink;
    else
        conversion.writer = &writer;
    result.status = convert(&conversion, bytes);
    if (settings.check)
        checker_finish(&checker);
    else if (settings.canonical)
        canonical_write(&store, settings.stable, shared.threads, &writer, &reporter);
    else
        result.triples_from_slices = writer.count - counter.count;
    reporter_summarize(&reporter);
    result.errors = reporter.errors;
    reporter_free(&reporter);
    result.lines = writer.lines;
    checker_free(&checker);
    store_free(&store);
    store_free(&shared.schema);
    thread_pool_close(shared.threads);
    return result;
}

Result convert_text(Str document, Settings settings, unsigned threads)
{
    return convert_stream(stream_of_memory(document, 0), settings, threads);
}

Stream *stream_of_file(FILE *file)
{
    static FileWatch watch;
    char path[32];

    snprintf(path, sizeof path, "/dev/fd/%d", fileno(file));
    return file_open(path, &watch);
}

void append_padding(Buffer *document)
{
    memset(buffer_reserve(document, 10 * KIB), ' ', 10 * KIB);
    document->size += 10 * KIB;
}

bool results_equal(const Result *a, const Result *b)
{
    return a->status == b->status && a->errors == b->errors &&
           str_equal(buffer_str(&a->lines), buffer_str(&b->lines)) &&
           str_equal(buffer_str(&a->messages), buffer_str(&b->messages));
}

void result_free(Result *result)
{
    buffer_free(&result->lines);
    buffer_free(&result->messages);
}
