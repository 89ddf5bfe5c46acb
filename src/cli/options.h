/* The command line. */
#pragma once

#include "document/settings.h"

enum { EXIT_USAGE = 2 };

/* Exits after --help, --version or a mistake. It borrows `argv`; end with options_free(). */
Settings options_parse(int argc, char **argv);
void options_free(Settings *settings);
