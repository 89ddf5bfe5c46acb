/* Proving that an element is ill-formed, by matching its tags as far ahead as it takes. A lost end
 * tag may show only at the end of the file. */
#pragma once

#include "text/text.h"

typedef struct {
    uint64_t content;  /* the offset just past the start tag, which identifies the element */
    size_t name_start; /* in the scan's `names` */
} ScannedElement;

/* What the last scan has found, which also answers for the elements that it passed. One of zeros
 * knows nothing. End with tag_scan_free(). */
typedef struct {
    Span covered;                /* from where it started to where it stopped */
    uint64_t outermost;          /* the content offset of the element that it was made for */
    VECTOR(ScannedElement) open; /* where it stopped: none, unless that was at a fault */
    Buffer names;
    uint64_t repaired; /* the end of the last repair, which may have closed elements before it */
    Span doubtful;     /* takes in the damage that an outline has read otherwise than a scan does */
} TagScan;

/* An element, and an offset at which it is the innermost one that is open. */
typedef struct {
    Str name;
    uint64_t content, from;
} ScanQuestion;

/* Notes damaged text in which an outline has found other tags than a scan would. A scan that has
 * passed that text is not trusted about anything after it. */
void tag_scan_doubt(TagScan *scan, Span damage);

static inline bool tag_scan_is_in_doubt(const TagScan *scan)
{
    return scan->covered.from < scan->doubtful.to;
}

/* Whether the last scan has the answer. */
bool tag_scan_knows(const TagScan *scan, ScanQuestion element);

/* Whether the tags stop matching, or the text ends, before the element is closed. */
bool proves_ill_formed(TagScan *scan, Text *text, ScanQuestion element);

void tag_scan_free(TagScan *scan);
