/* A compact binary form of numbers, texts and terms, for what a document may hold millions of. */
#pragma once

#include "rdf/term.h"

void encode_number(Buffer *log, uint64_t number);
void encode_text(Buffer *log, Str text);

/* The term may be null. */
void encode_term(Buffer *log, const Term *term);

/* Front coding: only what `text` does not share with the start of `previous`, which it replaces. */
void encode_change(Buffer *log, Buffer *previous, Str text);

/* An earlier text that a log holds in full. All zeros is none. */
typedef struct {
    size_t start, size;
} Model;

/* Like encode_change(), but it can be decoded alone: it points back to `model` for their common
 * start. A text that has little in common with the model is written in full, and replaces it. */
void encode_like(Buffer *log, Model *model, Str text);

/* Each of these takes one item from the start of `log`. Texts point into the log, or else
 * into `arena`. */
uint64_t decode_number(Str *log);
Str decode_text(Str *log);
const Term *decode_term(Str *log, Arena *arena);
Str decode_like(Str *log, Arena *arena);

/* Updates `text`. */
void decode_change(Str *log, Buffer *text);
