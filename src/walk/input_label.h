/* What starts each blank node label of one input. It depends on all of the input's bytes, so that
 * two inputs never share a blank node, even in outputs of separate runs that are joined. */
#pragma once

#include "base/hash.h"
#include "bytes/file_hash.h"

/* All is borrowed. */
typedef struct {
    Str chosen;       /* by --blank-prefix, in place of the rest */
    HashKey key;      /* made from the input's base and name */
    uint64_t content; /* the hash of its bytes, or a random number... */
    FileHash *holder; /* ...unless this is set: the file that holds them */
} InputLabel;

/* Makes the label depend on what lies ahead in `bytes`, which `holder` holds unless it is null. A
 * long input with no holder cannot be hashed before its labels go out, and so gets a fresh one. */
void input_label_add_content(InputLabel *label, Stream *bytes, FileHash *holder);

/* The first call may have to read all of the holder. */
void input_label_append(Buffer *text, const InputLabel *label);
