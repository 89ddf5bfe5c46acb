/* Starting libxml2's parser at any place in a document, and handing it bytes. Every root is parsed
 * within an outer element of ours, which declares the prefixes of --namespace and lets one parser
 * read many documents. */
#pragma once

#include "load/builder.h"

/* Gives the builder a new parser that has had nothing. */
void parser_renew(Builder *builder);

/* Ends the prolog with the outer element, and builds the elements of `start_tags`. */
void parser_open(Builder *builder, Str start_tags);

/* Gives the builder a new parser that stands within the current element, at the boundary, and
 * has had the document's `doctype`. */
void parser_restart(Builder *builder, Str doctype);

/* Whether the parser has gathered so many names that a new one would be faster. */
bool parser_has_many_names(const Builder *builder);

/* Hands over `bytes`, which stand for the text up to `end`. */
void parser_feed(Builder *builder, Str bytes, uint64_t end);

/* Makes libxml2 give out the text that it holds back, and with it the entities in that text. */
void parser_flush(Builder *builder);

/* Hands over XML that is not in the text and builds nothing. */
void parser_feed_unseen(Builder *builder, Str bytes);

/* Appends a start tag from which a parser would build the element again. */
void append_start_tag(Buffer *tags, Str name, const xmlNode *element);
