/* The conversion of one entry, from opening it to how it went. */
#pragma once

#include "bytes/file.h"
#include "mirror/target.h"
#include "run/claims.h"
#include "run/entry.h"
#include "run/inputs.h"
#include "write/writer.h"

/* What the jobs of a batch share. The fields from `listener` on are only for the job in turn. */
typedef struct {
    const Shared *shared;
    const Inputs *inputs;
    Mirror *mirror;       /* null without --output-dir */
    Str common_directory; /* of the operands, for Turtle */
    Listener listener;
    Writer *writer; /* for the run's one output */
    Store *store;   /* if set, it takes the triples instead */
    Claims *claims;
    _Atomic uint64_t *meter; /* of bytes read */
} JobContext;

typedef enum {
    CONVERTED, /* unless the reporter has errors */
    NOT_FOR_US,
    UP_TO_DATE,
    PASSED_OVER,      /* it was not selected, and only waits its turn to be counted */
    UNOPENED_ARCHIVE, /* it is passed over too, as its content shows an archive */
    POSTPONED,        /* it cannot be done ahead of its turn */
} Outcome;

/* A job that runs ahead of its turn holds its lines and messages. */
typedef struct Job Job;
struct Job {
    Task task;
    const JobContext *context;
    Entry entry;
    FileWatch file;
    FileHash *file_hash;
    Claimant claimant;
    bool is_ahead;
    bool needs_brake;   /* see Sinks */
    bool is_the_output; /* so that output must not be replaced */
    uint64_t size, triples;
    Outcome outcome;
    Reporter reporter;
    Writer writer;
    Target target; /* under --output-dir */
};

/* A reporter for the file with this name. Without a listener it holds its messages. */
Reporter reporter_for(const Settings *settings, Str name, Listener listener);

LineStyle style_for(const Settings *settings);

/* Takes over the entry. The job is in its turn, unless ahead.h makes it. End with job_free(). */
Job *job_new(const JobContext *context, Entry entry);

/* The entry's bytes, decompressed; or null if the entry need not be read, as its outcome then says.
 * If given, `member` is their source, and is taken over. */
Stream *job_open(Job *job, Stream *member);

/* Once the bytes are closed, reports if their file was written to meanwhile. */
void job_check_file(Job *job);

/* Converts the bytes, which are no archive, and closes them. */
Status job_convert(Job *job, Stream *bytes);

void job_free(Job *job);
