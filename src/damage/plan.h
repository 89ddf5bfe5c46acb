/* The edits of one repair, and its messages. Each message waits until the text before it has been
 * walked. */
#pragma once

#include "damage/token.h"
#include "load/repair.h"
#include "message/report.h"

/* What is wrong, and where. */
typedef struct {
    Problem problem;
    Place place;
    char detail[LONGEST_DETAIL + 1];
    Place related; /* which the message names too */
    bool is_mendable;
} Cause;

/* A mended flaw that follows another in the same edit. */
typedef struct {
    uint32_t lines, columns; /* past the one before; in a later line, past the start of that */
    uint32_t detail;         /* a number in the scanner's `details` */
    Problem problem;
} NextFlaw;

typedef struct {
    uint64_t due; /* it is reported with the element that reaches this offset */
    Cause cause;
    Sequel sequel;
    uint64_t first_line, last_line; /* that the sequel names */
    NextFlaw *next_flaws;           /* each is reported after the cause; the notice owns them */
    size_t next_count;
} Notice;

/* Set `scanner` and zero the rest. End with plan_free(). */
typedef struct {
    Scanner *scanner;
    uint64_t offset; /* the text before this has been dealt with */
    Arena arena;
    VECTOR(Edit) edits;
    VECTOR(Notice) notices;
    size_t reported; /* how many of the notices */
    Buffer mended;
} Plan;

Cause cause_at(Text *text, Problem problem, uint64_t offset, Str detail);

/* The cause for a flaw of the scanner's last token, which is at `offset`. */
Cause cause_of_flaw(const Scanner *scanner, const Flaw *flaw, uint64_t offset);

/* Forgets the edits. It also forgets the notices about the text from `offset` on, since that will
 * be parsed again. */
void plan_start(Plan *plan, uint64_t offset);

/* Replaces the text from the plan's offset up to `to` by a copy of `with`. */
void plan_replace(Plan *plan, uint64_t to, Str with, Gap gap);

/* Keeps the tokens that start before `to`, and mends their flaws. It stops early at a token that
 * cannot be mended, or at the end of the text. */
void plan_mend(Plan *plan, uint64_t to);

/* The same, but if `to` lies within a text, the flaws after it are left alone. */
void plan_mend_exactly(Plan *plan, uint64_t to);

/* Reports the notices that are due by `offset`. */
void plan_report(Plan *plan, Reporter *reporter, uint64_t offset);

void plan_free(Plan *plan);
