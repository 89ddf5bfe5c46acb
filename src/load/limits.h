/* Stopping the builder: at an error of libxml2's, or past a limit on names or expansion. */
#pragma once

#include "load/builder.h"

/* Where libxml2 stands in the text. This is exact only in a callback. */
static inline uint64_t parser_offset(const Builder *builder)
{
    const xmlParserInput *input = builder->parser.context->inputTab[0];

    return builder->parser.fed - (uint64_t)(input->end - input->cur);
}

/* The same at any time, and never before the end of the last tag. */
uint64_t builder_offset(const Builder *builder);

/* Notes a warning about a name, at the place where libxml2 is. */
void builder_warn(Builder *builder, Problem problem, Str name);

/* Notes the first problem, at the place where libxml2 is. */
void builder_fail(Builder *builder, Problem problem, Str detail);

/* Fails the builder if its parser has gathered too many names. */
void builder_count_names(Builder *builder);

/* The same for a callback, which also stops `parser` if the builder has stopped. */
void builder_count_names_or_stop(xmlParserCtxt *parser);

/* Fails the builder unless entities may expand to `more` bytes. */
void expansion_check(Builder *builder, uint64_t more);

/* The same, and counts the bytes. */
void expansion_charge(Builder *builder, uint64_t size);
