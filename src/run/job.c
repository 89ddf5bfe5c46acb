#include "run/job.h"

#include "bytes/archive.h"
#include "bytes/decompress.h"
#include "check/check.h"
#include "graph/canonical.h"
#include "graph/infer.h"
#include "mirror/recipe.h"
#include "run/convert.h"
#include "text/encoding.h"
#include "text/format.h"
#include "turtle/turtle.h"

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

static Stream *open_file(Job *job)
{
    Entry *entry = &job->entry;
    const struct stat *status = &job->file.status;

    job->file.meter = job->is_ahead ? NULL : job->context->meter;

    Stream *bytes = file_open(entry->source == FROM_FILE ? entry->name.data : NULL, &job->file);
    job->size = bytes->size;
    entry->holder = job->file_hash = bytes->size ? file_hash_new(bytes) : NULL;
    job->is_the_output = inputs_output_is(job->context->inputs, status);
    if (job->context->mirror && bytes->size)
        entry->stamp = hash_onto(input_stamp(status), BYTES_OF(bytes->size));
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

/* In an encoding that is not like ASCII, only the decoded text can tell. */
static bool is_plainly_no_markup(Stream *bytes)
{
    Str head = str_first(stream_peek(bytes, HEAD_SIZE), HEAD_SIZE);
    Encoding encoding = encoding_of(head, NULL);

    return !starts_as_markup(str_from(head, encoding.bom_size)) &&
           str_equal(str_of(encoding.name), STR("UTF-8"));
}

/* Whether the head of its bytes shows that --any-name need not read the entry. If so, this sets the
 * outcome and closes them. */
static bool dismiss(Job *job, Stream *bytes)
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

    if (!shared->settings->checks_only_terms)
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

static bool has_used_what_is_taken(const Job *job)
{
    return (job->uses_base && is_taken(job, CLAIM_OF_BASE)) ||
           (job->uses_graph && is_taken(job, CLAIM_OF_GRAPH));
}

bool job_has_collided(Job *job)
{
    return (job->target.mirror && target_was_taken(&job->target)) || has_used_what_is_taken(job);
}

void job_claim(const Job *job)
{
    if (job->uses_base && can_collide(job, CLAIM_OF_BASE))
        claims_add(job->context->claims, CLAIM_OF_BASE, job->entry.base, owner_number(job));
    if (job->uses_graph && can_collide(job, CLAIM_OF_GRAPH))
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

/* Finds the entry's file under --output-dir, and returns whether that is up to date. */
static bool find_target(Job *job)
{
    const Settings *settings = job->context->shared->settings;
    Entry *entry = &job->entry;
    Target *target = &job->target;

    *target = target_make(job->context->mirror,
                          (TargetInput){.name = entry->name,
                                        .relative = entry->relative,
                                        .base = entry->base,
                                        .operand = entry->operand,
                                        .stamp = entry->stamp,
                                        .is_operand = !entry->is_member,
                                        .is_in_archive = entry->source == FROM_ARCHIVE,
                                        .keeps_whole_name = entry->is_judged_by_content},
                          &entry->arena);
    if (!job->is_ahead)
        target_was_taken(target);
    /* Other runs convert the neighbours, so a label can depend only on the entry's own file. */
    entry->serial = JOIN(&entry->arena, STR("u"),
                         NUMBER(hash_onto(0, without_compression_suffix(target->record.path))));
    if (!target_find_up_to_date(target))
        return false;
    job->uses_base = target->record.flags & RECORD_USES_BASE;
    job->uses_graph = target->record.flags & RECORD_HAS_TRIPLES;
    job->graph = settings->quads ? entry_graph(settings, entry) : STR("");
    target->is_up_to_date = job->is_ahead || !has_used_what_is_taken(job);
    return target->is_up_to_date;
}

Stream *job_open(Job *job, Stream *member)
{
    bool is_file = job->entry.source != FROM_ARCHIVE;
    Stream *bytes = is_file  ? open_file(job)
                    : member ? member
                             : stream_of_memory(buffer_str(&job->entry.bytes), 0);

    if (job->context->mirror && find_target(job)) {
        job->outcome = UP_TO_DATE;
        stream_close(bytes);
        return NULL;
    }
    bytes = decompress(bytes, is_file ? threads_for(job) : NULL);
    return dismiss(job, bytes) ? NULL : bytes;
}

/* An entry whose file belongs to a rival is read all the same, as that is no error if it holds no
 * RDF. */
static void open_target(Job *job)
{
    if (job->target.rival.size)
        job->writer.style.count_only = true;
    else
        job->writer.output = target_open(&job->target, threads_for(job));
}

static void close_target(Job *job)
{
    bool is_wanted = job->outcome == CONVERTED &&
                     (!job->reporter.errors ||
                      (job->context->shared->settings->rules.keep_going && job->triples));
    uint64_t uses =
        (job->uses_base ? RECORD_USES_BASE : 0U) | (job->uses_graph ? RECORD_HAS_TRIPLES : 0U);

    if (job->writer.output && is_wanted)
        writer_flush(&job->writer);
    if (!job->writer.output || !target_close(&job->target, is_wanted, uses, &job->reporter))
        job->triples = 0;
    writer_free(&job->writer);
}

/* Reports if the output would overwrite an input. */
static bool would_overwrite_input(Job *job)
{
    const Target *target = &job->target;

    if (job->is_the_output)
        REPORT(&job->reporter, OUTPUT_IS_INPUT, NOWHERE, job->entry.name);
    else if (target->old_file.st_mode && !target->rival.size &&
             inputs_hold_target(job->context->inputs, target->path.data, &target->old_file))
        REPORT(&job->reporter, OUTPUT_IS_INPUT, NOWHERE, target->path);
    return job->reporter.errors;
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

    if (would_overwrite_input(job)) {
        stream_close(bytes);
        return;
    }
    if (settings->output_dir)
        open_target(job);

    Status status = convert_entry(job, writer, bytes);
    job_check_file(job);
    job->triples += triples_so_far(job, writer) - before;
    job->uses_graph = job->triples;
    reporter_summarize(&job->reporter);
    if (status == NOT_RDF)
        job->outcome = NOT_FOR_US;
    if (job->is_ahead &&
        (reporter_is_full(&job->reporter) || (status == HALTED && !settings->output_dir)))
        job->outcome = POSTPONED;
    if (settings->output_dir)
        close_target(job);
}

static void run_ahead(Task *task)
{
    Job *job = (Job *)task;
    const Settings *settings = job->context->shared->settings;

    if (job->outcome == PASSED_OVER)
        return;

    Stream *bytes = job_open(job, NULL);
    if (!bytes)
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
    target_free(&job->target);
    writer_free(&job->writer);
    reporter_free(&job->reporter);
    entry_free(&job->entry);
    file_hash_free(job->file_hash);
    free(job);
}
