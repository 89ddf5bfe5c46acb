/* --report: a record of the run in JSON Lines, written as it goes. */
#pragma once

#include "run/run.h"

/* One of zeros writes nothing. */
typedef struct {
    bool is_open;
    int descriptor;
    int error;              /* the errno of the first failure */
    uint64_t message_count; /* since the last line on an input */
    Buffer line, unwritten;
} ReportFile;

/* "-" is standard output. */
void report_file_open(ReportFile *report, const char *path);

void report_file_message(ReportFile *report, const Message *message, const Wording *wording);

void report_file_input(ReportFile *report, const InputResult *input);

void report_file_stale_output(ReportFile *report, Str path, bool is_deleted);
void report_file_summary(ReportFile *report, const Tally *tally, uint64_t errors, uint64_t warnings,
                         int status);

void report_file_close(ReportFile *report);
