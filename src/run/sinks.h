/* The chain of sinks that one input's triples go through, for every mode of the program. */
#pragma once

#include "check/check.h"
#include "document/conversion.h"
#include "graph/canonical.h"
#include "graph/infer.h"
#include "turtle/relative.h"

/* A filter that halts the conversion once its messages can no longer be held. */
typedef struct {
    Sink sink;
    Sink *next;
    const Reporter *reporter;
} Brake;

/* Set the first four, and zero the rest. It must then stay where it is. */
typedef struct {
    Writer *writer;
    Store *store; /* if the triples of several inputs are gathered there, in place of the writer */
    bool needs_brake; /* its messages are held, and it is large */
    Str turtle_place; /* what IRIs are written relative to, if anything */
    Store own_store;
    Relativizer relativizer;
    Checker checker;
    Gatherer gatherer;
    Inferrer inferrer;
    Brake brake;
} Sinks;

/* Builds the chain, and sets the conversion's `sink`, and its `writer` if lines can go straight
 * there. */
void sinks_open(Sinks *sinks, Conversion *conversion);

/* Does what needs the input's whole graph, and frees the chain. */
void sinks_close(Sinks *sinks, const Conversion *conversion);

/* Writes a graph that has been gathered, in the form that the settings ask for. */
void write_graph(const Settings *settings, Store *store, ThreadPool *threads, Writer *writer,
                 Reporter *reporter);
