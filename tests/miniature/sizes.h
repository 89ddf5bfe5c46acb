/* Choosing the thresholds of the miniature build. */
#pragma once

#include <stddef.h>

/* Sets every threshold by the words in `choice`, as the variable MINIATURE does at start-up:
 *
 *   tuning=SEED, visible=SEED   pick the sizes of that kind; without a seed they are the usual ones
 *   NAME=NUMBER                 sets one size
 *   work=NUMBER                 ends the process with status 98 after so many basic blocks
 *   show                        prints the sizes that are not the usual ones */
void miniature_choose(const char *choice);

/* Sets the two sizes that most tests of small documents need. 0 stands for the usual one. */
void miniature_use_sizes(size_t hold_limit, size_t slice_size);
