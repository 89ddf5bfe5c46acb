/* The state of a walk, shared by the files of this folder. */
#pragma once

#include "rdf/iri.h"
#include "walk/rdf_name.h"
#include "walk/walk.h"

/* What an element inherits. */
typedef struct {
    const Base *base;
    bool base_is_stand_in;
    bool is_1_2;
    Str language, direction;
    Str tag; /* the two as a literal carries them */
} Scope;

typedef struct {
    Term predicate, object;
    const Name *name;
} PropertyAttribute;

typedef struct {
    Node *node;
    const Scope *scope;
    const RdfName *name;
    Keywords present;
    const Attribute *syntax[SYNTAX_ATTRIBUTE_COUNT]; /* those that are present */
    PropertyAttribute *properties;
    size_t property_count;
} Element;

typedef struct {
    Walk walk;
    Loader *loader;
    Arena stack;      /* what an element allocates here is released when it ends */
    Arena quoted;     /* triple terms, which outlive the elements that state them */
    Buffer text;      /* of a literal that does not come in one piece */
    const Str *alias; /* the misspelling that stands for RDF's namespace */
    bool is_quoting;  /* within a triple term */

    /* Blank nodes are numbered within their top-level record, and that by its offset. */
    uint64_t record, blank_count;
    Buffer label_start;
} Walker;

/* `loader` is null for work that needs no tree. End with walker_free(). */
Walker walker_make(const Walk *walk, Loader *loader);
void walker_free(Walker *walker);

/* Reports a problem at a node. Returns OK for a mere warning. */
#define COMPLAIN(walker, node, problem, ...) complain(walker, node, problem, STRS(__VA_ARGS__))
Status complain(Walker *walker, Node *node, Problem problem, const Str *arguments, size_t count);

/* Whether to go on after an element that ended with `status`. */
static inline Status tolerate(const Walker *walker, Status status)
{
    return status == LEFT_OUT || (status == FAULTY && walker->walk.rules.keep_going) ? OK : status;
}

static inline bool has(const Element *element, Keywords keywords)
{
    return element->present & keywords;
}

static inline Str name_of(const Node *element)
{
    return element->name->qualified;
}

/* Adds to `walker->text`, within the limit on a literal. */
Status gather_text(Walker *walker, Node *at, Str text);

Status next_after_asides(Walker *walker, Node *parent, Node **child);

/* The next element in `parent`, or its NODE_END. The text before it reaches across comments and
 * processing instructions, and lasts until the next call. */
static inline Status next_child(Walker *walker, Node *parent, Node **child)
{
    TRY(loader_next(walker->loader, parent, child));
    return (*child)->kind <= NODE_END ? OK : next_after_asides(walker, parent, child);
}

/* Reports the text before `child`, where there may be only white space. */
Status refuse_text(Walker *walker, const Node *parent, Node *child);
