#include "run/batch.h"

#include "bytes/decompress.h"
#include "bytes/members.h"

#define JOBS_PER_THREAD 5
#define LARGEST_MEMBER_AHEAD MIB

typedef struct {
    JobContext context;
    const Settings *settings;
    Tally *tally;
    Table targets, identities;
    bool met_output;
} Batch;

/* The jobs that run ahead. An archive has its own, since it is opened only in its turn. */
typedef struct {
    Batch *batch;
    Queue jobs;
} Backlog;

typedef struct {
    Backlog *backlog;
    const Entry *top;
    uint64_t count;
} Folder;

static void convert_archive(Batch *batch, Job *job, Stream *bytes);

static bool is_halted(const Batch *batch)
{
    return batch->context.writer->output->error;
}

static bool runs_ahead(const Batch *batch)
{
    return batch->settings->jobs > 1 && !batch->context.store && batch->tally->is_batch;
}

static void put_in_place(Batch *batch, Job *job)
{
    if (job->target.size && job->outcome != NOT_FOR_US)
        table_add(&batch->targets, job->target);
    if (output_commit(&job->output) != OK) {
        REPORT(&job->reporter, CANNOT_WRITE_TO, NOWHERE, job->target,
               str_of(strerror(job->output.error)));
        job->writer.count = 0;
    }
    batch->tally->triples += job->writer.count;
}

static void deliver(Batch *batch, Job *job)
{
    Writer *writer = batch->context.writer;
    Tally *tally = batch->tally;

    if (job->is_ahead) {
        tally->bytes_read += job->size;
        if (!batch->settings->output_dir)
            writer_add_lines(writer, buffer_str(&job->writer.lines), job->writer.count);
        reporter_release(&job->reporter, batch->context.listener);
    }
    if (batch->settings->output_dir)
        put_in_place(batch, job);
    batch->met_output |= job->is_the_output;
    if (job->reporter.errors)
        tally->failed++;
    else if (job->outcome == CONVERTED)
        tally->converted++;
    else
        tally->skipped++;
}

static void run_in_turn(Batch *batch, Job *job, Stream *member)
{
    Stream *bytes = job_open(job, member);

    if (!job->is_the_output && is_archive(bytes)) {
        convert_archive(batch, job, bytes);
    } else {
        job_convert(job, bytes);
        deliver(batch, job);
    }
    job_free(job);
}

static void retire_first(Backlog *backlog)
{
    Batch *batch = backlog->batch;

    if (is_halted(batch)) {
        job_free(queue_cancel(&backlog->jobs));
        return;
    }

    Job *job = queue_take(&backlog->jobs);
    if (job->outcome == POSTPONED || table_find(&batch->targets, job->target) != ABSENT) {
        run_in_turn(batch, job_renew(job), NULL);
    } else {
        deliver(batch, job);
        job_free(job);
    }
}

static void drain(Backlog *backlog)
{
    while (backlog->jobs.first)
        retire_first(backlog);
}

/* An entry can run ahead only if it can be opened again. */
static void add(Backlog *backlog, Entry entry, bool can_reopen, Stream *member)
{
    Batch *batch = backlog->batch;

    if (batch->settings->operands.count > 1 || entry.source == FROM_ARCHIVE)
        entry_distinguish(&entry, &batch->identities);
    if (!can_reopen || !runs_ahead(batch)) {
        drain(backlog);
        run_in_turn(batch, job_new(&batch->context, entry, false), member);
        return;
    }

    queue_submit(&backlog->jobs, &job_new(&batch->context, entry, true)->task);
    if (backlog->jobs.count >= JOBS_PER_THREAD * (size_t)batch->settings->jobs)
        retire_first(backlog);
}

/* Reports, in its turn, on something that is no document. */
static void remark(Backlog *backlog, Str name, Problem problem, Str detail)
{
    Batch *batch = backlog->batch;
    Reporter reporter = reporter_for(batch->settings, name, batch->context.listener);

    drain(backlog);
    REPORT(&reporter, problem, NOWHERE, detail);
    batch->tally->failed += reporter.errors;
}

/* A member is no older than its archive: a new download may bring a change of any date. */
static void date_member(Entry *entry, const Entry *archive, struct timespec modified)
{
    bool is_archive_newer = archive->is_dated && archive->modified.tv_sec >= modified.tv_sec;

    entry->modified = is_archive_newer ? archive->modified : modified;
    entry->is_dated = true;
}

static void add_member(Backlog *backlog, Entry entry, Stream *bytes)
{
    Str ahead = runs_ahead(backlog->batch) ? stream_peek(bytes, LARGEST_MEMBER_AHEAD) : STR("");
    bool is_whole = bytes->ended && !bytes->fault.problem;

    if (is_whole) {
        buffer_append(&entry.bytes, ahead);
        stream_close(bytes);
    }
    add(backlog, entry, is_whole, is_whole ? NULL : bytes);
}

static void visit_member(Folder *archive, Members *members, const Member *member)
{
    const Settings *settings = archive->backlog->batch->settings;
    Buffer path = {0};
    bool stays_inside = tidy_member_name(member->name, &path);

    if (path.size && is_selected(settings->include, buffer_str(&path))) {
        Entry entry = entry_of_member(settings, archive->top, buffer_str(&path), archive->count++);

        entry.source = FROM_ARCHIVE;
        entry.layers = archive->top->layers + 1;
        date_member(&entry, archive->top, member->modified);
        if (!stays_inside)
            remark(archive->backlog, entry.name, ESCAPING_MEMBER, member->name);
        if (member->link.size) {
            remark(archive->backlog, entry.name, LINK_MEMBER, member->link);
            archive->backlog->batch->tally->skipped++;
            entry_free(&entry);
        } else {
            add_member(archive->backlog, entry, members_read(members));
        }
    }
    buffer_free(&path);
}

static void visit_members(Folder *archive, Stream *bytes, Reporter *reporter)
{
    Batch *batch = archive->backlog->batch;
    Members *members = members_open(bytes);

    for (Member member; !is_halted(batch) && members_next(members, &member);)
        visit_member(archive, members, &member);
    drain(archive->backlog);
    if (!is_halted(batch) && members_verify(members, reporter) == OK && !archive->count)
        report_plain(reporter, NO_DOCUMENTS, NOWHERE);
    members_close(members);
}

static void convert_archive(Batch *batch, Job *job, Stream *bytes)
{
    Backlog backlog = {batch, {batch->context.shared->threads}};

    batch->tally->is_batch = true;
    if (batch->settings->parts)
        REPORT(&job->reporter, CANNOT_PART, NOWHERE, STR("it is an archive"));
    else if (job->entry.layers >= MOST_LAYERS)
        REPORT(&job->reporter, PACKED_TOO_DEEP, NOWHERE, NUMBER(MOST_LAYERS));
    else
        visit_members(&(Folder){&backlog, &job->entry, 0}, bytes, &job->reporter);
    batch->tally->failed += job->reporter.errors;
    stream_close(bytes);
}

static bool visit_file(void *context, const char *path, Str below, int error)
{
    Folder *folder = context;
    const Batch *batch = folder->backlog->batch;
    uint64_t index = folder->count++;

    if (error)
        remark(folder->backlog, str_of(path), CANNOT_READ, str_of(strerror(error)));
    else
        add(folder->backlog, entry_of_member(batch->settings, folder->top, below, index), true,
            NULL);
    return !is_halted(batch);
}

static void add_operand(Backlog *backlog, size_t index)
{
    const Settings *settings = backlog->batch->settings;
    Entry entry = entry_of_operand(settings, settings->operands.items[index], index);
    Folder folder = {backlog, &entry, 0};
    struct stat status;
    bool exists = entry.source == FROM_FILE && stat(entry.name.data, &status) == 0;

    if (!exists || !S_ISDIR(status.st_mode)) {
        add(backlog, entry, exists && S_ISREG(status.st_mode), NULL);
        return;
    }
    backlog->batch->tally->is_batch = true;
    directory_visit(entry.name.data, settings->include, visit_file, &folder);
    if (!folder.count)
        remark(backlog, entry.name, NO_DOCUMENTS, STR(""));
    entry_free(&entry);
}

bool batch_convert(JobContext context, Tally *tally)
{
    Batch batch = {context, context.shared->settings, .tally = tally};
    Backlog backlog = {&batch, {context.shared->threads}};

    batch.context.targets = &batch.targets;
    batch.context.meter = &tally->bytes_read;
    tally->is_batch = batch.settings->operands.count > 1;
    for (size_t i = 0; i < batch.settings->operands.count && !is_halted(&batch); i++)
        add_operand(&backlog, i);
    drain(&backlog);
    table_free(&batch.targets);
    table_free(&batch.identities);
    return !batch.met_output;
}
