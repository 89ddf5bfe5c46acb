/* What the unit tests and the fuzzers share. */
#pragma once

#include "document/settings.h"
#include "support/pick.h"
#include "write/writer.h"

#include <stdio.h>

#define TEST_BASE "http://example.org/dir/doc"
#define TEST_NAMESPACES                                                                            \
    "xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:ex='http://example.org/'"

typedef struct {
    Buffer lines, messages;
    Status status;
    uint64_t errors;
    uint64_t triples_from_slices;
} Result;

/* Converts `bytes`, and closes them. Slices go to `threads` threads, whatever `settings.jobs`.
 * The result stops growing at a few MiB, with the status HALTED. End with result_free(). */
Result convert_stream(Stream *bytes, Settings settings, unsigned threads);
Result convert_text(Str document, Settings settings, unsigned threads);

/* A stream of what has been written to a temporary file. One may be open at a time. */
Stream *stream_of_file(FILE *file);

/* A slice needs some text behind it, so a short document gets this much white space at its end. */
void append_padding(Buffer *document);

bool results_equal(const Result *a, const Result *b);
void result_free(Result *result);

/* Whether these are whole lines of N-Triples 1.2, judged without the converter's own code. */
bool is_ntriples(Str lines);

/* Whether a strict reader accepts the term, judged in the same way. */
bool is_strict_iri(Str iri);
bool is_strict_tag(Str tag);

#define PICK(seed, array) ((array)[pick(seed, COUNT(array))])
