/* Running a job ahead of its turn, on another thread, with its lines and messages held in memory.
 */
#pragma once

#include "run/job.h"

/* Like job_new(), for a job to be submitted to a queue. */
Job *job_new_ahead(const JobContext *context, Entry entry);

/* In its turn, whether such a job must be done again: it was too large to hold, or it has used a
 * file, a base or a graph that an earlier one has. */
bool job_must_be_redone(Job *job);

/* Discards it, and gives a new job for its entry, in turn. */
Job *job_renew(Job *job);
