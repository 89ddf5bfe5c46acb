/* Turning bytes of a named encoding into UTF-8, with iconv. */
#pragma once

#include "base/buffer.h"

/* A byte that is not in the encoding becomes this byte, which UTF-8 lacks, and two hex digits. */
#define UNDECODED '\xFF'

/* One byte gives at most so many of UTF-8, even in an encoding of ligatures. */
#define MOST_GROWTH 16

typedef struct Converter Converter;

bool is_name_of_utf8(Str encoding);

/* Null if the encoding is unknown. End with converter_close(), which accepts null. */
Converter *converter_open(const char *encoding);
void converter_close(Converter *converter);

/* Appends the text that `bytes` stand for, and returns how many it has used. Any others are the
 * start of a character, and must be given again with its rest. */
size_t converter_append(Converter *converter, Buffer *text, Str bytes);

/* Appends what is left of the text after the last bytes. */
void converter_finish(Converter *converter, Buffer *text);
