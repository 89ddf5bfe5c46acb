/* Telling from its first bytes what kind of file this is. */
#pragma once

#include "base/memory.h"
#include "base/str.h"

/* How much of a file its format, encoding and blank node mark are taken from. */
#define HEAD_SIZE (64 * KIB)

bool is_html(Str head);

/* What a file that is no HTML looks like, in words; or null if it looks like XML, as it does
 * to one who `mends` if an XML declaration follows some text. */
const char *foreign_format(Str head, bool mends);
