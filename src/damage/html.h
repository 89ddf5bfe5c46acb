/* The characters that web pages bring into XML. */
#pragma once

#include "base/buffer.h"

/* The character of an entity of HTML, or 0. */
uint32_t html_entity(Str name);

/* As browsers read it, with the five undefined bytes standing for themselves. */
uint32_t windows_1252_character(char byte);
