/* One file, from its bytes to the triples of each document in it. */
#pragma once

#include "document/conversion.h"

/* Closes `bytes`. Errors are counted in the reporter even when the result is OK. */
Status convert(const Conversion *conversion, Stream *bytes);

/* The same with the output off: it stops at the first triple, as HALTED, to show what the file is.
 * The reporter may be null. */
Status convert_first_triple(Conversion conversion, Stream *bytes);
