/* --report: a record of the run in JSON Lines, written as it goes. */
#pragma once

#include "run/run.h"

#include <stdio.h>

/* One of zeros writes nothing. */
typedef struct {
    FILE *file;
    int error; /* the errno of the first failure */
    Buffer line;
} ReportFile;

/* "-" is standard output. */
void report_file_open(ReportFile *report, const char *path);

void report_file_message(ReportFile *report, const Message *message);

/* For a Tally, with a ReportFile as its context. */
void report_file_input(void *context, const InputResult *input);

/* Writes the summary, and closes the file. */
void report_file_finish(ReportFile *report, const Tally *tally, uint64_t errors, uint64_t warnings,
                        int status);
