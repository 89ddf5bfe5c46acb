/* What the checks take for granted, though neither the document nor the schema states it. */
#pragma once

#include "check/findings.h"

/* Adds to the document's graph what the schema says of its terms, and the subclasses among the
 * standards' own classes. Then indexes it. */
void imply_schema(Checker *checker);

/* Adds to the indexed graph what only domains and ranges are judged by. A class that it takes more
 * than RDF Schema to judge gets the parent DEFINED_CLASS, and one that nothing defines may get
 * UNDEFINED_CLASS. */
void imply_for_constraints(Checker *checker);
