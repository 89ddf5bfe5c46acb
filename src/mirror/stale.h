/* Finding the outputs that an operand gave earlier and gives no longer, and deleting them. */
#pragma once

#include "document/settings.h"
#include "mirror/journal.h"
#include "mirror/owners.h"

/* What a run has seen of its operands, each of which it knows by the hash that the manifest has.
 * One of zeros has seen nothing. End with survey_free(). */
typedef struct {
    Table with_documents, unfinished;
    Table spared;        /* hashes of an operand with the hash of a path below it */
    bool may_have_stale; /* if not, the whole manifest need not be read */
} Survey;

void survey_note_document(Survey *survey, uint64_t operand);

/* The operand could not be read to its end, so nothing is known to be gone from it. */
void survey_note_unfinished(Survey *survey, uint64_t operand);

/* The input, directory or archive at `path` below the operand is still there, but gives no output
 * in this run. It has failed, or the user has left it out. */
void survey_spare(Survey *survey, uint64_t operand, Str path);

void survey_free(Survey *survey);

/* Who is told of each stale output. Set `hear` if there is one. */
typedef struct {
    void (*hear)(void *context, Str path, bool is_deleted);
    void *context;
    uint64_t deleted;
} StaleListener;

/* All is borrowed. */
typedef struct {
    const Settings *settings;
    Str directory; /* with a slash at its end */
    const Survey *survey;
    const Owners *owners; /* of this run's outputs */
    Journal *journal;
    StaleListener *listener;
    Reporter *reporter;
} StaleSearch;

/* Reports them, and under --delete removes those that are still what was written. */
void handle_stale_outputs(const StaleSearch *search);
