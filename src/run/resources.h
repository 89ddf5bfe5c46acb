/* The file of --resources: absolute IRIs, one a line. */
#pragma once

#include "base/report.h"
#include "base/table.h"

/* Blank lines, lines that start with "#", and angle brackets around an IRI are allowed. */
void resources_read(const char *path, Table *resources, Reporter *reporter);
