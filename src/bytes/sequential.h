/* The members that libarchive finds without seeking: of a tar file, or of a zip file that has lost
 * its directory. */
#pragma once

#include "bytes/archive.h"

#define TAR_BLOCK 512

/* Borrows `source`. */
Archive *sequential_open(Stream *source, bool is_tar);
