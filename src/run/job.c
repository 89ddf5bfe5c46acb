#include "run/job.h"

#include "bytes/archive.h"
#include "bytes/decompress.h"
#include "mirror/recipe.h"
#include "run/convert.h"
#include "run/sinks.h"
#include "text/encoding.h"
#include "text/format.h"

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
    const Shared *shared = job->context->shared;

    return job->is_ahead || shared->settings->jobs == 1 ? NULL : shared->threads;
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

/* Finds the entry's file under --output-dir, and returns whether that is up to date. */
static bool find_target(Job *job)
{
    Target *target = &job->target;

    *target = entry_target(job->context->mirror, &job->entry);
    if (!job->is_ahead)
        target_was_taken(target);
    if (!target_find_up_to_date(target))
        return false;
    job->claimant.uses_base = target->record.flags & RECORD_USES_BASE;
    job->claimant.uses_graph = target->record.flags & RECORD_HAS_TRIPLES;
    target->is_up_to_date =
        job->is_ahead || !claims_conflict_with(job->context->claims, &job->claimant);
    return target->is_up_to_date;
}

Stream *job_open(Job *job, Stream *member)
{
    bool is_file = job->entry.source != FROM_ARCHIVE;
    Stream *bytes = is_file  ? open_file(job)
                    : member ? member
                             : stream_of_memory(buffer_str(&job->entry.bytes), 0);

    job->claimant = claimant_of(job->context->shared->settings, &job->entry, &job->file.status);
    if (job->context->mirror && find_target(job)) {
        job->outcome = UP_TO_DATE;
        stream_close(bytes);
        return NULL;
    }
    bytes = decompress(bytes, is_file ? threads_for(job) : NULL);
    return dismiss(job, bytes) ? NULL : bytes;
}

/* An entry whose file belongs to an earlier one is read all the same, as that is no error if it
 * holds no RDF. */
static void open_target(Job *job)
{
    if (job->target.other_owner.size)
        job->writer.style.count_only = true;
    else
        job->writer.output = target_open(&job->target, threads_for(job));
}

static void close_target(Job *job)
{
    bool is_wanted = job->outcome == CONVERTED &&
                     (!job->reporter.errors ||
                      (job->context->shared->settings->rules.keep_going && job->triples));
    uint64_t uses = (job->claimant.uses_base ? RECORD_USES_BASE : 0U) |
                    (job->triples ? RECORD_HAS_TRIPLES : 0U);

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
    else if (target->old_file.st_mode && !target->other_owner.size &&
             inputs_hold_target(job->context->inputs, target->path.data, &target->old_file))
        REPORT(&job->reporter, OUTPUT_IS_INPUT, NOWHERE, target->path);
    return job->reporter.errors;
}

static Conversion conversion_of(Job *job, Stream *bytes)
{
    const JobContext *context = job->context;
    InputLabel label =
        entry_identify(context->shared->settings, &job->entry, bytes, context->common_directory);
    bool is_taken = !job->is_ahead && claims_has_base(context->claims, &job->claimant);

    return (Conversion){.shared = context->shared,
                        .base = job->entry.base,
                        .base_status = is_taken                      ? BASE_IS_TAKEN
                                       : job->entry.base_is_stand_in ? BASE_IS_STAND_IN
                                                                     : BASE_IS_SOUND,
                        .label = label,
                        .needs_mention = job->entry.is_judged_by_content,
                        .uses_base = &job->claimant.uses_base,
                        .reporter = &job->reporter,
                        .threads = threads_for(job),
                        .meter = context->meter};
}

/* The entry's graph in N-Quads, or nothing. */
static Str name_graph(Job *job)
{
    const Settings *settings = job->context->shared->settings;

    if (settings->quads && !settings->graph && job->entry.base_is_stand_in)
        REPORT(&job->reporter, STAND_IN_GRAPH, NOWHERE, job->entry.base);
    return settings->quads ? entry_graph(settings, &job->entry) : STR("");
}

/* For a job whose graph another input has used. That is no error unless it has a triple. */
static Status refuse_graph(Job *job, Conversion conversion, Stream *bytes)
{
    conversion.threads = NULL;
    Status status = convert_first_triple(conversion, bytes);

    return status == HALTED ? REPORT(&job->reporter, GRAPH_TAKEN, NOWHERE, job->claimant.graph)
                            : status;
}

static uint64_t triples_so_far(const Job *job, const Writer *writer)
{
    return job->context->store ? job->context->store->quads.count : writer->count;
}

Status job_convert(Job *job, Stream *bytes)
{
    const JobContext *context = job->context;
    Writer *writer = job->is_ahead || context->mirror ? &job->writer : context->writer;
    uint64_t before = triples_so_far(job, writer);
    Status status;

    if (would_overwrite_input(job)) {
        stream_close(bytes);
        return FAILED;
    }
    if (context->mirror)
        open_target(job);

    Conversion conversion = conversion_of(job, bytes);
    writer->style.graph = name_graph(job);
    if (!job->is_ahead && claims_has_graph(context->claims, &job->claimant)) {
        status = refuse_graph(job, conversion, bytes);
    } else {
        Sinks sinks = {.writer = writer,
                       .store = context->store,
                       .needs_brake = job->needs_brake,
                       .turtle_place = job->entry.turtle_place};

        sinks_open(&sinks, &conversion);
        status = convert(&conversion, bytes);
        sinks_close(&sinks, &conversion);
    }
    job_check_file(job);
    reporter_summarize(&job->reporter);
    job->triples = triples_so_far(job, writer) - before;
    job->claimant.uses_graph = job->triples;
    job->outcome = status == NOT_RDF ? NOT_FOR_US : CONVERTED;
    if (context->mirror)
        close_target(job);
    return status;
}

Job *job_new(const JobContext *context, Entry entry)
{
    const Settings *settings = context->shared->settings;
    Job *job = NEW(Job);

    job->context = context;
    job->entry = entry;
    job->reporter = reporter_for(settings, entry.name, context->listener);
    job->reporter.may_be_foreign =
        entry.is_guess || (entry.is_member && has_xml_suffix(entry.name));
    job->reporter.hides_foreign = entry.is_guess;
    job->writer = writer_make(style_for(settings), NULL);
    return job;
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
