/* Finding the RDF elements in an HTML page, well-formed or not. */
#pragma once

#include "text/text.h"

/* An open element that has namespace declarations, xml:lang or xml:base. */
typedef struct {
    char *name;
    size_t namesakes;    /* open elements of that name inside it */
    size_t opening_size; /* of the page's `opening` without this element */
} PageScope;

typedef struct {
    Text *text;
    bool keeps_going;         /* after a description that lies outside every block */
    Buffer title, base, link; /* from its head; `link` is where it says that its RDF is */
    Buffer doctype;           /* if that declares entities */
    Buffer opening;           /* XML start tags that stand for `scopes` */
    VECTOR(PageScope) scopes;
    uint64_t hidden_until; /* the end of a comment or script, where only RDF tags count */
    bool is_quoted; /* that is raw text, such as a textarea's, so its RDF is not the page's */
    bool is_in_xml_script;
    bool is_in_lost_block; /* one that has had a message, so that its descriptions need none */
    bool lacks_end_tags;
} Page;

/* Borrows `text`, which stands at the start of the page. End with page_close(). */
Page page_open(Text *text, bool keeps_going);

/* Moves the text to the next RDF element, or returns false at the end or at an error. `doctype` and
 * `opening` then hold what is in scope there. The caller moves the text on from the element. */
bool page_next(Page *page, Reporter *reporter);

void page_close(Page *page);
