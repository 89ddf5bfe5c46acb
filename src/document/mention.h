/* Telling XML that has nothing to do with RDF, without parsing it. */
#pragma once

#include "text/text.h"

/* Whether the rest of the text has RDF's namespace, a misspelling of it, or an element RDF. It also
 * says so if the text cannot be read to its end. */
bool mentions_rdf(Text *text);

/* Whether the root declares a namespace for itself that does not end in "#" or "/", as that of a
 * vocabulary would. */
bool has_root_of_plain_xml(Str head);
