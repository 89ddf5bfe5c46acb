/* Finding what aboutEachPrefix ranges over, by reading a document a second time. */
#pragma once

#include "convert/reader.h"

/* Offers `matches` each IRI of the reader's current document, and those of --resources. */
Status find_matches(const Reader *reader, Matches *matches);
