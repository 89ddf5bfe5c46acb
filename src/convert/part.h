/* --part: one of N stretches of a file. Neighbours find the same checkpoint from the file alone,
 * and each part proves the one at its end, so either all are right or some part fails.
 *
 * Near the start of the file, a part simply reads up to its checkpoint with its output off. That
 * also shows the anchor: the element that holds the bulk of the file. Further on, a checkpoint is a
 * guessed end of one of the anchor's children. */
#pragma once

#include "convert/reader.h"

/* For a reader at the start of its file. Returns its verdict. */
Status read_part(Reader *reader);
