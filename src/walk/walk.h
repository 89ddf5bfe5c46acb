/* The walker's face: from a loader's tree to triples in a sink. */
#pragma once

#include "load/loader.h"
#include "walk/facts.h"

typedef enum { DIALECT_AUTO, DIALECT_1999, DIALECT_MODERN } Dialect;

typedef struct {
    Dialect dialect;
    bool all_bags;
    bool keep_going;
    bool needs_places;
} Rules;

/* All is borrowed. The facts belongs to one document, which may take several walks. */
typedef struct {
    Rules rules;
    Str base;
    bool base_is_stand_in;
    Str blank_prefix; /* starts every blank node label */
    Sink *sink;
    Reporter *reporter;
    DocumentFacts *facts;
    Splicer *splicer; /* used only if rdf:RDF is the root */
} Walk;

/* Converts every rdf:RDF element, and sets `*found` if there is one. */
Status walk_document(const Walk *walk, Loader *loader, bool *found);

/* Converts the root as one node element. */
Status walk_lone_node(const Walk *walk, Loader *loader);

/* Appends what a document without rdf:RDF looks like, unless its root plainly means to be RDF.
 * A root that is RDF in another namespace gets its own error. */
Status describe_root(Loader *loader, Buffer *description);
