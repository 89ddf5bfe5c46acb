/* The serializer: a sink that gathers whole lines and writes them in large blocks. */
#pragma once

#include "bytes/output.h"
#include "write/ntriples.h"

typedef struct {
    Sink sink;
    LineStyle style;
    Output *output; /* without one it holds the lines, and halts when they reach a few MiB */
    Buffer lines;
    uint64_t count;
} Writer;

/* The writer owns `lines`, and borrows the rest. */
Writer writer_make(LineStyle style, Output *output);

/* Takes `count` finished lines. */
Status writer_add_lines(Writer *writer, Str lines, uint64_t count);

Status writer_flush(Writer *writer);
void writer_free(Writer *writer);
