/* Classes, properties and concepts that nothing defines, in the namespaces of the schema. */
#pragma once

#include "check/findings.h"

void check_definitions(Checker *checker);

/* Whether an indexed store gives the term a type, a parent, a domain or a range. */
bool is_defined(const Store *store, TermId term);
