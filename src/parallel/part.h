/* --part: converting one of N stretches of a file. Two neighbouring parts compute the same cut from
 * the file alone. Each part confirms the cut at its end by parsing up to it, so either all parts
 * are right or one of them fails.
 *
 * Near the start of the file, a part finds its first cut by reading with the output off. That also
 * finds the main wrapper, which is the element that holds most of the file. A later cut is a guess
 * at where one of that element's children ends. */
#pragma once

#include "document/reader.h"

/* For a reader at the start of its file. Returns its verdict. */
Status read_part(Reader *reader);
