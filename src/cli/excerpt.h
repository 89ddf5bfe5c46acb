/* The piece of a line that a message points at. The file is opened again for that, so the stages
 * that convert it keep no text for messages. */
#pragma once

#include "bytes/file.h"
#include "text/text.h"

/* Set `encoding` if the user chose one, and zero the rest; end with excerpts_free(). */
typedef struct {
    const char *encoding;
    Buffer file;     /* that the last message was about */
    unsigned count;  /* of its messages */
    uint64_t passed; /* how much of it was read by texts that are closed */
    FileWatch watch;
    Stream *bytes; /* null while the file is not open */
    Text text;
} Excerpts;

typedef struct {
    Buffer line;  /* safe to print */
    size_t caret; /* how many of a terminal's columns precede the place */
} Excerpt;

/* Fills in the empty `excerpt`, in at most `width` columns. Returns false for a pipe or a member of
 * an archive, and once the file has had many. */
bool excerpts_take(Excerpts *excerpts, Str file, Place place, size_t width, Excerpt *excerpt);

void excerpts_free(Excerpts *excerpts);
