/* Telling the drafts of a live run from those that a killed one has left. While a run has drafts in
 * a directory, it holds the lock of a file in a hidden folder there. That file is a draft itself,
 * so its name gives the number that all of the run's drafts have. */
#pragma once

#include "bytes/output.h"

/* Returns the locked file. If it cannot be made, no draft can be either, and that gets the error.
 * End with output_free(). */
Output *presence_begin(const char *directory, Drafts *drafts);

/* Removes the drafts of the runs that have been killed. If there are none, the tree is not read. */
void remove_leftovers(const char *directory);
