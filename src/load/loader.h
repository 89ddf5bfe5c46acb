/* Loads libxml2's DOM of a document as the walker asks for it, and drops what has been walked.
 * An element is handed out when it is whole. One that is too big to hold, rdf:RDF and the XML
 * around that are handed out open, and their children follow. */
#pragma once

#include "load/checkpoint.h"
#include "load/repair.h"
#include "text/text.h"

#define MOST_DEPTH 10000
#define LONGEST_BASE (64 * KIB) /* a namespace or base, which is copied into many IRIs */

/* How much text an element may take and still be held whole. */
#define DEFAULT_HOLD_LIMIT (64 * KIB)

#define NO_STOP UINT64_MAX

typedef struct {
    StringList namespaces; /* PREFIX=IRI, declared outside the root */
    size_t hold_limit;
    bool assumes_prefixes;  /* an undeclared prefix such as "dc" gets its usual namespace */
    bool keeps_collections; /* they may be XML literals */
} LoadOptions;

/* What entities have expanded to in a file, and the offset from which its input is counted. */
typedef struct {
    uint64_t size, origin;
} Expansion;

typedef struct Loader Loader;

/* Borrows all. It loads one document after another from `text`; end with loader_close(). Without a
 * repairer, the first error of the parser ends a document. */
Loader *loader_open(Text *text, const LoadOptions *options, Expansion *expansion,
                    Repairer *repairer, Reporter *reporter);
void loader_close(Loader *loader);

/* Sends its messages to another reporter from now on. */
void loader_report_to(Loader *loader, Reporter *reporter);

/* Starts at a checkpoint, where the text stands. Returns the parent of the root. */
xmlNode *loader_start(Loader *loader, const Checkpoint *from);

/* Makes the loader pause at the first checkpoint from `offset` on. Checkpoints follow the children
 * of elements that have lasted long, and of the root unless the file `is_joined`. */
void loader_stop_at(Loader *loader, uint64_t offset, bool is_joined);

/* Says whether the walker holds a state for the open element that a checkpoint could not carry. */
void loader_forbid_checkpoints(xmlNode *element, bool is_forbidden);

/* The child of an open element after `previous`, which is dropped with whatever was left of it; or
 * the first that has not been dropped. Null after the last, and if the status is no longer OK. */
xmlNode *loader_next(Loader *loader, xmlNode *parent, xmlNode *previous);

/* OK, PAUSED, or FAILED with the error reported. */
Status loader_status(const Loader *loader);

/* Where a node starts that has been handed out and not dropped. For text, that is its first word.
 */
Place loader_place(Loader *loader, xmlNode *node);

/* Ends the document, or as much of it as has been walked. The text is left where to go on: past the
 * root, at the pause, or past the error. After a pause `at` is that checkpoint, and otherwise it
 * keeps only the DOCTYPE. */
void loader_finish(Loader *loader, Checkpoint *at);

/* How much text past a stop the loader needs, where that text is sound. */
size_t loader_lookahead(const Loader *loader);

/* Whether `more` bytes of expansion are allowed with the input read up to `offset`. */
bool expansion_allows(const Expansion *expansion, uint64_t more, uint64_t offset);
