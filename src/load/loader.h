/* Loads libxml2's DOM of a document as the walker asks for it, and frees what has been walked.
 *
 * An element is normally held until it is whole, and then handed out with all its children. Three
 * kinds are handed out open instead, as soon as their start tag is known: rdf:RDF, the XML around
 * it, and any element that is too big to hold. The walker then gets their children one by one
 * from loader_next(). */
#pragma once

#include "load/checkpoint.h"
#include "load/options.h"
#include "load/repair.h"
#include "text/text.h"

#define NO_STOP UINT64_MAX

typedef struct Loader Loader;

/* Borrows all its arguments. It loads one document after another from `text`; end with
 * loader_close(). If `repairer` is null, the parser's first error ends a document. */
Loader *loader_open(Text *text, const LoadOptions *options, Expansion *expansion,
                    Repairer *repairer, Reporter *reporter);
void loader_close(Loader *loader);

/* Sends its messages to another reporter from now on. */
void loader_report_to(Loader *loader, Reporter *reporter);

/* Starts at a checkpoint, where the text stands. Returns the parent of the root. */
xmlNode *loader_start(Loader *loader, const Checkpoint *from);

/* Makes the loader pause at the first checkpoint from `offset` on. There is a checkpoint after each
 * child of an element that is bigger than the hold limit. There is also one after each child of the
 * root, unless the file `is_joined` from several documents. */
void loader_stop_at(Loader *loader, uint64_t offset, bool is_joined);

/* Forbids checkpoints inside an open element, or allows them again. The walker forbids them while
 * it has state that a checkpoint does not record, such as the count of rdf:li. */
void loader_forbid_checkpoints(xmlNode *element, bool is_forbidden);

/* Says how much of a pipe may be read again. */
void loader_set_retention(Loader *loader, Retention retention);

/* Frees `previous` and returns the next child of the open element `parent`. If `previous` is null,
 * returns the first child that has not been freed. Returns null after the last child, and whenever
 * loader_status() is no longer OK. */
xmlNode *loader_next(Loader *loader, xmlNode *parent, xmlNode *previous);

/* OK, PAUSED, or FAILED with the error reported. */
Status loader_status(const Loader *loader);

/* The offset up to which the text has been handed out. It does not depend on how much was read. */
uint64_t loader_position(const Loader *loader);

/* The line and column of a node or attribute that has been handed out and not freed. For text, this
 * is the place of its first word. */
Place loader_place(Loader *loader, xmlNode *node);

/* Ends the document, or as much of it as has been walked. The text then stands where reading should
 * go on: past the root, at the pause, or past the error. After a pause, `at` is set to that
 * checkpoint; otherwise it keeps only the DOCTYPE. */
void loader_finish(Loader *loader, Checkpoint *at);

/* How many bytes past a stop the loader needs in order to pause there, if they are well-formed. */
size_t loader_lookahead(const Loader *loader);
