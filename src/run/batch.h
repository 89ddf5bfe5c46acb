/* Converts many inputs side by side, and delivers their results in order. A small input runs ahead
 * of its turn on another thread, with its output held in memory. One that does not fit there is
 * converted again when its turn comes. */
#pragma once

#include "run/job.h"

typedef enum {
    INPUT_CONVERTED,
    INPUT_PARTIAL, /* it has errors, and some triples were written */
    INPUT_FAILED,
    INPUT_SKIPPED,
    INPUT_UP_TO_DATE,
    INPUT_PASSED_OVER,
    INPUT_STATUS_COUNT
} InputStatus;

/* Its strings last for the call that it is given to. */
typedef struct {
    Str name;
    InputStatus status;
    uint64_t triples;
    Str output;  /* its file under --output-dir, if it has one */
    Str archive; /* the outermost one that it is in, if any */
} InputResult;

/* Other threads may read `bytes_read` during the run. */
typedef struct {
    uint64_t inputs[INPUT_STATUS_COUNT];
    uint64_t archives_passed_over, triples;
    _Atomic uint64_t bytes_read;
    bool has_other_names; /* some files were passed over that --include could select */
    bool is_batch;        /* there are several operands, or a directory or an archive */

    /* If set, this is called for each input, in order. */
    void (*hear)(void *context, const InputResult *input);
    void *context;
    bool has_report_failed; /* the report has failed, so no further output may be put in place */
} Tally;

static inline uint64_t tally_failures(const Tally *tally)
{
    return tally->inputs[INPUT_PARTIAL] + tally->inputs[INPUT_FAILED];
}

/* Converts the operands of the context's settings. Returns false if the run's one output turned
 * out to be among the inputs. */
bool batch_convert(JobContext context, Tally *tally);
