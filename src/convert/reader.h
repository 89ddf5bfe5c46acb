/* The state of reading one file, which can pause at any checkpoint. The main thread has one Reader
 * for the file, and each slice has another. */
#pragma once

#include "convert/convert.h"
#include "damage/damage.h"

/* Where a reader is in its file. */
typedef enum {
    AT_FILE_START,
    IN_DOCUMENT,
    AFTER_DOCUMENT,
    AFTER_NODE,    /* of a document without rdf:RDF, which may have more roots */
    AFTER_REFUSAL, /* of a whole document that is no RDF */
    AFTER_ERROR,
} ReaderState;

typedef struct Reader {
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
    uint64_t switches;    /* how often the encoding has changed, which voids the slices ahead */
    Status verdict;       /* OK, or how a document has failed */
    Buffer blank_prefix;  /* starts each blank label: the file's mark, then the document's part */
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

/* Moves a reader that has paused on to a later checkpoint. */
void reader_jump(Reader *reader, const Checkpoint *to);
