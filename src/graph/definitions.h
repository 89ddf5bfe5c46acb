/* Classes and properties that nothing defines, in the namespaces of the schema. */
#pragma once

#include "graph/check.h"

void check_definitions(const Checker *checker);

/* The namespaces that an indexed schema defines terms in. End with table_free(). */
Table find_namespaces(const Store *schema);

/* Whether an indexed store gives the term a type, a parent, a domain or a range. */
bool is_defined(const Store *store, TermId term);

/* An IRI up to its last "#", or else its last "/" or ":". */
Str namespace_of(Str iri);
