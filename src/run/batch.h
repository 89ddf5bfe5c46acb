/* Many inputs, converted side by side and delivered in order. Small ones run ahead of their turn
 * into memory; whatever will not fit there is done again when its turn comes. */
#pragma once

#include "run/job.h"

/* Other threads may read it during the run. */
typedef struct {
    _Atomic uint64_t converted, failed, skipped, triples;
    _Atomic uint64_t bytes_read;
    _Atomic bool is_batch; /* there are several operands, or a directory or an archive */
} Tally;

/* Converts the operands of the context's settings. Returns false if the run's one output turned
 * out to be among the inputs. */
bool batch_convert(JobContext context, Tally *tally);
