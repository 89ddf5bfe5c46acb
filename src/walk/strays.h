/* Elements that look like RDF but lie outside every rdf:RDF. Each is an error, but a description is
 * one only in a document that is no node element itself. So the errors before the first rdf:RDF
 * have to wait. */
#pragma once

#include "load/loader.h"

/* Set `keeps_going` and zero the rest. End with strays_free(). */
typedef struct {
    bool keeps_going;
    Reporter *waiting;    /* null while no error waits */
    uint64_t last_offset; /* of the last one, since a root's first elements are walked twice */
} Strays;

/* Reports the element if it describes a resource. Unless the document `has_rdf`, the error waits,
 * and this returns OK. */
Status strays_note(Strays *strays, Loader *loader, xmlNode *element, Reporter *reporter,
                   bool has_rdf);

/* Gives `reporter` the errors that have waited. Returns OK if there are none. */
Status strays_release(Strays *strays, Reporter *reporter);

void strays_free(Strays *strays);
