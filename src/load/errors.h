/* Finding the true cause and place of what libxml2 has refused. */
#pragma once

#include "load/builder.h"

/* An error, kept with the element that it spoils until that is handed out. */
struct Wound {
    Problem problem;
    uint64_t offset; /* where it was found */
    Place place;     /* where it began */
    uint64_t line;   /* another that the message names */
    bool is_mendable, is_reported;
    char detail[200];
    uint64_t reach; /* no element that it spoils starts after this offset */
    Wound *next;
};

typedef struct {
    Wound wound;
    enum {
        BEYOND_REPAIR, /* a limit, or damage before the root */
        JUNK,          /* the text from `start` to `resume` is no markup, or is ill-formed */
        STRAY_END_TAG, /* the same, and it closes nothing */
        LEFT_OPEN,     /* `unclosed` and the elements in it should have ended at `start` */
    } kind;
    uint64_t start, resume;
    Node *unclosed;
    bool is_at_end; /* of the text */
} Damage;

/* For the builder's failure. */
Damage diagnose(Builder *builder);

/* Sets `wound` for a problem that takes one argument or none. */
void wound_describe(Builder *builder, Wound *wound, Problem problem, Place place, Str detail);

/* `first` and `last` are the lines that the sequel names, if any. */
Status wound_report(Builder *builder, Reporter *reporter, const Wound *wound, Sequel sequel,
                    uint64_t first, uint64_t last);
