/* One file, from its bytes to the triples of each document in it. */
#pragma once

#include "convert/settings.h"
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

    /* Set by convert(). document.c cannot call it by name, as slices.c, which it uses, calls that.
     */
    Status (*find_matches)(const struct Reader *reader, Matches *matches);
} Conversion;

/* Closes `bytes`. Errors are counted in the reporter even when the result is OK. */
Status convert(const Conversion *conversion, Stream *bytes);

/* The same with the output off: it stops at the first triple, as HALTED, to show what the file is.
 * The reporter may be null. */
Status convert_first_triple(Conversion conversion, Stream *bytes);
