/* The walker: it descends a loader's tree, and gives the triples to a sink. */
#pragma once

#include "load/loader.h"
#include "walk/facts.h"
#include "walk/input_label.h"

typedef struct {
    Dialect dialect;
    bool all_bags;
    bool keep_going;
    bool fixes_terms; /* a prefixed name in place of an IRI is expanded */
    bool as_written;  /* xsd:string, malformed terms and the letter case of tags are kept */
    bool needs_places;

    /* The sink checks the graph. It then warns of names that RDF lacks in the walker's stead, and
     * gets the place of each property attribute. */
    bool is_checked;
} Rules;

/* What it means if a document uses the base that it is given, and not an xml:base. */
typedef enum {
    BASE_IS_SOUND,
    BASE_IS_STAND_IN, /* for a pipe, which has none */
    BASE_IS_TAKEN,    /* another input has got the same from its name, and has used it */
} BaseStatus;

/* All is borrowed. The facts belong to one document, which may take several walks. */
typedef struct {
    Rules rules;
    Str base;
    BaseStatus base_status;
    InputLabel label;
    uint64_t document_offset; /* of a later document in a joined file, and otherwise 0 */
    Sink *sink;
    Reporter *reporter;
    DocumentFacts *facts;
} Walk;

/* What a walk has learnt of the root. The owner frees `name`. */
typedef struct {
    Buffer name;
    bool has_rdf;      /* it is an rdf:RDF element or holds one */
    bool is_node;      /* it holds no rdf:RDF, and is a valid node element for walk_lone_node() */
    bool has_template; /* of XSLT, whose content is no data */
    bool is_whole;
} Root;

/* Converts every rdf:RDF element from a checkpoint on, to the end of the root or to a pause. */
Status walk_document(const Walk *walk, Loader *loader, const Checkpoint *from, Root *root);

/* Converts the root as one node element. */
Status walk_lone_node(const Walk *walk, Loader *loader, const Checkpoint *from);
