/* Operands and output names that suggest a slip on the command line, and what to say to them. */
#pragma once

#include "convert/settings.h"

/* Whether rapper or riot knows a syntax by this name. */
bool is_syntax_name(Str name);

/* Appends the path that a file: URL stands for. */
void append_path_of_url(Buffer *path, Str url);

/* Warns if the name after -o is that of a syntax, or promises a format that is not written. */
void check_output_name(const Settings *settings, Reporter *reporter);

/* For a failure to write the run's one output; or nothing. */
Str advice_on_write_error(const Settings *settings, int error);

/* For an operand that names no file: what was probably meant, as advice. The
 * problem is CANNOT_READ, OPERAND_LIKE_IRI, or NO_PROBLEM if the operand is like any other. */
Problem explain_missing_operand(const Settings *settings, size_t index, Buffer *advice);
