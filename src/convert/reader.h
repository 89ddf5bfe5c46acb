/* Reads the documents of one file from checkpoint to checkpoint. The file's own reader, a slice and
 * a part all do just this. */
#pragma once

#include "convert/convert.h"
#include "damage/damage.h"

/* Where a reader stands. */
typedef enum {
    AT_FILE_START,
    IN_DOCUMENT,
    AFTER_DOCUMENT,
    AFTER_NODE,    /* of a document with no wrapper, which may go on */
    AFTER_REFUSAL, /* of a whole document that is no RDF */
    AFTER_ERROR,
} ReaderState;

typedef struct {
    Conversion conversion;
    Text *text;
    Walk walk;
    LoadOptions options;
    DamageOptions damage_options;
    Repairer *repairer;
    Loader *loader;
    Expansion expansion;

    ReaderState state;
    Checkpoint at;
    bool is_joined;
    bool is_slice;        /* the text is a slice of the file */
    bool is_split;        /* other parts convert some of the current document */
    bool is_rereading;    /* it stops at the end of its first document */
    unsigned trials_left; /* how often an option may still be tried out, to give advice */
    uint64_t switches;    /* of the encoding, each of which changes the text ahead */
    Status verdict;       /* OK, or how a document has failed */
    Buffer blank_prefix;  /* the file's mark, and from `mark_size` on the document's */
    size_t mark_size;

    /* The current document. */
    TextMark start;
    Root root;
    DocumentFacts facts;
    uint64_t earlier_errors;
    bool is_page;
    size_t node_count; /* of its roots, if it has no wrapper */
} Reader;

/* Borrows `text`. The reader must stay where it is, and ends with reader_free(). */
void reader_start(Reader *reader, const Conversion *conversion, Text *text, Str mark);

/* The same, to read the current document of `first` once more, and no other. `text` stands at the
 * start of that document. */
void reader_start_again(Reader *reader, const Conversion *conversion, Text *text,
                        const Reader *first);

void reader_free(Reader *reader);

/* Converts up to the first checkpoint from `stop` on, and returns PAUSED; or to the end of the
 * file, and returns the verdict; or until the output is HALTED. */
Status reader_read(Reader *reader, uint64_t stop);

/* Moves a reader that has paused on to a later checkpoint. */
void reader_jump(Reader *reader, const Checkpoint *to);

/* Reports if the current document cannot be converted in parts. */
Status reader_check_split(Reader *reader);
