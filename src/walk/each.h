/* aboutEach and aboutEachPrefix: at a document's end, giving their statements to each member. */
#pragma once

#include "walk/matches.h"
#include "walk/statement.h"

/* aboutEachAttr [6.8]: starts a description whose statements wait for the end of the document. */
Status open_distribution(Walker *walker, const Element *element, Description *description);

/* Makes those statements of each member. */
Status distribute(const Walk *walk, Matches *matches);
