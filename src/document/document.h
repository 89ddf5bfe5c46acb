/* One document, from its text to its triples, in as many readings as it needs. */
#pragma once

#include "document/reader.h"

/* Everything but aboutEach, from the reader's checkpoint to the end of a root, or of a page. */
Status document_read(Reader *reader);

/* What aboutEach and aboutEachPrefix add. */
Status document_distribute(Reader *reader);

/* Reports if a second reading of `text`, which ended with `status`, shows that it has changed. */
Status judge_rereading(const Text *text, Reporter *reporter, Status status);
