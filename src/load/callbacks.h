/* The callbacks of libxml2's push parser, which add to the builder's tree within the limits. */
#pragma once

#include "load/builder.h"

void callbacks_install(xmlSAXHandler *handler);
