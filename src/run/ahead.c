#include "run/ahead.h"

#include "base/threshold.h"
#include "bytes/archive.h"

/* A larger file waits for its turn and is then sliced. Lines that go to a file of their own, or
 * nowhere, need not be held, so then many more files can go side by side. */
TUNING_SIZE(LARGEST_HELD, MIB, 64);
TUNING_SIZE(LARGEST_AHEAD, 64 * MIB, 64);

/* A job whose messages take more than this is done again in its turn, when none need be held. */
TUNING_SIZE(MOST_HELD_MESSAGES, 256 * KIB, 64);

static void run_ahead(Task *task)
{
    Job *job = (Job *)task;
    const Settings *settings = job->context->shared->settings;
    Stream *bytes = job->outcome == PASSED_OVER ? NULL : job_open(job, NULL);

    if (!bytes)
        return;
    if (job->size > (settings->output_dir || settings->check ? LARGEST_AHEAD : LARGEST_HELD) ||
        is_archive(bytes)) {
        job->outcome = POSTPONED;
        stream_close(bytes);
        return;
    }
    job->needs_brake = job->size > LARGEST_HELD;
    bool has_too_many_lines = job_convert(job, bytes) == HALTED && !settings->output_dir;
    if (has_too_many_lines || reporter_is_full(&job->reporter))
        job->outcome = POSTPONED;
}

Job *job_new_ahead(const JobContext *context, Entry entry)
{
    Job *job = job_new(context, entry);

    job->task.run = run_ahead;
    job->is_ahead = true;
    job->reporter.listener = (Listener){0};
    job->reporter.most_held = MOST_HELD_MESSAGES;
    return job;
}

bool job_must_be_redone(Job *job)
{
    return job->outcome == POSTPONED || (job->target.mirror && target_was_taken(&job->target)) ||
           claims_conflict_with(job->context->claims, &job->claimant);
}

Job *job_renew(Job *job)
{
    Job *renewed = job_new(job->context, job->entry);

    job->entry = (Entry){0};
    job_free(job);
    return renewed;
}
