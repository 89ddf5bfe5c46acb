/* A zip file, or several joined, by the central directories. */
#pragma once

#include "bytes/archive.h"

/* Borrows `source`. One that is no regular file is first copied, since only the directory at its
 * end tells where a stored member ends. */
Archive *zip_open(Stream *source, ThreadPool *threads);
