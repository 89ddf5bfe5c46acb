/* Containers and reified statements (Model and Syntax, section 5). */
#pragma once

#include "graph/findings.h"

void check_structure(Checker *checker);
