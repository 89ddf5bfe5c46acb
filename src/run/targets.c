#include "run/targets.h"

static bool commit(Output *output, Reporter *reporter)
{
    if (output_commit(output) == OK)
        return true;
    REPORT(reporter, CANNOT_WRITE_TO, NOWHERE, str_of(output->path),
           str_of(strerror(output->error)));
    return false;
}

bool targets_put_in_place(Targets *targets, Job *job)
{
    uint32_t number = owners_add(&targets->owners, job->entry.name, job->target, &job->old_file,
                                 job->output ? &job->output->file : &job->old_file);

    if (!job->output)
        return false;
    if (targets->pending_checksums && job_replaces_file(job)) {
        PUSH(targets->held, job->output);
        job->output = NULL;
        return true;
    }
    if (!commit(job->output, &job->reporter)) {
        job->triples = 0;
        return false;
    }
    if (targets->pending_checksums)
        PUSH(targets->placed, number);
    return true;
}

void targets_await_checksum(Targets *targets)
{
    targets->pending_checksums++;
}

void targets_settle(Targets *targets, bool is_sound, Reporter *reporter)
{
    targets->is_corrupt |= !is_sound;
    if (--targets->pending_checksums)
        return;
    if (targets->is_corrupt && targets->held.count)
        REPORT(reporter, OLD_OUTPUTS_KEPT, NOWHERE, NUMBER(targets->held.count));
    for (size_t i = 0; i < targets->held.count; i++) {
        if (!targets->is_corrupt)
            commit(targets->held.items[i], reporter);
        output_free(targets->held.items[i]);
    }
    for (size_t i = 0; targets->is_corrupt && i < targets->placed.count; i++) {
        char *path = str_duplicate(owners_path(&targets->owners, targets->placed.items[i]));

        backdate(path);
        free(path);
    }
    targets->held.count = targets->placed.count = 0;
    targets->is_corrupt = false;
}

void targets_free(Targets *targets)
{
    owners_free(&targets->owners);
    free(targets->placed.items);
    free(targets->held.items);
}
