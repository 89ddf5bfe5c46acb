/* All that the loader knows of recovery. When the parser fails, the loader asks a Repairer how to
 * edit the text, starts a new parser, and feeds it the text with those edits. */
#pragma once

#include "load/dom.h"
#include "message/report.h"

/* libxml2 accepts no control character, so an edit writes the noncharacter STAND_IN + n for the
 * control character n. STAND_IN itself says that the next character is to be taken literally. */
#define STAND_IN 0xFDD0
#define STAND_IN_COUNT 32

/* The parser gets `with` in place of the text from `from` to `to`. All else keeps its offset. */
typedef struct {
    uint64_t from, to;
    Str with; /* at most one piece of markup */
    Gap gap;  /* if `with` is the start tag of a gap */
    bool has_stand_ins;
} Edit;

/* The first thing that went wrong in parsing. */
typedef struct {
    Problem problem;
    uint64_t offset;
    Buffer detail;
    bool is_in_entity;
    bool is_in_opening; /* in XML that is not in the text, such as the start tags of a checkpoint */
} Failure;

/* What the loader has when it asks for a repair. It has either a failure or a suspect. */
typedef struct {
    const Failure *failure;
    const xmlNode *suspect;
    const xmlNode *parent;  /* the innermost element that has been handed out open */
    const xmlNode *outside; /* the parent of the root, which `parent` is before the root starts */
    uint64_t delivered;     /* the nodes in `parent` from this offset on have not been handed out */
    uint64_t parsed;        /* the end of the last tag, comment or instruction that was accepted */
    const xmlDoc *entities; /* what the DOCTYPE declares, or null */
    bool has_external_dtd;  /* it refers to declarations in another file, which are never read */
    size_t doctype_size;
    size_t depth;  /* how many elements the parser has open */
    bool is_first; /* since the loader started at a checkpoint */
} Situation;

typedef enum {
    NOTHING_TO_REPAIR, /* the suspect is well-formed */
    MEND_AND_GO_ON,    /* keep the tree, and go on from `parsed` */
    PARSE_AGAIN,       /* drop the nodes from `delivered` on, and go on from there */
    GIVE_UP,
} RepairAction;

typedef struct {
    RepairAction action;
    const Edit *edits; /* in order; the Repairer's, until it is next asked */
    size_t count;

    /* For PARSE_AGAIN, the end of the last gap. For GIVE_UP, where another document may start. */
    uint64_t end;

    /* No checkpoint may lie before this offset: the repairer has learnt of damage up to there,
     * which one that started later would not know. */
    uint64_t first_checkpoint;
} Repair;

typedef struct Repairer Repairer;
struct Repairer {
    /* Whether an element that is about to be handed out looks as if it, or its parent, has lost its
     * end tag. The parser could not tell until much later. */
    bool (*suspects)(const Repairer *repairer, const xmlNode *element);

    Repair (*repair)(Repairer *repairer, const Situation *situation);

    /* Gives the messages about the text up to `offset`, once the nodes before have been walked. */
    void (*report)(Repairer *repairer, Reporter *reporter, uint64_t offset);

    /* The loader delays each element until this many well-formed bytes follow it, because a lost
     * start tag shows only at its end tag. */
    size_t delay;
};
