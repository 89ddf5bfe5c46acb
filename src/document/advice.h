/* Advice that takes a second reading. An option is named only if it gets further: the document is
 * read again with the option and with the output off, and the triples are counted. */
#pragma once

#include "document/reader.h"

/* For an Advisor, with a Reader as its context. */
void advise(void *context, Message *message, Buffer *storage);
