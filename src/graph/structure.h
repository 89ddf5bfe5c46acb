/* Containers and reified statements (Model and Syntax, section 5). */
#pragma once

#include "graph/check.h"

void check_structure(Checker *checker);
