/* A graph in memory: a sink that numbers terms by their N-Triples form. */
#pragma once

#include "base/table.h"
#include "rdf/term.h"

typedef uint32_t TermId;

/* `graph` is the empty term outside N-Quads. */
typedef struct {
    TermId subject, predicate, object, graph;
} Quad;

typedef struct {
    const Quad *items;
    size_t count;
} Quads;

typedef struct {
    Sink sink;
    Table terms;
    Table declarations; /* of prefixes, each once */
    VECTOR(Quad) quads;
    TermId graph;   /* for the triples to come */
    size_t *starts; /* after store_index(), where each subject's quads start */
    Buffer scratch;
} Store;

/* The term 0 is the empty one. End with store_free(). */
Store store_make(void);
void store_free(Store *store);

TermId store_intern(Store *store, const Term *term);

/* Valid until the next term is added. */
static inline Str store_text(const Store *store, TermId term)
{
    return table_key(&store->terms, term);
}

/* The number in `store` of a term of `other`. */
static inline TermId store_copy_term(Store *store, const Store *other, TermId term)
{
    return table_intern(&store->terms, store_text(other, term));
}

/* `number` counts the `declarations`. */
Declaration store_declaration(const Store *store, uint32_t number);

/* The number of an IRI that is given as a string literal, or ABSENT. */
#define STORE_FIND_IRI(store, iri) table_find(&(store)->terms, STR("<" iri ">"))

/* Nothing unless the term is an IRI. */
Str store_iri(const Store *store, TermId term);

static inline bool store_is_blank(const Store *store, TermId term)
{
    return str_starts(store_text(store, term), STR("_"));
}

static inline bool store_is_literal(const Store *store, TermId term)
{
    return str_starts(store_text(store, term), STR("\""));
}

static inline bool store_is_triple_term(const Store *store, TermId term)
{
    return str_starts(store_text(store, term), STR("<<"));
}

/* Sorts the quads by their numbers and drops repeats. */
void store_index(Store *store);

/* From an indexed store. */
Quads store_about(const Store *store, TermId subject);
Quads store_values(const Store *store, TermId subject, TermId predicate);
