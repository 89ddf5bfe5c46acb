#include "run/job.h"

#include "bytes/archive.h"
#include "bytes/decompress.h"
#include "convert/convert.h"
#include "graph/canonical.h"
#include "graph/check.h"
#include "graph/infer.h"
#include "graph/turtle.h"
#include "text/encoding.h"
#include "text/format.h"

/* A larger file waits for its turn and is then sliced. Lines that go to a file of their own, or
 * nowhere, need not be held, so then many more files can go side by side. */
TUNING_SIZE(LARGEST_HELD, MIB, 64);
TUNING_SIZE(LARGEST_AHEAD, 64 * MIB, 64);

/* A job whose messages take more than this is done again in its turn, when none need be held. */
TUNING_SIZE(MOST_HELD_MESSAGES, 256 * KIB, 64);

Reporter reporter_for(const Settings *settings, Str name, Listener listener)
{
    return (Reporter){.listener = listener,
                      .file = name,
                      .leniency = settings->strict ? MEND_NOTHING : MEND_ALL,
                      .quiet = settings->quiet,
                      .tells_all =
                          settings->report || (settings->fatal_warnings && settings->quiet)};
}

LineStyle style_for(const Settings *settings)
{
    return (LineStyle){.ascii = settings->ascii,
                       .replaces_newlines = settings->replaces_newlines,
                       .count_only = settings->count,
                       .skolem = str_of(settings->skolem)};
}

static bool is_newer(struct timespec a, struct timespec b)
{
    return a.tv_sec != b.tv_sec ? a.tv_sec > b.tv_sec : a.tv_nsec > b.tv_nsec;
}

static struct timespec later_of(struct timespec a, struct timespec b)
{
    return is_newer(a, b) ? a : b;
}

/* An older file that is moved in, or that a link now leads to, counts from when that happened. */
static struct timespec last_change(Str path, const struct stat *file)
{
    struct timespec changed = later_of(file_written(file), file_changed(file));
    struct stat link;

    return path.size && lstat(path.data, &link) == 0 ? later_of(changed, file_changed(&link))
                                                     : changed;
}

/* Whether the input changed while it was converted. The output is then newer than the input, but
 * does not match it. */
static bool has_changed_meanwhile(const Entry *entry)
{
    struct stat file;

    return entry->is_dated && entry->file.size && stat(entry->file.data, &file) == 0 &&
           is_newer(last_change(entry->file, &file), entry->changed);
}

static Stream *open_file(Job *job)
{
    Entry *entry = &job->entry;
    const struct stat *status = &job->file.status;

    job->file.meter = job->is_ahead ? NULL : job->context->meter;

    Stream *bytes = file_open(entry->source == FROM_FILE ? entry->name.data : NULL, &job->file);
    job->size = bytes->size;
    entry->holder = job->file_hash = bytes->size ? file_hash_new(bytes) : NULL;
    job->is_the_output = inputs_output_is(job->context->inputs, status);
    entry->is_dated = job->context->shared->settings->output_dir && S_ISREG(status->st_mode);
    if (entry->is_dated)
        entry->changed = last_change(entry->file, status);
    return bytes;
}

void job_check_file(Job *job)
{
    if (job->file.has_changed && !job->reporter.counts[FILE_SHRANK])
        report_plain(&job->reporter, FILE_CHANGED, NOWHERE);
}

/* A task cannot wait for other tasks. */
static ThreadPool *threads_for(const Job *job)
{
    return job->is_ahead ? NULL : job->context->shared->threads;
}

Stream *job_open(Job *job, Stream *member)
{
    if (job->entry.source != FROM_ARCHIVE)
        return decompress(open_file(job), threads_for(job));
    return decompress(member ? member : stream_of_memory(buffer_str(&job->entry.bytes), 0), NULL);
}

/* In an encoding that is not like ASCII, only the decoded text can tell. */
static bool is_plainly_no_markup(Stream *bytes)
{
    Str head = str_first(stream_peek(bytes, HEAD_SIZE), HEAD_SIZE);
    Encoding encoding = encoding_of(head, NULL);

    return !starts_as_markup(str_from(head, encoding.bom_size)) &&
           str_equal(str_of(encoding.name), STR("UTF-8"));
}

bool job_dismiss(Job *job, Stream *bytes)
{
    if (!job->entry.is_judged_by_content)
        return false;
    if (job->is_the_output)
        job->outcome = PASSED_OVER;
    else if (is_archive(bytes))
        job->outcome =
            job->context->shared->settings->selection.archives ? CONVERTED : UNOPENED_ARCHIVE;
    else if (is_plainly_no_markup(bytes))
        job->outcome = NOT_FOR_US;
    if (job->outcome == CONVERTED)
        return false;
    job->is_the_output = false;
    stream_close(bytes);
    return true;
}

/* A filter for a job that runs ahead. It halts the job once its messages can no longer be held. */
typedef struct {
    Sink sink;
    Sink *next;
    const Reporter *reporter;
} Brake;

static Status pass_unless_full(Sink *sink, const Triple *triple)
{
    const Brake *brake = (Brake *)sink;

    return reporter_is_full(brake->reporter) ? HALTED : brake->next->take(brake->next, triple);
}

static Status convert_through(Conversion conversion, Sink *sink, Stream *bytes)
{
    Inferrer inferrer = inferrer_make(&conversion.shared->schema, sink);

    conversion.sink = conversion.shared->settings->infer ? &inferrer.sink : sink;

    Status status = convert(&conversion, bytes);
    inferrer_free(&inferrer);
    return status;
}

static Status convert_to_findings(Conversion conversion, Stream *bytes)
{
    const Shared *shared = conversion.shared;
    Checker checker =
        checker_make(&shared->schema, &shared->schema_namespaces, conversion.reporter);
    Status status = convert_through(conversion, &checker.sink, bytes);

    checker_finish(&checker);
    checker_free(&checker);
    return status;
}

static Status convert_to_store(Conversion conversion, Store *store, Str graph, Stream *bytes)
{
    Gatherer gatherer = gatherer_make(store, graph, conversion.reporter);

    return convert_through(
        conversion, conversion.shared->settings->canonical ? &gatherer.sink : &store->sink, bytes);
}

void write_graph(const Settings *settings, Store *store, ThreadPool *threads, Writer *writer,
                 Reporter *reporter)
{
    if (settings->turtle)
        turtle_write(store, threads, writer);
    else
        canonical_write(store, settings->stable, threads, writer, reporter);
}

static Status convert_to_graph(Conversion conversion, Writer *writer, Stream *bytes)
{
    Store store = store_make();
    Status status = convert_to_store(conversion, &store, writer->style.graph, bytes);

    if (!conversion.reporter->errors || conversion.shared->settings->rules.keep_going)
        write_graph(conversion.shared->settings, &store, conversion.threads, writer,
                    conversion.reporter);
    store_free(&store);
    return status;
}

/* Tells the entry from others with its name. A file that is given twice does not differ from
 * itself. */
static uint64_t owner_number(const Job *job)
{
    return hash((HashKey){{0}}, job->entry.source == FROM_ARCHIVE
                                    ? job->entry.name
                                    : FILE_IDENTITY(&job->file.status));
}

/* A check keeps the graphs of its inputs apart. Under --output-dir, the files would collide first.
 */
static bool can_collide(const Job *job, ClaimKind kind)
{
    const Settings *settings = job->context->shared->settings;

    if (!job->entry.may_share_name || settings->check ||
        (settings->output_dir && !settings->keeps_suffix))
        return false;
    return kind == CLAIM_OF_BASE ? job->entry.base_is_from_name
                                 : entry_graph_is_from_name(settings, &job->entry);
}

static bool is_taken(const Job *job, ClaimKind kind)
{
    return can_collide(job, kind) &&
           claims_is_taken(job->context->claims, kind,
                           kind == CLAIM_OF_BASE ? job->entry.base : job->graph, owner_number(job));
}

bool job_has_collided(const Job *job)
{
    return (job->uses_base && is_taken(job, CLAIM_OF_BASE)) ||
           (job->triples && is_taken(job, CLAIM_OF_GRAPH));
}

void job_claim(const Job *job)
{
    if (job->uses_base && can_collide(job, CLAIM_OF_BASE))
        claims_add(job->context->claims, CLAIM_OF_BASE, job->entry.base, owner_number(job));
    if (job->triples && can_collide(job, CLAIM_OF_GRAPH))
        claims_add(job->context->claims, CLAIM_OF_GRAPH, job->graph, owner_number(job));
}

/* For a job whose graph is taken. That is no error unless it has a triple. */
static Status refuse_graph(Job *job, Conversion conversion, Stream *bytes)
{
    Status status = convert_first_triple(conversion, bytes);

    return status == HALTED ? REPORT(&job->reporter, GRAPH_TAKEN, NOWHERE, job->graph) : status;
}

static Conversion conversion_of(Job *job)
{
    const Entry *entry = &job->entry;

    return (Conversion){.shared = job->context->shared,
                        .base = entry->base,
                        .base_status = entry->base_is_stand_in ? BASE_IS_STAND_IN : BASE_IS_SOUND,
                        .uses_base = &job->uses_base,
                        .needs_mention = entry->is_judged_by_content,
                        .reporter = &job->reporter};
}

static Status convert_entry(Job *job, Writer *writer, Stream *bytes)
{
    const Settings *settings = job->context->shared->settings;
    InputLabel label = entry_identify(settings, &job->entry, bytes);
    Conversion conversion = conversion_of(job);

    writer->style.graph = job->graph =
        settings->quads ? entry_graph(settings, &job->entry) : STR("");
    if (!job->is_ahead && is_taken(job, CLAIM_OF_GRAPH))
        return refuse_graph(job, conversion, bytes);
    if (!job->is_ahead && is_taken(job, CLAIM_OF_BASE))
        conversion.base_status = BASE_IS_TAKEN;
    conversion.label = label;
    conversion.threads = threads_for(job);
    if (settings->quads && !settings->graph && job->entry.base_is_stand_in)
        REPORT(&job->reporter, STAND_IN_GRAPH, NOWHERE, conversion.base);
    if (job->context->store)
        return convert_to_store(conversion, job->context->store, writer->style.graph, bytes);
    if (settings->check)
        return convert_to_findings(conversion, bytes);
    if (gathers_graph(settings))
        return convert_to_graph(conversion, writer, bytes);
    conversion.writer = writer;
    conversion.meter = job->context->meter;

    Brake brake = {{.take = pass_unless_full}, &writer->sink, &job->reporter};
    return convert_through(
        conversion, job->is_ahead && job->size > LARGEST_HELD ? &brake.sink : &writer->sink, bytes);
}

/* The output may belong to another input with the same stem: p.nt may come from p.xmp, and not from
 * p.xml. So this checks that the input holds any RDF. */
static void confirm_up_to_date(Job *job, Stream *bytes)
{
    Conversion conversion = conversion_of(job);
    Reporter held = job->reporter;

    held.listener = (Listener){0};
    conversion.reporter = &held;
    if (convert_first_triple(conversion, bytes) == NOT_RDF) {
        job->outcome = NOT_FOR_US;
        reporter_merge(&job->reporter, &held, (Shift){PART_START, PART_START});
    }
    reporter_free(&held);
}

static void look_at_target(Job *job)
{
    if (lstat(job->target.data, &job->old_file) != 0)
        job->old_file = (struct stat){0};
}

/* A file may have appeared at the target since a job ran ahead. */
Str job_find_rival(Job *job)
{
    if (job->target.size && !job_replaces_file(job))
        look_at_target(job);
    return owners_find(job->context->owners, job->target, &job->old_file);
}

/* Decides whether the entry is to be converted into a file under --output-dir. */
static bool open_target(Job *job)
{
    const JobContext *context = job->context;
    const Settings *settings = context->shared->settings;
    const struct stat *old = &job->old_file;

    job->target = entry_target(settings, &job->entry);
    if (job->is_ahead)
        look_at_target(job);
    else
        job->displaced_by = job_find_rival(job);
    if (job->displaced_by.size) {
        /* It is read all the same, as it is no rival if it holds no RDF. */
        job->writer.style.count_only = true;
        return true;
    }
    if (job_replaces_file(job)) {
        if (inputs_hold_target(context->inputs, job->target.data, old)) {
            REPORT(&job->reporter, OUTPUT_IS_INPUT, NOWHERE, job->target);
            return false;
        }
        if (settings->update && job->entry.is_dated && S_ISREG(old->st_mode) &&
            is_newer(file_written(old), job->entry.changed)) {
            job->outcome = UP_TO_DATE;
            return false;
        }
    }
    job->output = output_in_tree(context->drafts, job->target.data);
    job->writer.output = job->output;
    job->output->compressor = compressor_make(settings->compression, threads_for(job));
    return true;
}

/* Whether the input has earned status 1, and so must be tried again by the next --update. */
static bool fails_the_run(const Job *job)
{
    const Settings *settings = job->context->shared->settings;

    for (size_t problem = 0; settings->fatal_warnings && problem < PROBLEM_COUNT; problem++)
        if (job->reporter.counts[problem] && !settings->ignored[problem])
            return true;
    return job->reporter.errors;
}

static void report_rival(Job *job)
{
    bool differs_in_suffix =
        !job->context->shared->settings->keeps_suffix &&
        !str_equal_caseless(file_name_of(job->entry.name), file_name_of(job->displaced_by)) &&
        str_equal_caseless(stem_of(file_name_of(job->entry.name)),
                           stem_of(file_name_of(job->displaced_by)));

    ADVISE(&job->reporter, OUTPUT_TAKEN, NOWHERE,
           differs_in_suffix ? STR("--keep-suffix would give each its own") : STR(""), job->target,
           job->displaced_by);
}

/* Leaves a closed draft if there is something to put in place. */
static void close_target(Job *job)
{
    const Reporter *reporter = &job->reporter;
    Output *output = job->output;
    bool may_be_partial = job->context->shared->settings->rules.keep_going &&
                          !(reporter->counts[DAMAGED] && job_replaces_file(job));
    bool is_wanted =
        output && (reporter->errors ? may_be_partial && job->triples : job->outcome == CONVERTED);

    if (job->displaced_by.size && job->outcome == CONVERTED)
        report_rival(job);
    if (is_wanted && writer_flush(&job->writer) == OK && output_close(output) == OK &&
        (fails_the_run(job) || has_changed_meanwhile(&job->entry)))
        backdate(output->draft);
    if (output && output->error)
        REPORT(&job->reporter, CANNOT_WRITE_TO, NOWHERE, job->target,
               str_of(strerror(output->error)));
    if (!is_wanted || output->error) {
        output_free(output);
        job->output = NULL;
        job->triples = 0;
    }
    writer_free(&job->writer);
}

static uint64_t triples_so_far(const Job *job, const Writer *writer)
{
    return job->context->store ? job->context->store->quads.count : writer->count;
}

void job_convert(Job *job, Stream *bytes)
{
    const Settings *settings = job->context->shared->settings;
    Writer *writer = job->is_ahead || settings->output_dir ? &job->writer : job->context->writer;
    uint64_t before = triples_so_far(job, writer);

    if (job->is_the_output)
        REPORT(&job->reporter, OUTPUT_IS_INPUT, NOWHERE, job->entry.name);
    if (job->is_the_output || (settings->output_dir && !open_target(job))) {
        if (job->outcome == UP_TO_DATE && (!job->entry.is_alone || job->reporter.may_be_foreign))
            confirm_up_to_date(job, bytes);
        else
            stream_close(bytes);
        return;
    }

    Status status = convert_entry(job, writer, bytes);
    job_check_file(job);
    job->triples += triples_so_far(job, writer) - before;
    reporter_summarize(&job->reporter);
    if (status == NOT_RDF)
        job->outcome = NOT_FOR_US;
    if (job->is_ahead &&
        (reporter_is_full(&job->reporter) || (status == HALTED && !settings->output_dir)))
        job->outcome = POSTPONED;
    else if (settings->output_dir)
        close_target(job);
}

static void run_ahead(Task *task)
{
    Job *job = (Job *)task;
    const Settings *settings = job->context->shared->settings;

    if (job->outcome == PASSED_OVER)
        return;

    Stream *bytes = job_open(job, NULL);
    if (job_dismiss(job, bytes))
        return;
    if (job->size > (settings->output_dir || settings->check ? LARGEST_AHEAD : LARGEST_HELD) ||
        is_archive(bytes)) {
        job->outcome = POSTPONED;
        stream_close(bytes);
    } else {
        job_convert(job, bytes);
    }
}

Job *job_new(const JobContext *context, Entry entry, bool is_ahead)
{
    const Settings *settings = context->shared->settings;
    Job *job = NEW(Job);

    job->task.run = run_ahead;
    job->context = context;
    job->entry = entry;
    job->is_ahead = is_ahead;
    job->reporter =
        reporter_for(settings, entry.name, is_ahead ? (Listener){0} : context->listener);
    job->reporter.may_be_foreign =
        entry.is_guess || (entry.is_member && has_xml_suffix(entry.name));
    job->reporter.most_held = MOST_HELD_MESSAGES;
    job->reporter.hides_foreign = entry.is_guess;
    job->writer = writer_make(style_for(settings), NULL);
    return job;
}

Job *job_renew(Job *job)
{
    Job *renewed = job_new(job->context, job->entry, false);

    job->entry = (Entry){0};
    job_free(job);
    return renewed;
}

void job_free(Job *job)
{
    output_free(job->output);
    writer_free(&job->writer);
    reporter_free(&job->reporter);
    entry_free(&job->entry);
    file_hash_free(job->file_hash);
    free(job);
}
