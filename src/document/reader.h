/* The state of reading one file, which can pause at any checkpoint. The main thread has one Reader
 * for the file, and each slice has another. */
#pragma once

#include "damage/damage.h"
#include "document/conversion.h"
#include "walk/dry_run.h"

/* Where a reader is in its file. */
typedef enum { AT_FILE_START, IN_DOCUMENT, AFTER_DOCUMENT, AFTER_ERROR } ReaderState;

/* How much of the file a reader is for. */
typedef enum {
    READS_FILE,
    READS_SLICE,
    READS_AGAIN, /* one document, with the output off */
} ReaderMode;

typedef struct Reader {
    Conversion conversion;
    Text *text;
    Walk walk;
    LoadOptions options;
    DamageOptions damage_options;
    Repairer *repairer;
    Loader *loader;
    Expansion expansion;

    ReaderMode mode;
    ReaderState state;
    Checkpoint at;
    bool is_page; /* of HTML, which is the file's only document */
    bool is_joined;
    bool uses_base;              /* one of the documents that have ended does */
    unsigned trials_left;        /* how often an option may still be tried out, to give advice */
    uint64_t searched_in_trials; /* they share one bound on searching */
    bool needs_main_reader;      /* a slice has met an error, and cannot go back to try options */
    uint64_t switches;    /* how often the encoding has changed, which voids the slices ahead */
    Status verdict;       /* OK, or how a document has failed */
    uint64_t declaration; /* where the first document has its XML declaration, which may be late */
    TextMark file_start;

    /* The current document. */
    TextMark start;
    Buffer base;   /* if that is not the file's own */
    bool is_split; /* other parts convert some of it */
    Root root;
    DocumentFacts facts;
    uint64_t earlier_errors;
    size_t node_count; /* of its roots, if it has no wrapper */
} Reader;

/* A reader that goes over a document again. Its messages go to `dry`, and so do its triples unless
 * it is given another sink. */
typedef struct {
    Reader reader;
    Text text;
    DryRun *dry;
} SecondReader;

/* What the reader of a slice takes over from that of the file. */
typedef struct {
    Checkpoint start;
    uint64_t document_offset;
    Span sound; /* see damage_sound_span() */
    unsigned trials_left;
    bool is_joined;
} SliceOrigin;

/* Borrows `text`. The reader must stay where it is, and ends with reader_free(). */
void reader_start(Reader *reader, const Conversion *conversion, Text *text);

/* The same for a slice. The reader takes over `facts`. */
void reader_start_slice(Reader *reader, const Conversion *conversion, Text *text,
                        const SliceOrigin *origin, DocumentFacts facts);

void reader_free(Reader *reader);

/* Starts on `text`, which it takes over, and which stands at the start of a document or root that
 * `first` has read. `option` is TRY_KEEP_GOING or TRY_RECOVER to add that option, or NO_SEQUEL. */
void second_reader_start(SecondReader *second, const Reader *first, Text text, Sequel option);
void second_reader_free(SecondReader *second);

/* Gives the current document its base and blank nodes. `offset` is 0 for the file's first. */
void reader_enter_document(Reader *reader, uint64_t offset);

/* Moves a reader that has paused on to a later checkpoint. */
void reader_jump(Reader *reader, const Checkpoint *to);
