/* The table of options, and what is printed from it. */
#pragma once

#include "base/buffer.h"

#include <getopt.h>
#include <stdio.h>

/* Name in the code, the heading above it, letter, long name, what it does to the Settings, help.
 *
 *   FLAG(field)                     sets the field to true
 *   TEXT(argument, field)           sets it to the value
 *   LIST(argument, field)           adds the value to it
 *   VALUE(argument, field, reader)  sets it to what a function of options.c makes of the value
 *   ACTION(argument, function)      calls a function of options.c
 *   OPTIONAL(argument, function)    the same, but a value counts only after "="
 *   COMMAND(call)                   exits after a call that says whether it succeeded */
/* clang-format off */
#define OPTIONS(X) \
    X(OPT_BASE, "Input", 'b', "base", VALUE("IRI", base, absolute_iri), "base IRI (default: the file's own)") \
    X(OPT_SHARED_BASE, NULL, 0, "shared-base", VALUE("IRI", base, absolute_iri), "one base IRI for every input and member") \
    X(OPT_ANY_NAME, NULL, 0, "any-name", FLAG(selection.any_name), "choose members by their content, not their suffix") \
    X(OPT_INCLUDE, NULL, 0, "include", LIST("GLOB", selection.globs), "which members of directories and archives to read") \
    X(OPT_EXCLUDE, NULL, 0, "exclude", LIST("GLOB", selection.excluded), "which of them not to read") \
    X(OPT_ARCHIVES, NULL, 0, "archives", FLAG(selection.archives), "also open the archives among those members") \
    X(OPT_ENCODING, NULL, 0, "encoding", VALUE("NAME", encoding, known_encoding), "override the document's encoding") \
    X(OPT_NAMESPACE, NULL, 0, "namespace", ACTION("PREFIX=IRI", add_namespace), "declare a prefix that the documents omit") \
    X(OPT_OUTPUT, "Output", 'o', "output", TEXT("FILE", output), "write to FILE, not standard output") \
    X(OPT_OUTPUT_DIR, NULL, 'd', "output-dir", TEXT("DIR", output_dir), "one .nt for each document, mirroring the tree") \
    X(OPT_KEEP_SUFFIX, NULL, 0, "keep-suffix", FLAG(keeps_suffix), "with -d: write a.owl.nt, not a.nt") \
    X(OPT_UPDATE, NULL, 'u', "update", FLAG(update), "with -d: skip documents whose output is up to date") \
    X(OPT_DELETE, NULL, 0, "delete", FLAG(deletes), "with -d: remove the outputs of inputs that are gone") \
    X(OPT_COMPRESS, NULL, 0, "compress", OPTIONAL("gzip|bzip2|xz|zstd", set_compression), "compress (default: by -o's suffix, or gzip)") \
    X(OPT_COUNT, NULL, 'c', "count", FLAG(count), "print the number of triples, not the triples") \
    X(OPT_ASCII, NULL, 0, "ascii", FLAG(ascii), "escape the characters outside ASCII") \
    X(OPT_FIX_TERMS, NULL, 0, "fix-terms", FLAG(rules.fixes_terms), "expand an IRI that is written as xsd:float") \
    X(OPT_AS_WRITTEN, NULL, 0, "as-written", FLAG(rules.as_written), "keep ^^xsd:string, malformed terms and tags' case") \
    X(OPT_TURTLE, NULL, 0, "turtle", FLAG(turtle), "Turtle, nested and sorted, for people to read") \
    X(OPT_QUADS, NULL, 0, "quads", FLAG(quads), "N-Quads: each base IRI names a graph") \
    X(OPT_GRAPH, NULL, 0, "graph", VALUE("IRI", graph, absolute_iri), "N-Quads in this graph; after a / comes the path") \
    X(OPT_BLANK_PREFIX, NULL, 0, "blank-prefix", VALUE("TEXT", blank_prefix, label_start), "start blank node labels with TEXT") \
    X(OPT_SKOLEM, NULL, 0, "skolem", VALUE("IRI", skolem, skolem_iri), "write each blank node as IRI plus its label") \
    X(OPT_KEEP_GOING, "Errors and messages", 'k', "keep-going", FLAG(rules.keep_going), "leave out what is faulty or damaged, and go on") \
    X(OPT_RECOVER, NULL, 0, "recover", FLAG(recover), "-k, but first repair what has one plain meaning") \
    X(OPT_STRICT, NULL, 0, "strict", FLAG(strict), "refuse what would otherwise be repaired") \
    X(OPT_FATAL_WARNINGS, NULL, 0, "fatal-warnings", FLAG(fatal_warnings), "any warning makes the exit status 1") \
    X(OPT_IGNORE, NULL, 0, "ignore", ACTION("CODE", ignore_code), "drop the warnings that end in [CODE]") \
    X(OPT_QUIET, NULL, 'q', "quiet", FLAG(quiet), "no warnings, progress or summary") \
    X(OPT_MESSAGES, NULL, 0, "messages", VALUE("auto|long|short", messages, choice_of), "long shows the place (default: on a terminal)") \
    X(OPT_REPORT, NULL, 0, "report", TEXT("FILE", report), "record each message and input in JSON Lines") \
    X(OPT_DIALECT, "The rules of 1999", 0, "dialect", VALUE("auto|1999|modern", rules.dialect, choice_of), "which rules to read by (default: auto)") \
    X(OPT_BAGS, NULL, 0, "bags", VALUE("named|all", rules.all_bags, choice_of), "which descriptions give a Bag of statements") \
    X(OPT_RESOURCES, NULL, 0, "resources", TEXT("FILE", resources), "more IRIs for aboutEachPrefix, one a line") \
    X(OPT_CANONICAL, "The graph", 0, "canonical", OPTIONAL("stable", set_canonical), "sorted and labelled by RDFC-1.0, or for diffs") \
    X(OPT_CHECK, NULL, 0, "check", FLAG(check), "report what is wrong with each graph") \
    X(OPT_INFER, NULL, 0, "infer", FLAG(infer), "add the triples that follow from the schema") \
    X(OPT_SCHEMA, NULL, 0, "schema", LIST("FILE", schemas), "an RDF schema for --check or --infer") \
    X(OPT_JOBS, "The run", 'j', "jobs", VALUE("N", jobs, job_count), "threads (default: one for each processor)") \
    X(OPT_PART, NULL, 0, "part", ACTION("I/N", set_part), "convert only the I-th of N parts of one file") \
    X(OPT_HELP, NULL, 'h', "help", COMMAND(print_help(stdout)), "show this help") \
    X(OPT_VERSION, NULL, 'V', "version", COMMAND(print_version()), "show the version")
/* clang-format on */

typedef enum {
#define X(id, heading, letter, name, effect, help) id,
    OPTIONS(X)
#undef X
        OPTION_COUNT
} OptionId;

typedef struct {
    const char *heading, *help;
    const char *name, *argument;
    int has_argument; /* as getopt_long() has it */
    char letter;
} Option;

extern const Option options[OPTION_COUNT];

/* For getopt_long(): ours, each with the code FIRST_LONG_CODE plus its id, and then rapper's and
 * riot's. */
#define FIRST_LONG_CODE 256
extern const struct option long_options[];

/* Each returns whether it could write. */
bool print_help(FILE *stream);
bool print_version(void);

/* Prints the given Strs as a usage error, and exits. */
#define MISUSE(...) misuse(STRS(__VA_ARGS__))
_Noreturn void misuse(const Str *parts, size_t count);
