/* Whether a lexical form belongs to an XML Schema datatype. */
#pragma once

#include "base/str.h"

/* Once, before any thread checks. */
void xsd_start(void);

/* `type` is the local name. True if we cannot tell. RDF does not trim white space. */
bool xsd_accepts(Str type, Str text);

/* Whether two datatypes, given by their local names, are known to have no value in common. */
bool xsd_are_disjoint(Str type, Str other);
