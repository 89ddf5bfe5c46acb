/* The state of a walk, shared by the files of this folder. */
#pragma once

#include "base/stack.h"
#include "base/table.h"
#include "rdf/iri.h"
#include "walk/rdf_name.h"
#include "walk/strays.h"
#include "walk/walk.h"

/* What an element inherits. */
typedef struct {
    const Base *base;
    bool has_given_base; /* `base` depends on the one that the document was given */
    bool has_given_path; /* it does even for its path */
    bool is_1_2;
    Str language, direction;
    Str tag; /* the two as a literal carries them */
} Scope;

typedef struct {
    Term predicate, object;
    const xmlAttr *attribute;
    Place place;
} PropertyAttribute;

/* An element with its attributes sorted out. */
typedef struct {
    xmlNode *node;
    Place place; /* if the rules need places */
    const Scope *scope;
    const RdfName *name;
    Keywords present;
    bool has_language;
    const xmlAttr *syntax[SYNTAX_ATTRIBUTE_COUNT]; /* those that are present */
    PropertyAttribute *properties;
    size_t property_count;
} Element;

/* The next child element, or null, and the text before it. The text lasts until more is read. */
typedef struct {
    Str text;
    xmlNode *child;
} Content;

/* The label of a blank node: the offset of the last element that came from the loader, and a count
 * within that element. Labels thus do not depend on where a thread starts. */
typedef struct {
    uint64_t origin, count;
} BlankNumber;

typedef struct {
    Walk walk;
    Loader *loader;
    Status status;    /* OK, or why loading stopped before an element's last child */
    Arena stack;      /* what an element allocates here is released when it ends */
    Arena quoted;     /* triple terms, which outlive the elements that state them */
    Buffer text;      /* of a literal that does not come in one piece */
    const Str *alias; /* the misspelling that stands for RDF's namespace */
    uint64_t block;   /* the offset of an rdf:RDF within other XML, which has its own nodeIDs */
    bool is_quoting;  /* within a triple term */
    bool is_trial;    /* the root is only being tried as a node element */

    bool has_used_rdf; /* some attribute with RDF's namespace has named a resource */
    Strays *strays;

    BlankNumber next_blank;
    Buffer blank_prefix; /* starts each label of the document; empty until the first is made */
    Buffer label_start;  /* of the blank nodes whose origin is `labelled` */
    uint64_t labelled;

    /* While the start tags of a checkpoint are replayed, `walk` has its output off. After this many
     * more levels, `true_walk` takes its place. */
    size_t replayed_depth;
    const Walk *true_walk;

    Table warnings; /* that the node at `warned_at` has had */
    uint64_t warned_at;
} Walker;

/* `loader` is null for work that needs no tree. End with walker_free(). */
Walker walker_make(const Walk *walk, Loader *loader);
void walker_free(Walker *walker);

/* Reports a problem at a node, which may be an attribute. Returns OK for a mere warning. */
#define COMPLAIN(walker, node, problem, ...)                                                       \
    COMPLAIN_AND_ADVISE(walker, node, problem, STR(""), __VA_ARGS__)
#define COMPLAIN_AND_ADVISE(walker, node, problem, advice, ...)                                    \
    complain(walker, node, problem, advice, STRS(__VA_ARGS__))
Status complain(Walker *walker, xmlNode *node, Problem problem, Str advice, const Str *arguments,
                size_t count);

/* The same for a name whose prefix is not declared. */
Status refuse_undeclared(Walker *walker, xmlNode *node, const Name *name);

/* Tells the sink, if it listens, of the prefixes that the element declares. */
void announce_prefixes(const Walker *walker, const xmlNode *element);

/* Tells it the directory of an IRI that rests on the input's own place, if that is a file: IRI. */
void announce_directory(const Walker *walker, Str iri);

/* The place of a node if a check needs it, since that is costly to find; or else `outer`. */
static inline Place place_if_checked(const Walker *walker, xmlNode *node, Place outer)
{
    return walker->walk.rules.is_checked ? loader_place(walker->loader, node) : outer;
}

/* Whether to go on after an element that ended with `status`. */
static inline Status tolerate(const Walker *walker, Status status)
{
    return status == LEFT_OUT || (status == FAULTY && walker->walk.rules.keep_going) ? OK : status;
}

static inline bool has(const Element *element, Keywords keywords)
{
    return element->present & keywords;
}

/* Its attributes, as an ElementForm has them. */
static inline Keywords attribute_form(const Element *element)
{
    return element->present | (element->property_count ? BIT(ORDINARY) : 0);
}

static inline Str value_of(const Element *element, Keyword keyword)
{
    return attribute_value(element->syntax[keyword]);
}

/* The name of an element or attribute, as it is written. */
static inline Str name_of(const xmlNode *node)
{
    return element_name(node)->qualified;
}

xmlNode *next_from_loader(Walker *walker, xmlNode *parent, xmlNode *previous);

/* A whole element has its children at hand. Those of an open one are loaded as they are asked for,
 * and each is gone once its sibling has been. */
static inline xmlNode *first_child(Walker *walker, xmlNode *parent)
{
    return is_open(parent) ? next_from_loader(walker, parent, NULL) : parent->children;
}

static inline xmlNode *next_sibling(Walker *walker, xmlNode *child)
{
    return is_open(child->parent) ? next_from_loader(walker, child->parent, child) : child->next;
}

/* After the loop, `walker->status` tells whether that was all of them. */
#define FOR_EACH_CHILD(walker, parent, child)                                                      \
    for (xmlNode * (child) = first_child(walker, parent); (child);                                 \
         (child) = next_sibling(walker, child))

/* For an element whose children depend on each other, so that no checkpoint may lie between. */
static inline void keep_in_one_walk(xmlNode *element)
{
    loader_forbid_checkpoints(element, true);
}

/* Whether `walker->text` can take `more`, within the limit on a literal. */
Status check_text_size(Walker *walker, xmlNode *at, size_t more);

Status gather_text(Walker *walker, xmlNode *node, Content *content);

/* Gives the content from `node` on. */
static inline Status skip_text(Walker *walker, xmlNode *node, Content *content)
{
    bool is_lone_text =
        node && node->type == XML_TEXT_NODE && !node->next && !is_open(node->parent);

    if (node && !is_element(node) && !is_lone_text)
        return gather_text(walker, node, content);
    *content = is_lone_text ? (Content){.text = node_content(node)} : (Content){STR(""), node};
    return walker->status;
}

/* ws: a child that is no element, where only elements belong. */
Status walk_space(Walker *walker, xmlNode *child);

/* The production for each child element, in a list of them. */
typedef Status ChildWalk(Walker *walker, const Element *parent, xmlNode *child, void *context);

Status walk_children_on_new_stack(Walker *walker, const Element *parent, ChildWalk *walk_child,
                                  void *context);

/* ws* (child ws*)*. What a child puts on the walker's stack is released when it ends, and
 * --keep-going goes on after a faulty one. */
static inline Status walk_children(Walker *walker, const Element *parent, ChildWalk *walk_child,
                                   void *context)
{
    ArenaMark mark = arena_mark(&walker->stack);

    if (is_stack_low())
        return walk_children_on_new_stack(walker, parent, walk_child, context);

    FOR_EACH_CHILD (walker, parent->node, child) {
        TRY(tolerate(walker, is_element(child) ? walk_child(walker, parent, child, context)
                                               : walk_space(walker, child)));
        arena_release(&walker->stack, mark);
    }
    return walker->status;
}

/* Refuses an element that holds only words where elements belong. It then states nothing, not even
 * its type. */
static inline Status refuse_mere_text(Walker *walker, xmlNode *element)
{
    return !is_open(element) && holds_only_words(element) ? walk_space(walker, element->children)
                                                          : OK;
}

Status refuse_text_beside_node(Walker *walker, xmlNode *property, Str text);

/* Advice that suggests `name` after its `prefix`, or nothing if there is no such name. */
Str probably_meant(Walker *walker, Str prefix, Str name);

/* Advice about a node element that may be meant as a property. */
Str parse_type_hint(Walker *walker, const xmlNode *node);
