/* Terms of RDF, RDF Schema, OWL and XML Schema that are misspelt or misused. */
#pragma once

#include "check/findings.h"

void check_usage(Checker *checker);

/* Warns, once for a term, if it is in the namespace of a vocabulary that lacks it. */
void check_standard_name(Checker *checker, TermId term, Place place);
