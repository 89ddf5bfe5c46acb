/* Reading a document with the output off, to see how far it gets. */
#pragma once

#include "document/reader.h"

typedef struct {
    uint64_t triples, errors;
    uint64_t searched;   /* see text_note_search() */
    Problem first_error; /* by its place */
    Place first_place;
} Trial;

/* Reads `text`, which stands at the start of the reader's document and is taken over, up to `most`
 * triples. `option` is TRY_KEEP_GOING, TRY_RECOVER, or NO_SEQUEL for the reader's own options. */
Trial reader_try(const Reader *reader, Text text, Sequel option, uint64_t most);
