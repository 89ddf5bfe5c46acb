/* Elements that look like RDF but lie outside every rdf:RDF. Each gets a warning, but only in a
 * document that has an rdf:RDF, so the warnings before the first have to wait for it. */
#pragma once

#include "load/loader.h"

/* One of zeros has met none. End with strays_free(). */
typedef struct {
    Reporter *waiting;
    uint64_t last_offset; /* of the last one, since a root's first elements are walked twice */
} Strays;

/* Warns of the element if it is such a one. Unless the document `has_rdf`, the warning waits. */
void strays_note(Strays *strays, Loader *loader, xmlNode *element, Reporter *reporter,
                 bool has_rdf);

/* Gives `reporter` the warnings that have waited. */
void strays_release(Strays *strays, Reporter *reporter);

void strays_free(Strays *strays);
