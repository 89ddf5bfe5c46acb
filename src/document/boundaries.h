/* Where the documents of a file begin: the first, if the file is XML at all, and any that is joined
 * to it. */
#pragma once

#include "document/joined.h"
#include "document/reader.h"

/* Refuses a file that is neither XML nor HTML, and moves to the start of its first document. */
Status begin_first_document(Reader *reader);

/* From the end of a root element, or from an error in one, moves to what follows. */
Status find_follower(Reader *reader, Follower *follower);

/* For the document that has been found to follow. It may have an encoding of its own. */
Status begin_next_document(Reader *reader);
