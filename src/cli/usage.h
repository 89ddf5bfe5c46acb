/* The table of options, and what is printed from it. */
#pragma once

#include "base/buffer.h"

#include <stdio.h>

/* Name in the code, the heading above it, letter, long name, argument, help. An argument in
 * brackets may be left out. */
/* clang-format off */
#define OPTIONS(X) \
    X(OPT_BASE, "Input", 'b', "base", "IRI", "base IRI (default: the file's own)") \
    X(OPT_SHARED_BASE, NULL, 0, "shared-base", "IRI", "one base IRI for every input and member") \
    X(OPT_INCLUDE, NULL, 0, "include", "GLOB", "which members of directories and archives to read") \
    X(OPT_EXCLUDE, NULL, 0, "exclude", "GLOB", "which of them not to read") \
    X(OPT_ARCHIVES, NULL, 0, "archives", NULL, "also open the archives among those members") \
    X(OPT_ENCODING, NULL, 0, "encoding", "NAME", "override the document's encoding") \
    X(OPT_NAMESPACE, NULL, 0, "namespace", "PREFIX=IRI", "declare a prefix that the documents omit") \
    X(OPT_OUTPUT, "Output", 'o', "output", "FILE", "write to FILE, not standard output") \
    X(OPT_OUTPUT_DIR, NULL, 'd', "output-dir", "DIR", "one .nt for each document, mirroring the tree") \
    X(OPT_UPDATE, NULL, 'u', "update", NULL, "with -d: skip documents whose output is newer") \
    X(OPT_COMPRESS, NULL, 0, "compress", "gzip|bzip2|xz|zstd", "compress (default: by the suffix after -o)") \
    X(OPT_COUNT, NULL, 'c', "count", NULL, "print the number of triples, not the triples") \
    X(OPT_ASCII, NULL, 0, "ascii", NULL, "escape the characters outside ASCII") \
    X(OPT_FIX_TERMS, NULL, 0, "fix-terms", NULL, "mend the IRIs and tags that strict readers refuse") \
    X(OPT_AS_WRITTEN, NULL, 0, "as-written", NULL, "keep ^^xsd:string and the case of language tags") \
    X(OPT_QUADS, NULL, 0, "quads", NULL, "N-Quads: each base IRI names a graph") \
    X(OPT_BLANK_PREFIX, NULL, 0, "blank-prefix", "TEXT", "start blank node labels with TEXT") \
    X(OPT_SKOLEM, NULL, 0, "skolem", "IRI", "write each blank node as IRI plus its label") \
    X(OPT_KEEP_GOING, "Errors and messages", 'k', "keep-going", NULL, "leave out what is faulty or damaged, and go on") \
    X(OPT_RECOVER, NULL, 0, "recover", NULL, "-k, but first repair what has one plain meaning") \
    X(OPT_STRICT, NULL, 0, "strict", NULL, "refuse what would otherwise be repaired") \
    X(OPT_FATAL_WARNINGS, NULL, 0, "fatal-warnings", NULL, "any warning makes the exit status 1") \
    X(OPT_QUIET, NULL, 'q', "quiet", NULL, "no warnings, progress or summary") \
    X(OPT_REPORT, NULL, 0, "report", "FILE", "record each message and input in JSON Lines") \
    X(OPT_DIALECT, "The rules of 1999", 0, "dialect", "auto|1999|modern", "which rules to read by (default: auto)") \
    X(OPT_BAGS, NULL, 0, "bags", "named|all", "which descriptions give a Bag of statements") \
    X(OPT_RESOURCES, NULL, 0, "resources", "FILE", "more IRIs for aboutEachPrefix, one a line") \
    X(OPT_CANONICAL, "The graph", 0, "canonical", "[stable]", "sorted and labelled by RDFC-1.0, or for diffs") \
    X(OPT_CHECK, NULL, 0, "check", NULL, "report what is wrong with each graph") \
    X(OPT_INFER, NULL, 0, "infer", NULL, "add the triples that follow from the schema") \
    X(OPT_SCHEMA, NULL, 0, "schema", "FILE", "an RDF schema for --check or --infer") \
    X(OPT_JOBS, "The run", 'j', "jobs", "N", "threads (default: one for each processor)") \
    X(OPT_PART, NULL, 0, "part", "I/N", "convert only the I-th of N parts of one file") \
    X(OPT_HELP, NULL, 'h', "help", NULL, "show this help") \
    X(OPT_VERSION, NULL, 'V', "version", NULL, "show the version")
/* clang-format on */

typedef enum {
#define X(id, heading, letter, name, argument, help) id,
    OPTIONS(X)
#undef X
        OPTION_COUNT
} OptionId;

typedef struct {
    const char *heading;
    char letter;
    const char *name, *argument, *help;
} Option;

extern const Option options[OPTION_COUNT];

static inline bool has_optional_argument(const Option *option)
{
    return option->argument && option->argument[0] == '[';
}

/* Each returns whether it could write. */
bool print_help(FILE *stream);
bool print_version(void);

/* Prints the given Strs as a usage error, and exits. */
#define MISUSE(...) misuse(STRS(__VA_ARGS__))
_Noreturn void misuse(const Str *parts, size_t count);
