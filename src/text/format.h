/* Telling from its first bytes what kind of file this is. */
#pragma once

#include "base/memory.h"
#include "base/str.h"
#include "bytes/stream.h"

/* How much of a file its format and encoding are taken from. */
VISIBLE_SIZE(HEAD_SIZE, 64 * KIB, 2 * KIB);

/* The first HEAD_SIZE bytes that lie ahead, or all of an HTML page's head if that is longer. */
Str peek_head(Stream *stream);

/* A kind of file that is not RDF/XML. Its name is null for none. */
typedef struct {
    const char *name;
    const char *advice; /* the command that gets RDF/XML out of such a file, or null */
} Format;

#define USE_ROBOT "robot convert --input FILE --output new.owl would make RDF/XML of it"

bool is_html(Str head);

/* How much precedes the first markup that could be part of an RDF/XML document. */
size_t leading_text_size(Str head);

/* The size of the lines of text, such as HTTP headers, that `head` starts with, if plainly a
 * document follows them. Otherwise 0. */
size_t preamble_size(Str head);

/* The few characters that stand directly before the first markup, on its line, such as a second
 * byte-order mark; or nothing. */
Str stray_mark(Str head);

/* Whether `head` starts as XML or HTML does, though perhaps after HTTP's headers, a stray mark or
 * one stray line. Prose or a program that quotes a document does not. */
bool starts_as_markup(Str head);

/* What a file that is not HTML looks like; or none if it looks like XML. If `mends` is
 * set, text that is followed by an XML declaration counts as XML. */
Format foreign_format(Str head, bool mends);

/* The name of the syntax other than XML that `head` starts in, or null if it shows none. */
const char *other_syntax(Str head);

/* What the lines before a document look like if they may state something, as Turtle does; or null
 * if they are only headers, such as HTTP's, and a few short lines that label the document. */
const char *data_before_document(Str lines);

/* Whether a whole file holds comments, and besides them at most processing instructions. */
bool is_only_comments(Str whole);
