/* What the checks of a graph share: the claims that they judge, and the way to report a finding. */
#pragma once

#include "check/prefixes.h"
#include "graph/store.h"
#include "message/report.h"

/* How much was read of a document, and so what can be said to be missing from it. */
typedef enum { CUT_SHORT, WITH_HOLES, WHOLE } Extent;

/* A claim is a triple of the document, with the place where it was stated. */
typedef struct {
    Quad quad;
    Extent extent; /* of its document */
    Place place;
} Claim;

typedef struct {
    Sink sink;
    const Store *schema;
    const Table *namespaces; /* that the schema defines */
    Table own_namespaces;    /* that the document defines, if there are imports */
    bool has_core_of_1999;   /* of RDF Schema, which a graph implies by using that namespace */
    Reporter *reporter;
    Store graph; /* the document, and at the end what the schema says of it */
    VECTOR(Claim) claims;
    size_t document_start; /* the first claim of the current document */
    uint64_t own_errors;   /* in that document */
    Prefixes prefixes;
    Arena shown;
    Table warnings; /* the findings so far, and the problems that are checked once for a term */
} Checker;

/* A term for a message, valid until the next finding is reported. */
Str checker_show(Checker *checker, TermId term);

/* Advice that names a term in N-Triples as the one that was meant, if there is one. */
Str checker_suggest(Checker *checker, Str term);

#define FINDING(checker, problem, place, ...)                                                      \
    checker_report(checker, message_of(problem, place, STRS(__VA_ARGS__)))
void checker_report(Checker *checker, Message message);

/* Whether this is the first time that the problem comes up for the two terms. */
bool checker_is_new(Checker *checker, Problem problem, TermId term, TermId other);
