/* The byte scans that all input passes through, with vector instructions where there are some. */
#pragma once

#include "base/str.h"

/* Whether N-Triples forbids the byte in an IRI. */
bool is_forbidden_in_iri(char c);

typedef enum {
    IRI_PLAIN,      /* it is valid, if it has a scheme or its base is valid */
    IRI_WITH_COLON, /* the same, unless a colon in it is part of an authority */
    IRI_TO_JUDGE,   /* it has a character that is valid only in some places */
    IRI_TO_REPAIR,  /* it has a forbidden byte, or a "/." that could start a dot segment */
} IriLook;

/* How much care an IRI reference needs. */
IriLook scan_iri(Str iri);

/* How many bytes at the start of `text` go into an N-Triples literal unescaped. */
size_t scan_literal(Str text);

/* The index of the first "<", "=" or ">", or `text.size`. */
size_t scan_tag(Str text);

/* How many bytes at the start are ASCII. */
size_t scan_ascii(Str text);

/* How many bytes at the start are zeros. */
size_t scan_zeros(Str text);

/* The index of the first "<!" or "<?", or `text.size`. */
size_t scan_for_section(Str text);

/* A line ends as in XML: at a line feed, a carriage return, or the two together. */
size_t scan_count_lines(Str text);
size_t scan_count_characters(Str text);

/* The portable twins, which also serve for short strings. */
IriLook scan_iri_portable(Str iri);
size_t scan_literal_portable(Str text);
size_t scan_tag_portable(Str text);
size_t scan_count_lines_portable(Str text);
size_t scan_count_characters_portable(Str text);
