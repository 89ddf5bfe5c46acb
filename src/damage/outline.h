/* The outline of the text around some damage: its elements as far as their tags can be matched, and
 * what lies between them that is no sound XML. The rules of recovery are applied to this. */
#pragma once

#include "base/table.h"
#include "damage/damage.h"
#include "damage/plan.h"
#include "damage/proof.h"

#define NO_ITEM UINT32_MAX
#define NO_INDENT UINT32_MAX

typedef enum {
    ITEM_ELEMENT,
    ITEM_WORDS,     /* sound text that has a letter or digit */
    ITEM_JUNK,      /* ill-formed text or markup that opens no element */
    ITEM_STRAY_END, /* an end tag that closes nothing */
} ItemKind;

typedef enum {
    END_BEYOND,  /* the element goes on past the outline */
    END_SOUND,   /* it has its end tag, or needs none */
    END_FLAWED,  /* its last child is junk that was meant as its end tag */
    END_MISSING, /* something else has shown that it must have ended */
} Ending;

/* Items are in the order of the text, so the descendants of one are those up to `after`. */
typedef struct {
    ItemKind kind;
    uint64_t start, content, end; /* `content` is just past the start tag */
    uint32_t after;
    uint32_t name;   /* its number in the outline's `names` */
    uint32_t indent; /* if it starts its line */
    uint32_t flaw;   /* in the item or its start tag: an index into `flaws`, or NO_ITEM */
    Ending ending;
    Problem why_missing; /* UNCLOSED, CUT_OFF or INTERRUPTED */
    Keywords attributes;
    Role evident_role;   /* the only one that its tag and content allow, or ROLE_UNKNOWN */
    Role content_role;   /* that a parseType gives its children, or ROLE_UNKNOWN */
    const xmlNode *node; /* if it has been handed out open, before the outline starts */
    bool sets_scope;     /* it has, or may have, xmlns, xml:base or xml:lang */
    bool closes_later;   /* a scan past the outline has found its end tag */

    /* These are set once it is known where each element ends. */
    Role role;
    uint32_t cause; /* the first item in it, or itself, with a flaw or a missing end; or NO_ITEM */
    bool is_local;  /* its damage cannot have removed or moved the text around it */
    bool is_lost;
    bool may_be_spliced; /* it is well-formed, but may be made of pieces of two elements */
} Item;

typedef struct {
    Keyword keyword;
    Keywords roles; /* a bit for each evident role that elements of this name have */
    uint32_t open_count;
} OutlineName;

/* A token that libxml2 has refused, whether or not the scanner finds a flaw in it. */
typedef struct {
    uint64_t start;
    Cause cause;
} Refusal;

/* Set the fields before `refusals` and zero the rest. End with outline_free(). */
typedef struct {
    Scanner *scanner;
    const DamageOptions *options;
    VECTOR(Refusal) refusals;
    TagScan scan;

    uint64_t start, end;
    uint64_t focus;     /* the offset of the damage or suspect that the outline was made for */
    VECTOR(Item) items; /* the first is the root */
    VECTOR(Cause) flaws;
    Table names;
    VECTOR(OutlineName) name_facts;
    bool needs_mending; /* a token has flaws that are mended, and so are no damage */
    bool ends_in_zeros; /* its last byte is the first of a run of zeros that is too long for it */

    /* While it is being built. */
    VECTOR(uint32_t) open;
    Table rdf_prefixes;
    uint32_t first_indent; /* of an element at `start`, as the last outline saw it; or NO_INDENT */
    uint64_t last_flaw;    /* where it ends, or 0 */
    Buffer mended;         /* the last tag that had flaws, as mended */
} Outline;

/* How much sound text shows that the damage before it is over. */
static inline size_t sound_size_after_damage(const DamageOptions *options)
{
    return options->hold_limit / 4;
}

/* Why libxml2 has refused the token at `offset`, or null. */
const Cause *outline_refusal_at(const Outline *outline, uint64_t offset);

/* An outline ends once `sound_size` bytes after the damage are well-formed, or `most` bytes past
 * its focus. */
typedef struct {
    size_t sound_size, most;
} Reach;

static inline Reach usual_reach(const DamageOptions *options)
{
    return (Reach){sound_size_after_damage(options), options->hold_limit};
}

/* Outlines the text from what has been delivered to past `focus`. */
void outline_build(Outline *outline, const Situation *situation, uint64_t focus, Reach reach);

static inline Item *item_at(const Outline *outline, uint32_t index)
{
    return &outline->items.items[index];
}

#define FOR_EACH_ITEM(outline, parent, child)                                                      \
    for (uint32_t child = (parent) + 1; (child) < item_at(outline, parent)->after;                 \
         (child) = item_at(outline, child)->after)

static inline Str item_name(const Outline *outline, const Item *item)
{
    return table_key(&outline->names, item->name);
}

static inline bool is_empty_tag(const Item *item)
{
    return item->content == item->end;
}

/* Whether the item is an element RDF. */
bool item_is_rdf(const Outline *outline, const Item *item);

/* Its evident role, or else the one that all the elements of its name have, or ROLE_UNKNOWN. */
Role likely_role(const Outline *outline, const Item *item);

/* The role of the children of `item`, if it has `role`. */
Role item_child_role(const Item *item, Role role);

Cause missing_end_cause(const Outline *outline, const Item *item);

/* What to tell the user of an item that is its own cause. */
Cause outline_cause(const Outline *outline, const Item *item);

void outline_free(Outline *outline);
