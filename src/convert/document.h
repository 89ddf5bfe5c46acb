/* One document, from its text to its triples, in as many readings as it needs. */
#pragma once

#include "convert/origin.h"
#include "convert/settings.h"

typedef struct {
    const Shared *shared;
    Origin origin;
    Walk walk;
    Expansion expansion;
    bool is_page;
    bool has_rdf; /* an rdf:RDF element has been found */
} Document;

/* Everything but aboutEach. The text moves from the document's start to its end. */
Status document_read(Document *document, Text *text);

/* What aboutEach and aboutEachPrefix add. */
Status document_distribute(Document *document);
