/* Where bytes go: standard output, a device, or a file that appears complete or not at all. */
#pragma once

#include "base/status.h"
#include "bytes/channel.h"
#include "bytes/compressor.h"
#include "bytes/file_hash.h"

#include <pthread.h>
#include <sys/stat.h>

#define DRAFT_PREFIX ".rdfxml2nt-"

typedef struct Output Output;

/* What must be dealt with if the process ends early: the temporary files that exist right now, and
 * the channel of the one output that is written directly. Initialize `lock`, give `run` a random
 * number, and zero the rest. */
typedef struct {
    pthread_mutex_t lock;
    uint64_t run; /* a draft's name is DRAFT_PREFIX, this number, a hyphen and a serial number */
    Output *first;
    _Atomic unsigned serial;
    Channel channel;
} Drafts;

struct Output {
    Drafts *drafts;
    char *path;  /* null for standard output */
    char *draft; /* the temporary file beside `path`, while there is one */
    Output *next_draft, **link_to_draft;
    Compressor compressor; /* if it is set before the first write */
    int descriptor;
    Hasher *hasher;   /* if it is set before the first write, it gets the bytes; it is borrowed */
    struct stat file; /* a draft in a tree, once it is closed */
    int error;        /* the errno of the first failure, after which nothing is written */
    char *folder; /* if it is set, this directory is removed with the draft, unless others are in it
                   */
    bool is_in_tree; /* its directories are made as needed, and a link at `path` is replaced */
};

/* The caller ends each with output_free(). A null `path` is standard output. */
Output *output_new(Drafts *drafts, const char *path);
Output *output_in_tree(Drafts *drafts, const char *path);

/* Opens now what would be opened at the first write. */
Status output_open(Output *output);

/* `lines` must end at the end of a line. */
Status output_write(Output *output, Str lines);

/* Writes what is being compressed. After that, the output needs no threads. */
Status output_drain(Output *output);

/* Ends the writing. A draft stays a draft. */
Status output_close(Output *output);

/* Dates a file to 1970, so that make does not take it for up to date. */
void backdate(const char *path);

/* Puts a closed draft in place. */
Status output_commit(Output *output);

/* Removes a draft that was not committed. `output` may be null. */
void output_free(Output *output);

/* Opens a file to be written in place, as a shell's ">" does, but a name such as /dev/fd/3 gives
 * that descriptor as it stands. Returns a new descriptor, or -1. */
int open_in_place(const char *path);

/* Removes every draft, ends the output at the end of a line, and blocks whoever would go on: the
 * process is about to end. */
void drafts_abandon(Drafts *drafts);
