/* What feeds the parser: the prolog of a document, blocks of its text, and the edits of a repair.
 */
#pragma once

#include "load/blocks.h"
#include "load/checkpoint.h"
#include "load/prolog.h"

/* Set `builder`, which is borrowed, and zero the rest. End with feeder_free(). */
typedef struct {
    Builder *builder;
    Prolog prolog;
    Blocks blocks;
    Edits edits;
    bool is_at_document_end;   /* the parser has been fed exactly up to the end of the last root */
    bool ends_blocks_at_roots; /* so that one parser can read all the documents of a joined file */
} Feeder;

/* Starts a tree at a checkpoint, where the text stands. The prolog's warnings go to `reporter`. */
void feeder_start(Feeder *feeder, const Checkpoint *from, Reporter *reporter);

/* Feeds one block and any edits after it. The block ends soon after `goal`, if that lies ahead. */
void feeder_step(Feeder *feeder, uint64_t goal);

/* Goes on from the builder's boundary with a new parser, which gets `edits` on its way. */
void feeder_restart(Feeder *feeder, Edits edits, Reporter *reporter);

/* After the last step in a document of a file that `is_joined` from several, or is not. */
void feeder_finish(Feeder *feeder, bool is_joined);

static inline Str feeder_doctype(const Feeder *feeder)
{
    return buffer_str(&feeder->prolog.doctype);
}

void feeder_free(Feeder *feeder);
