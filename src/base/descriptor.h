/* File descriptors that we inherit, and writing to them. */
#pragma once

#include "base/str.h"

/* Gives each of the descriptors 0 to 2 that is closed a file that cannot be used, so that no file
 * of ours gets its number. Call this before any is opened. */
void reserve_standard_descriptors(void);

/* The number in a name such as /dev/fd/3 or /dev/stdout, or -1 for any other path. */
int descriptor_named_by(Str path);

/* Writes all of `bytes`, and waits for a descriptor that does not block. Returns how many were
 * written; if those are too few, errno says why. */
size_t write_all(int descriptor, Str bytes);
