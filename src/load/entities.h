/* The DOCTYPE: libxml2 keeps and expands its entities, and we keep them in bounds. */
#pragma once

#include "load/builder.h"

void entities_install(xmlSAXHandler *handler);
