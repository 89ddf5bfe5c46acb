/* Where bytes go: standard output, a device, or a file that appears complete or not at all. */
#pragma once

#include "base/buffer.h"
#include "base/status.h"

#include <pthread.h>

typedef struct Output Output;

/* The temporary files that exist right now. Initialize `lock` and zero the rest. */
typedef struct {
    pthread_mutex_t lock;
    Output *first;
    _Atomic unsigned serial;
} Drafts;

struct Output {
    Drafts *drafts;
    char *path;  /* null for standard output */
    char *draft; /* the temporary file beside `path`, while there is one */
    Output *next_draft;
    int descriptor;
    int error;       /* the errno of the first failure, after which nothing is written */
    bool is_in_tree; /* its directories are made as needed, and a link at `path` is replaced */
};

/* The caller ends each with output_free(), and does not move it in between. */
Output output_standard(void);
Output output_file(Drafts *drafts, const char *path);
Output output_in_tree(Drafts *drafts, const char *path);

/* Opens now what would be opened at the first write. */
Status output_open(Output *output);

/* `lines` must end at the end of a line. */
Status output_write(Output *output, Str lines);

/* Ends the writing. A draft stays a draft. */
Status output_close(Output *output);

/* Dates a closed draft to 1970, so that it never passes for up to date. */
void output_backdate(const Output *output);

/* Puts a closed draft in place. */
Status output_commit(Output *output);

/* Removes a draft that was not committed. */
void output_free(Output *output);

/* Removes every draft, and blocks whoever would make another: the process is about to end. */
void drafts_abandon(Drafts *drafts);
