/* Domains, ranges and the other constraints of RDF Schema (1999, section 3). */
#pragma once

#include "check/findings.h"

void check_constraints(Checker *checker);
