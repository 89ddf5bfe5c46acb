/* Finding the namespace prefixes that a text uses and never declares. */
#pragma once

#include "base/table.h"

/* Adds them to `undeclared`, in order of their first use. */
void find_undeclared_prefixes(Str text, Table *undeclared);
