#include "run/run.h"

#include "base/utf8.h"
#include "bytes/decompress.h"
#include "bytes/file.h"
#include "check/namespaces.h"
#include "check/xsd.h"
#include "document/settings.h"
#include "graph/schema.h"
#include "rdf/iri.h"
#include "rdf/iri_validity.h"
#include "run/entry.h"
#include "run/sinks.h"
#include "text/text.h"

#include <errno.h>
#include <unistd.h>

/* N-Triples is also Turtle, N3, TriG and N-Quads, so their suffixes promise nothing false. */
#define OTHER_SUFFIXES                                                                             \
    "zip tar tgz tbz tbz2 txz 7z rar lz lz4 lzma br z json jsonld rj rdf rdfs owl xml trix hdt "   \
    "csv tsv html"
#define SUFFIXES_WITHOUT_GRAPHS "ttl n3 trig"

typedef struct {
    Run *run;
    const Settings *settings;
    Shared shared;
    Inputs inputs;
    Output *output;
    Writer writer;
    Reporter reporter; /* about the output */
    JobContext context;
    bool must_discard_output; /* the output must not be put in place, even under --keep-going */
} RunState;

static void add_line(const Settings *settings, Str line, Place place, Table *resources,
                     Reporter *reporter)
{
    Arena arena = {0};

    if (str_starts(line, STR("<")) && str_ends(line, STR(">")))
        line = (Str){line.data + 1, line.size - 2};
    if (iri_scheme_size(line) && utf8_is_valid(line))
        table_add(resources, iri_repair(&arena, line, settings->rules.as_written));
    else if (line.size && line.data[0] != '#')
        REPORT(reporter, BAD_RESOURCE, place, line);
    arena_free(&arena);
}

/* Blank lines, lines that start with "#", and angle brackets around an IRI are allowed. */
static void resources_read(const Settings *settings, Table *resources, Reporter *reporter)
{
    const char *path = settings->resources;
    FileWatch watch = {0};
    Stream *bytes = decompress(file_open(strcmp(path, "-") == 0 ? NULL : path, &watch), NULL);
    Text text = text_open(bytes, "UTF-8");
    Place place = FIRST_PLACE;

    for (Str rest = stream_peek(text.stream, SIZE_MAX); rest.size && !reporter->errors;
         place.line++)
        add_line(settings, str_trim(str_split(&rest, '\n')), place, resources, reporter);
    stream_report(text.stream, reporter, NOWHERE);
    text_close(&text);
    stream_close(bytes);
}

/* On a terminal, a message is easier to read after the triples that came before it. */
static void hear_after_lines(void *context, const Message *message)
{
    RunState *state = context;

    writer_flush(&state->writer);
    state->run->listener.hear(state->run->listener.context, message);
}

static bool read_resources(RunState *state)
{
    const char *path = state->settings->resources;
    Reporter reporter = reporter_for(state->settings, str_of(path), state->run->listener);

    if (path)
        resources_read(state->settings, &state->shared.resources, &reporter);
    return !reporter.errors;
}

static void survey_schema_file(void *context, const InputResult *file)
{
    Shared *shared = context;

    add_defined_namespaces(&shared->schema_namespaces, &shared->schema,
                           shared->schema.quads.count - (size_t)file->triples);
}

/* A schema that is an operand too gets its warnings when it is read as that. */
typedef struct {
    const Settings *settings;
    Listener next;
    Buffer file; /* of the last message */
    bool is_operand;
} SchemaListener;

static void hear_about_schema(void *context, const Message *message)
{
    SchemaListener *listener = context;

    if (!str_equal(message->file, buffer_str(&listener->file))) {
        listener->file.size = 0;
        buffer_append(&listener->file, message->file);
        listener->is_operand = is_among_operands(listener->settings, message->file);
    }
    if (message->is_error || !listener->is_operand)
        listener->next.hear(listener->next.context, message);
}

static bool read_schema(RunState *state)
{
    const Settings *given = state->settings;
    Settings settings = {.operands = given->schemas,
                         .selection = given->selection,
                         .base = given->base,
                         .report = given->report,
                         .encoding = given->encoding,
                         .namespaces = given->namespaces,
                         .rules = given->rules,
                         .recover = given->recover,
                         .jobs = 1,
                         .names_bases = given->names_bases,
                         .shares_base = given->shares_base,
                         .quiet = given->quiet,
                         .fatal_warnings = given->fatal_warnings,
                         .strict = given->strict};
    Shared shared = {.settings = &settings, .resources = state->shared.resources};
    JobContext context = state->context;
    Tally tally = {.hear = survey_schema_file, .context = &state->shared};
    SchemaListener listener = {.settings = given, .next = context.listener};

    if (!given->check && !given->infer)
        return true;
    settings.rules.is_checked = false;
    xsd_start();
    state->shared.schema = schema_make();
    context.shared = &shared;
    context.store = &state->shared.schema;
    context.listener = (Listener){hear_about_schema, &listener};

    bool is_safe = batch_convert(context, &tally);
    schema_index(&state->shared.schema);
    buffer_free(&listener.file);
    return is_safe && !tally_failures(&tally);
}

static bool has_failed(const RunState *state)
{
    return tally_failures(&state->run->tally) || state->reporter.errors || state->output->error;
}

/* Whether to give out what there is, errors or not. */
static bool is_result_wanted(const RunState *state, bool has_triples)
{
    return !has_failed(state) || (state->settings->rules.keep_going &&
                                  (has_triples || state->run->tally.inputs[INPUT_CONVERTED]));
}

static void write_merged(RunState *state, Store *merged)
{
    const StringList *operands = &state->settings->operands;
    Str name = operands->count == 1 ? str_of(operands->items[0]) : STR("the merged inputs");
    Reporter reporter = reporter_for(state->settings, name, state->run->listener);

    if (is_result_wanted(state, merged->quads.count))
        write_graph(state->settings, merged, state->shared.threads, &state->writer, &reporter);
    state->must_discard_output |= reporter.errors > 0;
}

/* Returns whether the output is to be put in place. */
static bool finish_output(RunState *state)
{
    Writer *writer = &state->writer;
    const Tally *tally = &state->run->tally;

    state->run->tally.triples += writer->count;
    if (state->settings->count)
        APPEND(&writer->lines, NUMBER(writer->count), STR("\n"));
    if (writer_flush(writer) != OK || output_close(state->output) != OK)
        return false;
    if (!state->must_discard_output && is_result_wanted(state, writer->count))
        return true;
    if (state->output->draft && tally->is_batch && !state->settings->rules.keep_going &&
        (writer->count || tally->inputs[INPUT_CONVERTED]))
        report_plain(&state->reporter, OUTPUT_KEPT, NOWHERE);
    return false;
}

/* An empty output would pass for an empty graph. A tree loses nothing by it, but --delete
 * is then known to be given in vain. */
static void refuse_empty_run(RunState *state)
{
    const uint64_t *inputs = state->run->tally.inputs;
    Reporter reporter = reporter_for(state->settings, STR("rdfxml2nt"), state->run->listener);

    if (inputs[INPUT_CONVERTED] || inputs[INPUT_UP_TO_DATE] || has_failed(state) ||
        (state->settings->output_dir && !state->settings->deletes))
        return;
    report_plain(&reporter, NOTHING_FOUND, NOWHERE);
    state->must_discard_output = true;
}

static void close_mirror(RunState *state)
{
    Run *run = state->run;
    Reporter reporter =
        reporter_for(state->settings, str_of(state->settings->output_dir), run->listener);

    mirror_close(state->context.mirror, run->tally.has_report_failed ? NULL : &run->stale,
                 &reporter);
    state->must_discard_output |= reporter.errors > 0;
}

static void convert_all(RunState *state)
{
    bool merges = gathers_graph(state->settings) && !state->settings->output_dir;
    Store merged = merges ? store_make() : (Store){0};
    Arena arena = {0};

    state->context.store = merges ? &merged : NULL;
    if (state->settings->turtle)
        state->context.common_directory = common_directory(state->settings, &arena);
    if (state->settings->output_dir)
        state->context.mirror = mirror_open(&state->shared, &state->run->drafts);
    state->must_discard_output = !batch_convert(state->context, &state->run->tally);
    if (state->context.mirror)
        close_mirror(state);
    refuse_empty_run(state);
    if (merges)
        write_merged(state, &merged);
    store_free(&merged);
    arena_free(&arena);
    state->context.store = NULL;
    writer_flush(&state->writer);
    output_drain(state->output);
}

static bool prepare_report(RunState *state)
{
    const char *path = state->settings->report;
    Reporter reporter = reporter_for(state->settings, str_of(path), state->run->listener);

    if (!path || strcmp(path, "-") == 0)
        return !path || state->run->open_report();
    if (inputs_allow_writing(&state->inputs, path, &reporter) != OK)
        return false;

    /* They can be one file already, or become one as the report is made. */
    if (!is_same_file(path, state->settings->output) && !state->run->open_report())
        return false;
    if (!is_same_file(path, state->settings->output))
        return true;
    report_plain(&reporter, OUTPUT_IS_REPORT, NOWHERE);
    return false;
}

/* Warns if the name after -o promises a format that is not written. */
static void check_output_name(const Settings *settings, Reporter *reporter)
{
    Str path = str_of(settings->output);
    Str suffix = extension_of(path);
    const Codec *promised = codec_of_path(path);

    if (settings->count)
        return;
    if (promised && promised != settings->compression)
        REPORT(reporter, MISLEADING_SUFFIX, NOWHERE, str_from(path, str_after_last(path, '.')),
               str_of(settings->compression->name));
    else if (str_among_caseless(suffix, OTHER_SUFFIXES) ||
             (settings->quads && str_among_caseless(suffix, SUFFIXES_WITHOUT_GRAPHS)) ||
             (settings->turtle && str_among_caseless(suffix, "nt nq")))
        REPORT(reporter, MISLEADING_SUFFIX, NOWHERE, suffix,
               settings->turtle  ? STR("Turtle")
               : settings->quads ? STR("N-Quads")
                                 : STR("N-Triples"));
}

static bool prepare_output(RunState *state)
{
    const Settings *settings = state->settings;

    if (settings->output_dir || settings->check)
        return true;
    check_output_name(settings, &state->reporter);
    state->output->compressor = compressor_make(settings->compression, state->shared.threads);
    return inputs_allow_writing(&state->inputs, settings->output, &state->reporter) == OK;
}

static bool prepare(RunState *state)
{
    return prepare_report(state) && prepare_output(state) && read_resources(state) &&
           read_schema(state) && output_open(state->output) == OK;
}

static void report_write_error(RunState *state)
{
    int error = state->output->error;

    bool is_folder = error == EISDIR || str_ends(str_of(state->settings->output), STR("/"));

    ADVISE(&state->reporter, CANNOT_WRITE, NOWHERE,
           is_folder ? STR("-o names one file, and -d a directory to write into") : STR(""),
           str_of(strerror(error)));
}

/* The output is finished after all threads have ended. Otherwise one of them could still fail the
 * run after the old file was replaced, or write progress into the count. */
static void perform(RunState *state)
{
    bool is_prepared = prepare(state);

    if (is_prepared)
        convert_all(state);
    thread_pool_close(state->shared.threads);
    state->run->end_threads();

    bool is_wanted = is_prepared && finish_output(state);
    state->run->is_pipe_closed = state->output->error == EPIPE;
    if (state->output->error && !state->run->is_pipe_closed)
        report_write_error(state);
    if (!state->run->conclude(is_prepared && !has_failed(state) && !state->must_discard_output) &&
        state->output->draft)
        backdate(state->output->draft);
    if (is_wanted && !state->run->tally.has_report_failed && output_commit(state->output) != OK) {
        report_write_error(state);
        state->run->conclude(false);
    }
}

void run(Run *run)
{
    const Settings *settings = run->settings;
    bool has_file = settings->output;
    RunState state = {
        .run = run,
        .settings = settings,
        .shared = {.settings = settings, .threads = thread_pool_open(settings->jobs)},
        .inputs = inputs_make(settings),
        .output = output_new(&run->drafts, settings->output),
        .reporter = reporter_for(settings, has_file ? str_of(settings->output) : STR("<stdout>"),
                                 run->listener),
    };

    state.writer = writer_make(style_for(settings), state.output);
    state.context = (JobContext){.shared = &state.shared,
                                 .inputs = &state.inputs,
                                 .listener = run->listener,
                                 .writer = &state.writer};
    if (!has_file && isatty(STDOUT_FILENO))
        state.context.listener = (Listener){hear_after_lines, &state};

    perform(&state);
    store_free(&state.shared.schema);
    table_free(&state.shared.schema_namespaces);
    table_free(&state.shared.resources);
    inputs_free(&state.inputs);
    writer_free(&state.writer);
    output_free(state.output);
}
