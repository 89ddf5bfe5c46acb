/* The file under --output-dir that one input goes to: its name, whether it is up to date, and
 * whether what a conversion has made may replace it. Only the calls that say so need the input's
 * turn. */
#pragma once

#include "mirror/mirror.h"

/* What the mirror must know of an input. The strings are borrowed. */
typedef struct {
    Str name;
    Str relative; /* its path below the operand, or the operand's own file name */
    Str base;
    uint64_t operand; /* the hash by which the manifest knows that */
    uint64_t stamp;   /* of the regular file that it is or lies in; 0 for a pipe */
    bool is_operand, is_in_archive;
    bool keeps_whole_name; /* its suffix may be all that tells it apart, as in index.rdf.1 */
} TargetInput;

/* One of zeros is no target. End with target_free(). */
typedef struct {
    Mirror *mirror;
    TargetInput input;
    Str path;              /* it ends in a null */
    struct stat old_file;  /* what is there already, or zeros */
    Str other_owner;       /* the earlier input that the file belongs to, if there is one */
    ManifestRecord record; /* what the manifest is to say of it */
    bool is_up_to_date;
    Output *draft;
} Target;

/* Its path is held by `arena`. */
Target target_make(Mirror *mirror, TargetInput input, Arena *arena);

/* In its turn, whether an earlier input of the run has had the file. Of two members of an archive
 * with one name, the later gets it. Any other earlier input keeps it, as its `other_owner`. */
bool target_was_taken(Target *target);

/* Whether the manifest says that this input gave the file that is there, under these settings. If
 * so, `record` is what it says. */
bool target_find_up_to_date(Target *target);

/* The draft, to write the triples to. */
Output *target_open(Target *target, ThreadPool *threads);

/* After a conversion with these messages. It keeps the draft if that `is_wanted` and may replace
 * what is there, and then returns true. `uses` are the flags of a record that only the caller
 * knows. */
bool target_close(Target *target, bool is_wanted, uint64_t uses, Reporter *reporter);

/* In its turn, gives the file to an input that has proved to be a document, and puts its draft in
 * place. Returns whether the input has an output. */
bool target_deliver(Target *target, Reporter *reporter);

void target_free(Target *target);
