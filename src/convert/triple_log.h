/* A sink that records triples on one thread, so that another can give them to the real sink. */
#pragma once

#include "rdf/term.h"

typedef struct {
    Sink sink;
    Buffer log;
    bool is_incomplete; /* something came that must reach the real sink directly */
} Recorder;

/* Empties a recorder, which is all zeros at first, to stand in for `target`. */
void recorder_start(Recorder *recorder, const Sink *target);

/* The places of the triples need `shift`. */
Status recorder_replay(const Recorder *recorder, Sink *target, Shift shift);

void recorder_free(Recorder *recorder);
