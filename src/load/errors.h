/* Putting libxml2's errors into the user's terms. */
#pragma once

#include "load/builder.h"

void on_xml_error(void *parser, LibxmlError *error);

/* Fails the builder for the byte at `offset`, which is not UTF-8. */
void fail_at_bad_byte(Builder *builder, uint64_t offset);
