#include "run/run.h"

#include "base/libxml.h"
#include "graph/canonical.h"
#include "graph/namespaces.h"
#include "graph/schema.h"
#include "graph/xsd.h"
#include "run/mistakes.h"
#include "run/resources.h"

#include <errno.h>
#include <unistd.h>

typedef struct {
    Run *run;
    const Settings *settings;
    Shared shared;
    Inputs inputs;
    Output *output;
    Writer writer;
    Reporter reporter; /* about the output */
    JobContext context;
    bool is_spoilt; /* the output must not be put in place, even under --keep-going */
} Stage;

/* On a terminal, a message is easier to read after the triples that came before it. */
static void hear_after_lines(void *context, const Message *message)
{
    Stage *stage = context;

    writer_flush(&stage->writer);
    stage->run->listener.hear(stage->run->listener.context, message);
}

static bool read_resources(Stage *stage)
{
    const char *path = stage->settings->resources;
    Reporter reporter = reporter_for(stage->settings, str_of(path), stage->run->listener);

    if (path)
        resources_read(stage->settings, &stage->shared.resources, &reporter);
    return !reporter.errors;
}

static void survey_schema_file(void *context, const InputResult *file)
{
    Shared *shared = context;

    add_defined_namespaces(&shared->schema_namespaces, &shared->schema,
                           shared->schema.quads.count - file->triples);
}

static bool read_schema(Stage *stage)
{
    const Settings *given = stage->settings;
    Settings settings = {.operands = given->schemas,
                         .selection = given->selection,
                         .base = given->base,
                         .report = given->report,
                         .encoding = given->encoding,
                         .namespaces = given->namespaces,
                         .rules = given->rules,
                         .recover = given->recover,
                         .jobs = 1,
                         .shares_base = given->shares_base,
                         .quiet = given->quiet,
                         .fatal_warnings = given->fatal_warnings,
                         .strict = given->strict};
    Shared shared = {.settings = &settings, .resources = stage->shared.resources};
    JobContext context = stage->context;
    Tally tally = {.hear = survey_schema_file, .context = &stage->shared};

    if (!given->check && !given->infer)
        return true;
    settings.rules.leaves_names_to_sink = false;
    xsd_start();
    stage->shared.schema = schema_make();
    context.shared = &shared;
    context.store = &stage->shared.schema;

    bool is_safe = batch_convert(context, &tally);
    schema_index(&stage->shared.schema);
    return is_safe && !tally_failures(&tally);
}

static bool has_failed(const Stage *stage)
{
    return tally_failures(&stage->run->tally) || stage->reporter.errors || stage->output->error;
}

/* Whether to give out what there is, errors or not. */
static bool is_result_wanted(const Stage *stage, bool has_triples)
{
    return !has_failed(stage) || (stage->settings->rules.keep_going &&
                                  (has_triples || stage->run->tally.inputs[INPUT_CONVERTED]));
}

static void write_canonical(Stage *stage, Store *merged)
{
    const StringList *operands = &stage->settings->operands;
    Str name = operands->count == 1 ? str_of(operands->items[0]) : STR("the merged inputs");
    Reporter reporter = reporter_for(stage->settings, name, stage->run->listener);

    if (is_result_wanted(stage, merged->quads.count))
        canonical_write(merged, stage->settings->stable, stage->shared.threads, &stage->writer,
                        &reporter);
    stage->is_spoilt |= reporter.errors > 0;
}

/* Returns whether the output is to be put in place. */
static bool finish_output(Stage *stage)
{
    Writer *writer = &stage->writer;
    const Tally *tally = &stage->run->tally;

    stage->run->tally.triples += writer->count;
    if (stage->settings->count)
        APPEND(&writer->lines, NUMBER(writer->count), STR("\n"));
    if (writer_flush(writer) != OK || output_close(stage->output) != OK)
        return false;
    if (has_failed(stage) && stage->output->draft)
        backdate(stage->output->draft);
    if (!stage->is_spoilt && is_result_wanted(stage, writer->count))
        return true;
    if (stage->output->draft && tally->is_batch && !stage->settings->rules.keep_going &&
        (writer->count || tally->inputs[INPUT_CONVERTED]))
        report_plain(&stage->reporter, OUTPUT_KEPT, NOWHERE);
    return false;
}

static void convert_all(Stage *stage)
{
    bool merges = stage->settings->canonical && !stage->settings->output_dir;
    Store merged = merges ? store_make() : (Store){0};

    stage->context.store = merges ? &merged : NULL;
    stage->is_spoilt = !batch_convert(stage->context, &stage->run->tally);
    if (merges)
        write_canonical(stage, &merged);
    store_free(&merged);
    stage->context.store = NULL;
    writer_flush(&stage->writer);
    output_drain(stage->output);
}

static bool prepare_report(Stage *stage)
{
    const char *path = stage->settings->report;
    Reporter reporter = reporter_for(stage->settings, str_of(path), stage->run->listener);

    if (!path || strcmp(path, "-") == 0)
        return !path || stage->run->open_report();
    if (inputs_allow_writing(&stage->inputs, path, &reporter) != OK)
        return false;

    /* They can be one file already, or become one as the report is made. */
    if (!is_same_file(path, stage->settings->output) && !stage->run->open_report())
        return false;
    return !is_same_file(path, stage->settings->output) ||
           report_plain(&reporter, OUTPUT_IS_REPORT, NOWHERE) == OK;
}

static bool prepare_output(Stage *stage)
{
    const Settings *settings = stage->settings;

    if (settings->output_dir || settings->check)
        return true;
    check_output_name(settings, &stage->reporter);
    stage->output->compressor = compressor_make(settings->compression, stage->shared.threads);
    return inputs_allow_writing(&stage->inputs, settings->output, &stage->reporter) == OK;
}

static bool prepare(Stage *stage)
{
    return prepare_report(stage) && prepare_output(stage) && read_resources(stage) &&
           read_schema(stage) && output_open(stage->output) == OK;
}

static void report_write_error(Stage *stage)
{
    Arena arena = {0};

    REPORT(&stage->reporter, CANNOT_WRITE, NOWHERE,
           explain_write_error(stage->settings, stage->output->error, &arena));
    arena_free(&arena);
}

/* The output is finished last: a thread that lived on could still fail a run that has replaced
 * the old file, or write its progress into the count. */
static void perform(Stage *stage)
{
    bool is_prepared = prepare(stage);

    if (is_prepared)
        convert_all(stage);
    thread_pool_close(stage->shared.threads);
    stage->run->end_threads();

    bool is_wanted = is_prepared && finish_output(stage);
    stage->run->is_pipe_closed = stage->output->error == EPIPE;
    if (stage->output->error && !stage->run->is_pipe_closed)
        report_write_error(stage);
    stage->run->conclude(is_prepared && !has_failed(stage) && !stage->is_spoilt);
    if (is_wanted && !stage->run->tally.is_unheard && output_commit(stage->output) != OK) {
        report_write_error(stage);
        stage->run->conclude(false);
    }
}

void run(Run *run)
{
    const Settings *settings = run->settings;
    bool has_file = settings->output;
    Stage stage = {
        .run = run,
        .settings = settings,
        .shared = {.settings = settings, .threads = thread_pool_open(settings->jobs)},
        .inputs = inputs_make(settings),
        .output = output_new(&run->drafts, settings->output),
        .reporter = reporter_for(settings, has_file ? str_of(settings->output) : STR("<stdout>"),
                                 run->listener),
    };

    libxml_start_thread();
    stage.writer = writer_make(style_for(settings), stage.output);
    stage.context = (JobContext){&stage.shared, &stage.inputs, &run->drafts, run->listener,
                                 .writer = &stage.writer};
    if (!has_file && isatty(STDOUT_FILENO))
        stage.context.listener = (Listener){hear_after_lines, &stage};

    perform(&stage);
    store_free(&stage.shared.schema);
    table_free(&stage.shared.schema_namespaces);
    table_free(&stage.shared.resources);
    inputs_free(&stage.inputs);
    writer_free(&stage.writer);
    output_free(stage.output);
}
