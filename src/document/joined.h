/* What lies before, between and after the XML documents in a file. */
#pragma once

#include "text/text.h"

typedef enum {
    NOTHING_FOLLOWS,
    NODE_FOLLOWS, /* another node element of the same document, which has no rdf:RDF */
    DOCUMENT_FOLLOWS,
} Follower;

/* Moves to the start of the first document, and if it `mends`, on to a late XML declaration.
 * `*has_text` tells if more than space preceded the markup. */
Status skip_to_first_document(Text *text, Reporter *reporter, bool mends, bool *has_text);

/* From the end of a root element, which may have been a node element, moves to what follows.
 * A document may follow even if there was an error on the way. */
Status skip_to_next_document(Text *text, Reporter *reporter, bool follows_node, Follower *follower);

/* From an error in a document, or from its end, moves to the next one or returns false. `root` is
 * the name of the last one's root, if that is known. The limit on the search counts from `walked`,
 * as the text may already stand further on, by an amount that depends on the parser's blocks. */
bool skip_broken_document(Text *text, uint64_t walked, Str root, bool is_joined, bool is_at_end);
