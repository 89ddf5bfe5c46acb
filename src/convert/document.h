/* One document, from its text to its triples, in as many readings as it needs. */
#pragma once

#include "convert/reader.h"

/* Everything but aboutEach, from the reader's checkpoint to the end of a root, or of a page. */
Status document_read(Reader *reader);

/* How far the current document gets with the output off. */
typedef struct {
    uint64_t triples, errors;
    Problem first_error;
    Place first_place;
} Trial;

/* Reads `text`, which stands at the start of the document and is taken over, up to `most` triples.
 * `option` is TRY_KEEP_GOING, TRY_RECOVER, or NO_SEQUEL for the reader's own options. */
Trial document_try(const Reader *reader, Text text, Sequel option, uint64_t most);

/* What aboutEach and aboutEachPrefix add. */
Status document_distribute(Reader *reader);

/* Reports if a second reading of `text`, which ended with `status`, shows that it has changed. */
Status judge_rereading(const Text *text, Reporter *reporter, Status status);
