/* The documents of a file, one after another, and what lies between them. */
#pragma once

#include "document/reader.h"

/* Converts up to the first checkpoint from `stop` on, and returns PAUSED; or to the end of the
 * file, and returns the verdict; or until the output is HALTED. */
Status reader_read(Reader *reader, uint64_t stop);

/* How far the current document gets with the output off. */
typedef struct {
    uint64_t triples, errors;
    uint64_t searched;   /* see text_note_search() */
    Problem first_error; /* by its place */
    Place first_place;
} Trial;

/* Reads `text`, which stands at the start of the document and is taken over, up to `most` triples.
 * `option` is TRY_KEEP_GOING, TRY_RECOVER, or NO_SEQUEL for the reader's own options. */
Trial reader_try(const Reader *reader, Text text, Sequel option, uint64_t most);

/* Reports if the current document cannot be converted in parts. */
Status reader_check_split(Reader *reader);
