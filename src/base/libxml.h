/* Setting libxml2 up: it may not print, open anything, or see an allocation fail. */
#pragma once

#include <libxml/xmlerror.h>
#include <libxml/xmlversion.h>

#if LIBXML_VERSION >= 21200
typedef const xmlError LibxmlError;
#else
typedef xmlError LibxmlError;
#endif

/* Once, before any thread starts. */
void libxml_start(void);

/* Once on each further thread. */
void libxml_start_thread(void);
