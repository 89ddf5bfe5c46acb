#include "run/batch.h"

#include "bytes/archive.h"
#include "bytes/decompress.h"
#include "run/ahead.h"

#include <errno.h>

TUNING_SIZE(JOBS_PER_THREAD, 5, 1);
TUNING_SIZE(LARGEST_MEMBER_AHEAD, MIB, 64);

typedef struct {
    JobContext context;
    const Settings *settings;
    Tally *tally;
    Table identities;
    Claims claims;
    Str archive;        /* the outermost one that is being read */
    uint64_t documents; /* entries that have been met, less those that proved to be archives */
    bool met_output;
} Batch;

/* The jobs that run ahead. An archive has its own, since it is opened only in its turn. */
typedef struct {
    Batch *batch;
    Queue queue;
} JobQueue;

typedef struct {
    JobQueue *jobs;
    const Entry *top;
    uint64_t count;     /* of the members that are read */
    uint64_t documents; /* how many inputs the batch had met before it */
    bool has_archive;   /* that is passed over */
} Folder;

static void convert_archive(Batch *batch, Job *job, Stream *bytes);

static bool is_halted(const Batch *batch)
{
    return batch->context.writer->output->error || batch->tally->has_report_failed;
}

static bool runs_ahead(const Batch *batch)
{
    return batch->settings->jobs > 1 && !batch->context.store && batch->tally->is_batch;
}

static void count_input(Batch *batch, InputResult result)
{
    Tally *tally = batch->tally;

    if (!str_equal(result.name, batch->archive))
        result.archive = batch->archive;
    tally->inputs[result.status]++;
    if (tally->hear)
        tally->hear(tally->context, &result);
}

static InputStatus status_of(const Job *job)
{
    if (job->reporter.errors)
        return job->triples && !job->context->shared->settings->check ? INPUT_PARTIAL
                                                                      : INPUT_FAILED;
    return job->outcome == CONVERTED    ? INPUT_CONVERTED
           : job->outcome == UP_TO_DATE ? INPUT_UP_TO_DATE
           : job->outcome == NOT_FOR_US ? INPUT_SKIPPED
                                        : INPUT_PASSED_OVER;
}

/* Under --output-dir, puts the job's file in place. Returns whether it has one. */
static bool deliver_target(Batch *batch, Job *job)
{
    Mirror *mirror = batch->context.mirror;
    bool is_document = job->outcome == CONVERTED || job->outcome == UP_TO_DATE;
    bool has_output = is_document && !batch->tally->has_report_failed &&
                      target_deliver(&job->target, &job->reporter);

    if (!has_output)
        job->triples = 0;
    if (job->reporter.errors)
        survey_spare(&mirror->survey, job->entry.operand, job->entry.relative);
    batch->tally->triples += job->triples;
    return has_output;
}

static void deliver(Batch *batch, Job *job)
{

    if (job->is_ahead) {
        batch->tally->bytes_read += job->size;
        if (!batch->settings->output_dir)
            writer_add_lines(batch->context.writer, buffer_str(&job->writer.lines),
                             job->writer.count);
        reporter_release(&job->reporter, batch->context.listener);
    }
    claims_add(&batch->claims, &job->claimant);
    batch->documents -=
        job->entry.is_guess && job->outcome != CONVERTED && job->outcome != UP_TO_DATE;
    batch->tally->archives_passed_over += job->outcome == UNOPENED_ARCHIVE;
    bool has_output = batch->context.mirror && deliver_target(batch, job);
    batch->met_output |= job->is_the_output;
    count_input(batch, (InputResult){.name = job->entry.name,
                                     .status = status_of(job),
                                     .triples = job->triples,
                                     .output = has_output ? job->target.path : STR("")});
}

static void run_in_turn(Batch *batch, Job *job, Stream *member)
{
    Stream *bytes = job_open(job, member);

    if (!bytes) {
        deliver(batch, job);
    } else if (!job->is_the_output && is_archive(bytes)) {
        convert_archive(batch, job, bytes);
    } else {
        job_convert(job, bytes);
        deliver(batch, job);
    }
    job_free(job);
}

static void retire_first(JobQueue *jobs)
{
    Batch *batch = jobs->batch;

    if (is_halted(batch)) {
        job_free(queue_cancel(&jobs->queue));
        return;
    }

    Job *job = queue_take(&jobs->queue);
    if (job_must_be_redone(job)) {
        run_in_turn(batch, job_renew(job), NULL);
    } else {
        deliver(batch, job);
        job_free(job);
    }
}

static void drain(JobQueue *jobs)
{
    while (jobs->queue.first)
        retire_first(jobs);
}

static void submit(JobQueue *jobs, Job *job)
{
    queue_submit(&jobs->queue, &job->task);
    if (jobs->queue.count >= JOBS_PER_THREAD * (size_t)jobs->batch->settings->jobs)
        retire_first(jobs);
}

/* An entry can run ahead only if it can be opened again, and would then be the same. */
static void add(JobQueue *jobs, Entry entry, bool can_reopen, Stream *member)
{
    Batch *batch = jobs->batch;

    batch->documents++;
    if (batch->settings->operands.count > 1 || entry.source == FROM_ARCHIVE) {
        entry.may_share_name = true;
        entry_distinguish(&entry, &batch->identities);
    }
    if (can_reopen && (entry.is_member || !entry.base_is_stand_in) && runs_ahead(batch)) {
        submit(jobs, job_new_ahead(&batch->context, entry));
    } else {
        drain(jobs);
        run_in_turn(batch, job_new(&batch->context, entry), member);
    }
}

/* What the user has left out of this run is not gone, so its outputs are not stale. */
static void spare_outputs(const Folder *folder, Str path)
{
    const Entry *top = folder->top;
    Buffer relative = {0};

    APPEND(&relative, top->is_member ? top->relative : STR(""), top->is_member ? STR("/") : STR(""),
           path);
    survey_spare(&folder->jobs->batch->context.mirror->survey, top->operand, buffer_str(&relative));
    buffer_free(&relative);
}

/* Nor is anything known to be gone from an operand that cannot be read to its end. */
static void note_unfinished(Batch *batch, const Entry *entry)
{
    if (batch->context.mirror)
        survey_note_unfinished(&batch->context.mirror->survey, entry->operand);
}

/* Counts a file that is not selected. It is queued only if the report must list it in order. */
static void pass_over(Folder *folder, Str path)
{
    Batch *batch = folder->jobs->batch;
    bool is_selectable =
        !is_hidden(path) && !is_excluded(&batch->settings->selection, folder->top->name, path);
    bool is_archive = is_selectable && is_archive_name(path);

    if (batch->context.mirror && (!is_selectable || batch->settings->selection.globs.count))
        spare_outputs(folder, path);
    folder->has_archive |= is_archive;
    batch->tally->archives_passed_over += is_archive;
    batch->tally->has_other_names |=
        is_selectable && !is_archive && !batch->settings->selection.any_name;
    if (!batch->tally->hear) {
        batch->tally->inputs[INPUT_PASSED_OVER]++;
        return;
    }

    Job *job =
        job_new_ahead(&batch->context, entry_of_member(batch->settings, folder->top, path, 0));
    job->entry.is_guess = false;
    job->outcome = PASSED_OVER;
    submit(folder->jobs, job);
}

/* Gives a message about something that is not a document, after those of the jobs before it. If it
 * is an error, that counts as a failed input. */
static void report_message_in_turn(JobQueue *jobs, Str name, Message message)
{
    Batch *batch = jobs->batch;
    Reporter reporter = reporter_for(batch->settings, name, batch->context.listener);

    batch->documents++;
    drain(jobs);
    if (report(&reporter, message) != OK)
        count_input(batch, (InputResult){.name = name, .status = INPUT_FAILED});
}

static void report_in_turn(JobQueue *jobs, Str name, Problem problem, Str detail)
{
    report_message_in_turn(jobs, name, (Message){.problem = problem, .arguments = {detail}});
}

/* Whether it shows only in an entry's turn if it is a document, as it does for an archive. */
static bool counts_documents_late(const Selection *selection)
{
    return selection->archives || selection->globs.count || selection->any_name;
}

static void warn_if_no_documents(const Folder *folder)
{
    Batch *batch = folder->jobs->batch;
    const Selection *selection = &batch->settings->selection;

    if (counts_documents_late(selection))
        drain(folder->jobs);
    if (batch->documents == folder->documents && !is_halted(batch))
        report_message_in_turn(
            folder->jobs, folder->top->name,
            (Message){.problem = selection->any_name ? NO_DOCUMENTS_BY_CONTENT : NO_DOCUMENTS,
                      .advice = folder->has_archive
                                    ? STR("--archives would open the archives in it")
                                    : STR("")});
}

static void add_member(JobQueue *jobs, Entry entry, Stream *bytes)
{
    Str ahead = runs_ahead(jobs->batch) ? stream_peek(bytes, LARGEST_MEMBER_AHEAD) : STR("");
    bool is_whole = bytes->ended && !bytes->error.problem;

    if (is_whole) {
        buffer_append(&entry.bytes, ahead);
        stream_close(bytes);
    }
    add(jobs, entry, is_whole, is_whole ? NULL : bytes);
}

static void visit_member(Folder *folder, Archive *archive, const Member *member, Str path,
                         bool escapes)
{
    Batch *batch = folder->jobs->batch;
    Selection by_name = batch->settings->selection;

    by_name.any_name = false;

    Entry entry = member->is_sole && !is_selected(&by_name, folder->top->name, path)
                      ? entry_of_content(folder->top)
                      : entry_of_member(batch->settings, folder->top, path, folder->count++);

    entry.source = FROM_ARCHIVE;
    entry.layers = folder->top->layers + 1;
    if (escapes)
        report_in_turn(folder->jobs, entry.name, ESCAPING_MEMBER, member->name);
    if (member->error.problem) {
        note_unfinished(batch, &entry);
        report_in_turn(folder->jobs, entry.name, member->error.problem,
                       str_of(member->error.detail));
    } else if (member->is_link) {
        report_in_turn(folder->jobs, entry.name, LINK_MEMBER,
                       member->link.size ? member->link : STR("another file"));
        count_input(batch, (InputResult){.name = entry.name, .status = INPUT_SKIPPED});
    } else {
        add_member(folder->jobs, entry, archive->read(archive));
        return;
    }
    entry_free(&entry);
}

/* A zip of one file is that file, whatever its name, unless the user has chosen among its names. */
static bool is_wanted(const Folder *folder, const Member *member, Str path)
{
    const Selection *selection = &folder->jobs->batch->settings->selection;

    if (member->is_link && !member->is_sole && is_judged_by_content(selection, path))
        return false;
    return is_selected(selection, folder->top->name, path) ||
           (member->is_sole && !is_excluded(selection, folder->top->name, path) &&
            (folder->top->is_member || !selection->globs.count));
}

static void visit_members(Folder *folder, Stream *bytes, Reporter *reporter)
{
    Batch *batch = folder->jobs->batch;
    Archive *archive = archive_open(bytes, batch->context.shared->threads);
    Buffer path = {0};

    for (Member member; !is_halted(batch) && archive->next(archive, &member); path.size = 0) {
        bool stays_inside = tidy_member_name(member.name, &path);

        if (path.size && (member.error.problem || is_wanted(folder, &member, buffer_str(&path)))) {
            visit_member(folder, archive, &member, buffer_str(&path), !stays_inside);
        } else if (member.error.problem) {
            drain(folder->jobs);
            REPORT(reporter, member.error.problem, NOWHERE, str_of(member.error.detail));
        } else if (path.size) {
            pass_over(folder, buffer_str(&path));
        }
    }
    drain(folder->jobs);
    if (!folder->top->is_member && !reporter->errors)
        warn_if_no_documents(folder);
    buffer_free(&path);
    archive->close(archive);
}

/* A checksum around the whole archive is known only after its members have been converted. */
static void convert_archive(Batch *batch, Job *job, Stream *bytes)
{
    JobQueue jobs = {batch, {.threads = batch->context.shared->threads}};
    Mirror *mirror = bytes->is_decompressed ? batch->context.mirror : NULL;
    Str outer = batch->archive;

    batch->documents--;
    batch->tally->is_batch = true;
    batch->archive = outer.size ? outer : job->entry.name;
    if (mirror)
        mirror_await_checksum(mirror);
    if (batch->settings->parts)
        REPORT(&job->reporter, CANNOT_PART, NOWHERE, STR("it is an archive"));
    else if (job->entry.layers >= MOST_LAYERS)
        REPORT(&job->reporter, PACKED_TOO_DEEP, NOWHERE, NUMBER(MOST_LAYERS));
    else
        visit_members(&(Folder){.jobs = &jobs, .top = &job->entry, .documents = batch->documents},
                      bytes, &job->reporter);
    if (mirror)
        mirror_settle(mirror, !bytes->error.problem, &job->reporter);
    stream_close(bytes);
    job_check_file(job);
    if (job->reporter.errors) {
        note_unfinished(batch, &job->entry);
        count_input(batch, (InputResult){.name = job->entry.name, .status = INPUT_FAILED});
    }
    batch->archive = outer;
}

/* What the run itself writes into the tree is no input that was passed over. */
static bool is_own_output(const Settings *settings, Str path)
{
    return str_starts(file_name_of(path), STR(DRAFT_PREFIX)) ||
           (settings->output_dir && (str_among(extension_of(path), "nt nq") ||
                                     str_equal(extension_of(path), output_suffix(settings))));
}

static bool visit_file(void *context, const Found *found)
{
    Folder *folder = context;
    Batch *batch = folder->jobs->batch;
    const Selection *selection = &batch->settings->selection;
    bool is_ours = is_own_output(batch->settings, found->below);

    if (found->error) {
        folder->count++;
        note_unfinished(batch, folder->top);
        report_in_turn(folder->jobs, str_of(found->path), CANNOT_READ,
                       str_of(strerror(found->error)));
    } else if (found->is_selected && !(is_ours && is_judged_by_content(selection, found->below))) {
        Entry entry = entry_of_member(batch->settings, folder->top, found->below, folder->count++);

        entry.may_share_name = found->has_namesake;
        add(folder->jobs, entry, true, NULL);
    } else if (!is_ours) {
        pass_over(folder, found->below);
    }
    return !is_halted(batch);
}

static void add_directory(JobQueue *jobs, const Entry *entry)
{
    const Selection *selection = &jobs->batch->settings->selection;

    if (counts_documents_late(selection))
        drain(jobs);

    Folder folder = {.jobs = jobs, .top = entry, .documents = jobs->batch->documents};
    jobs->batch->tally->is_batch = true;
    directory_visit(entry->name.data, selection, visit_file, &folder);
    warn_if_no_documents(&folder);
}

static Str advice_on_missing_operand(const Settings *settings, Str operand)
{
    if (settings->canonical && str_equal(operand, STR("stable")))
        return STR("the option needs an equals sign: --canonical=stable");
    if (settings->compression && codec_named(operand))
        return STR("--compress needs an equals sign before its format");
    return STR("");
}

static void add_operand(JobQueue *jobs, size_t index)
{
    const Settings *settings = jobs->batch->settings;
    Entry entry = entry_of_operand(settings, settings->operands.items[index], index);
    struct stat status;
    bool exists = entry.source == FROM_FILE && stat(entry.name.data, &status) == 0;
    Str advice = exists ? STR("") : advice_on_missing_operand(settings, entry.name);

    if (exists && S_ISDIR(status.st_mode)) {
        add_directory(jobs, &entry);
    } else if (advice.size) {
        report_message_in_turn(jobs, entry.name,
                               (Message){.problem = CANNOT_READ,
                                         .arguments = {str_of(strerror(ENOENT))},
                                         .advice = advice});
    } else {
        add(jobs, entry, exists && S_ISREG(status.st_mode), NULL);
        return;
    }
    entry_free(&entry);
}

bool batch_convert(JobContext context, Tally *tally)
{
    Batch batch = {.context = context, .settings = context.shared->settings, .tally = tally};
    JobQueue jobs = {&batch, {.threads = context.shared->threads}};

    batch.context.claims = &batch.claims;
    batch.context.meter = &tally->bytes_read;
    tally->is_batch = batch.settings->operands.count > 1;
    for (size_t i = 0; i < batch.settings->operands.count && !is_halted(&batch); i++)
        add_operand(&jobs, i);
    drain(&jobs);
    table_free(&batch.identities);
    claims_free(&batch.claims);
    return !batch.met_output;
}
