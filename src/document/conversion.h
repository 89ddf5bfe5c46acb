/* What the conversion of one file is given. */
#pragma once

#include "document/settings.h"
#include "walk/matches.h"
#include "write/writer.h"

struct Reader;

/* All is borrowed. */
typedef struct {
    const Shared *shared;
    Str base;
    BaseStatus base_status;
    InputLabel label;
    bool needs_mention; /* the file is NOT_RDF unless it is markup that mentions RDF */
    bool *uses_base;    /* if this is given, it is set once an IRI depends on `base` */
    Reporter *reporter;
    Sink *sink;
    ThreadPool *threads;     /* null if it must stay on one, as within a task */
    Writer *writer;          /* the end of `sink`, if threads can make its lines themselves */
    _Atomic uint64_t *meter; /* of bytes read, if there is one */

    /* Set by convert(). It reads a document again on threads, which only the folders above this one
     * can do. */
    Status (*find_matches)(const struct Reader *reader, Matches *matches);
} Conversion;
