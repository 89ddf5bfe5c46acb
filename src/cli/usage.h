/* The table of options, and what is printed from it. */
#pragma once

#include "base/buffer.h"

#include <stdio.h>

/* Name in the code, letter, long name, argument, help. */
/* clang-format off */
#define OPTIONS(X) \
    X(OPT_BASE, 'b', "base", "IRI", "base IRI (default: the file's own)") \
    X(OPT_OUTPUT, 'o', "output", "FILE", "write to FILE, not standard output") \
    X(OPT_OUTPUT_DIR, 'd', "output-dir", "DIR", "one .nt for each document, mirroring the tree") \
    X(OPT_UPDATE, 'u', "update", NULL, "with -d: skip documents whose output is newer") \
    X(OPT_INCLUDE, 0, "include", "GLOB", "which members of directories and archives to read") \
    X(OPT_JOBS, 'j', "jobs", "N", "threads (default: one for each processor)") \
    X(OPT_PART, 0, "part", "I/N", "convert only the I-th of N slices of one file") \
    X(OPT_KEEP_GOING, 'k', "keep-going", NULL, "leave out what is faulty or damaged, and go on") \
    X(OPT_RECOVER, 0, "recover", NULL, "-k, but first repair XML that has one plain meaning") \
    X(OPT_NAMESPACE, 0, "namespace", "PREFIX=IRI", "declare a prefix that the documents omit") \
    X(OPT_QUIET, 'q', "quiet", NULL, "no warnings, progress or summary") \
    X(OPT_DIALECT, 0, "dialect", "auto|1999|modern", "which rules to read by (default: both)") \
    X(OPT_BAGS, 0, "bags", "named|all", "which descriptions give a Bag of statements") \
    X(OPT_RESOURCES, 0, "resources", "FILE", "more IRIs for aboutEachPrefix, one a line") \
    X(OPT_STRICT, 0, "strict", NULL, "refuse what would otherwise be repaired") \
    X(OPT_ENCODING, 0, "encoding", "NAME", "override the document's encoding") \
    X(OPT_COUNT, 'c', "count", NULL, "print the number of triples, not the triples") \
    X(OPT_ASCII, 0, "ascii", NULL, "escape the characters outside ASCII") \
    X(OPT_QUADS, 0, "quads", NULL, "N-Quads: each base IRI names a graph") \
    X(OPT_BLANK_PREFIX, 0, "blank-prefix", "TEXT", "start blank node labels with TEXT") \
    X(OPT_CANONICAL, 0, "canonical", NULL, "sorted and labelled by RDFC-1.0, to compare") \
    X(OPT_CHECK, 0, "check", NULL, "report what is wrong with each graph") \
    X(OPT_INFER, 0, "infer", NULL, "add the triples that follow from the schema") \
    X(OPT_SCHEMA, 0, "schema", "FILE", "an RDF schema for --check or --infer") \
    X(OPT_HELP, 'h', "help", NULL, "show this help") \
    X(OPT_VERSION, 'V', "version", NULL, "show the version")
/* clang-format on */

typedef enum {
#define X(id, letter, name, argument, help) id,
    OPTIONS(X)
#undef X
        OPTION_COUNT
} OptionId;

typedef struct {
    char letter;
    const char *name, *argument, *help;
} Option;

extern const Option options[OPTION_COUNT];

/* Each returns whether it could write. */
bool print_help(FILE *stream);
bool print_version(void);

/* Prints the given Strs as a usage error, and exits. */
#define MISUSE(...) misuse(STRS(__VA_ARGS__))
_Noreturn void misuse(const Str *parts, size_t count);
