/* The byte scans that all input passes through, with vector instructions where there are some. */
#pragma once

#include "base/str.h"

/* Whether N-Triples forbids the byte in an IRI. */
bool is_forbidden_in_iri(char c);

/* Whether `iri` has no forbidden byte, and no "/." that could start a dot segment. */
bool scan_iri_is_plain(Str iri);

/* How many bytes at the start of `text` go into an N-Triples literal unescaped. */
size_t scan_literal(Str text);

/* How many bytes at the start are ASCII. */
size_t scan_ascii(Str text);

/* The index of the first "<!" or "<?", or `text.size`. */
size_t scan_for_section(Str text);

/* A line ends as in XML: at a line feed, a carriage return, or the two together. */
size_t scan_count_lines(Str text);
size_t scan_count_characters(Str text);

/* The portable twins, which also serve for short strings. */
bool scan_iri_is_plain_portable(Str iri);
size_t scan_literal_portable(Str text);
size_t scan_count_lines_portable(Str text);
size_t scan_count_characters_portable(Str text);
