/* The DOCTYPE: libxml2 keeps and expands its entities, and we keep them in bounds. */
#pragma once

#include "load/builder.h"

void entities_install(xmlSAXHandler *handler);

/* Whether `more` bytes of expansion are allowed with the input read up to `offset`. */
bool expansion_allows(const Expansion *expansion, uint64_t more, uint64_t offset);

/* Counts `size` bytes that are not in the input, and fails the builder past the limit. */
void expansion_charge(Builder *builder, uint64_t size);
