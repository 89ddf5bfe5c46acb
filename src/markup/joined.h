/* What lies before, between and after the XML documents in a file. */
#pragma once

#include "text/text.h"

/* Moves to the start of the first document. `*has_text` tells if more than space preceded it. */
Status skip_to_first_document(Text *text, Reporter *reporter, bool *has_text);

/* From the end of a root element, moves to the start of the next document, if there is one. */
Status skip_to_next_document(Text *text, Reporter *reporter, bool *found);

/* After an error, moves to the next XML declaration. Unless the file is known to be joined, that
 * must be near, and follow the end of an RDF element: it could be quoted in a literal. */
bool skip_broken_document(Text *text, bool is_joined);
