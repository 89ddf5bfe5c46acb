/* The file of --resources: absolute IRIs, one a line. */
#pragma once

#include "convert/settings.h"

/* Blank lines, lines that start with "#", and angle brackets around an IRI are allowed. */
void resources_read(const Settings *settings, Table *resources, Reporter *reporter);
