/* The order of Turtle's statements, predicates and objects, which depends only on the graph. */
#pragma once

#include "base/queue.h"
#include "turtle/nesting.h"

typedef VECTOR(TermId) Subjects;

/* Sorts the quads of each subject, and returns the subjects that start a statement, for the caller
 * to free. `spellings` has the text of each term that is written by one. */
Subjects turtle_sort(Store *store, const Nesting *nesting, const Str *spellings,
                     ThreadPool *threads);
