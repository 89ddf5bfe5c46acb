/* What is wrong with one literal, whatever the rest of the graph. */
#pragma once

#include "check/findings.h"

/* It passes any other term. */
void check_literal(Checker *checker, const Term *term, Place place);
