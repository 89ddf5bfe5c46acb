/* A sink that logs triples on one thread, so that another can give them to the real sink. */
#pragma once

#include "rdf/term.h"

typedef struct {
    Sink sink;
    Buffer log;
    bool is_incomplete; /* something came that must reach the real sink directly */
} TripleLog;

/* Empties a log, which is all zeros at first, to stand in for `target`. */
void triple_log_start(TripleLog *triples, const Sink *target);

/* The places of the triples need `shift`. */
Status triple_log_replay(const TripleLog *triples, Sink *target, Shift shift);

void triple_log_free(TripleLog *triples);
