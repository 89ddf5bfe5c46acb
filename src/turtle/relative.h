/* A filter that makes relative the IRIs that rest on the input's own place, so that Turtle does not
 * depend on where its source lies. Those are the IRIs in the directories that the walker announces.
 * Any other file: IRI was written whole, and stays so. */
#pragma once

#include "graph/store.h"
#include "rdf/iri.h"

/* End with relativizer_free(). */
typedef struct {
    Sink sink;
    Sink *next;
    Base place;
    Table directories;
    Table kept_namespaces; /* the user has asked for a prefix for each, so their IRIs stay whole */
    Arena arena;           /* of the current triple */
} Relativizer;

/* `place` is the IRI where the output is meant to be read, and is borrowed. The directories of
 * `schema` count too, as inference adds its terms. */
Relativizer relativizer_make(Str place, const Store *schema, Sink *next);
void relativizer_free(Relativizer *relativizer);
