/* Splitting, resolving and escaping IRIs (RFC 3986 and 3987). */
#pragma once

#include "base/arena.h"

/* Each part keeps its delimiters, so an absent part is empty and the five join up to the whole. */
typedef struct {
    Str scheme, authority, path, query, fragment;
} IriParts;

IriParts iri_split(Str reference);

/* An absolute IRI without its fragment, and where its parts end. It owns nothing. */
typedef struct {
    Str iri;
    size_t scheme_end, authority_end, directory_end, path_end;
    bool is_valid; /* its owner has found that it is, so what is resolved against it may be too */
    bool is_tidy;  /* its path starts with a slash and has no dot segments */
} Base;

Base iri_base(Str absolute);

/* The size of the scheme with its colon, or 0 for a relative reference. */
size_t iri_scheme_size(Str reference);

/* A quick test that most absolute IRIs pass. */
static inline bool iri_is_on_the_web(Str reference)
{
    return reference.size >= 8 &&
           (!memcmp(reference.data, "http://", 7) || !memcmp(reference.data, "https://", 8));
}

/* A result is its argument, if that needs no change, or else is held by `arena`. */

/* RFC 3986, section 5.2. */
Str iri_resolve(Arena *arena, const Base *base, Str reference);

/* The same, quicker, for a reference that scan_iri() does not find to need repair. */
Str iri_resolve_plain(Arena *arena, const Base *base, Str reference);

/* A reference that resolves against a tidy base to `iri`, which has no dot segments. It is `iri`
 * itself if that has another scheme or authority. */
Str iri_relative(Arena *arena, const Base *base, Str iri);

/* Percent-encodes what N-Triples forbids, and bytes that are not UTF-8. */
Str iri_escape(Arena *arena, Str text);

/* A file's path as the path of an IRI. */
Str iri_escape_path(Arena *arena, Str path);

/* Appends `text` with its percent-encoding undone. */
void iri_append_decoded(Buffer *buffer, Str text);

/* Whether `text` starts with "%" and two hexadecimal digits. */
bool starts_with_percent_code(Str text);

/* An IRI up to the last "/" before any query or fragment. */
Str iri_directory(Str iri);

/* An IRI up to its last "#", or else its last "/" or ":". */
Str iri_namespace(Str iri);
