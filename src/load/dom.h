/* The tree that the loader hands out. It is made of libxml2's xmlNode, xmlAttr and xmlNs, each node
 * the first member of a struct that adds what libxml2 lacks: columns and the sizes of strings. The
 * loader owns it all, so none of libxml2's functions that change or free a tree may be used. */
#pragma once

#include "base/arena.h"
#include "base/place.h"
#include "rdf/production.h"

#include <libxml/entities.h>
#include <libxml/tree.h>

/* The name of an element or attribute. There is one Name for each distinct name in use, so what is
 * worked out about a name can be cached in it. */
typedef struct {
    Str namespace_iri, prefix, local, qualified;
    Keyword keyword;      /* of RDF/XML, that it is or could be repaired to */
    bool is_rdf_element;  /* rdf:RDF, in RDF's namespace or an alias */
    bool is_assumed;      /* its prefix is undeclared, and has been given the usual namespace */
    bool is_unsplit;      /* libxml2 has not split it at its colon, as its local part is no name */
    const void *rdf_name; /* the walker's, allocated from `arena` */
    Arena *arena;
    xmlNs *ns; /* for the nodes that have this name; null if it is in no namespace */
} Name;

/* A gap is an element that stands for damaged text, which has been left out and reported. It states
 * nothing itself, but there may be whole records in it. */
typedef enum {
    NO_GAP,
    GAP_OF_ANY, /* stands for an unknown number of elements */
    GAP_OF_ONE, /* stands for one element, and has its name */
    GAP_SEALED, /* the same, but its scope is unknown, so its records are lost too */
} Gap;

typedef struct PoolPage PoolPage;

/* Only load/ and the functions below look into Node and Attribute. `xml._private` points to the
 * Name. Blank text, comments and instructions are kept only where they could be part of an XML
 * literal. */
typedef struct {
    xmlNode xml;
    uint64_t offset; /* in the text: past an element's start tag, or where other nodes start */
    uint64_t end;    /* past an element's end tag, and 0 until then */
    union {
        size_t size;       /* of `content` */
        uint64_t expanded; /* what entities had expanded to at `end` */
    };
    PoolPage *page;
    Place place;         /* once it has been asked for */
    Keywords attributes; /* their keywords */
    uint8_t role, child_role;
    uint8_t gap;
    bool is_open; /* it is handed out before it is whole */
    bool is_from_entity, keeps_space, has_elements;
    bool has_lost_children;   /* the walker has passed a GAP_OF_ANY among its children */
    bool forbids_checkpoints; /* anywhere within it */
    bool is_retained; /* it has been handed out open, so its memory outlives its children's */
    bool is_placed;   /* it and the elements around it have their `place` */
} Node;

typedef struct {
    xmlAttr xml;
    xmlNode text;
    size_t size;
    Place place; /* once that of any attribute of the element has been asked for */
} Attribute;

static inline bool is_element(const xmlNode *node)
{
    return node->type == XML_ELEMENT_NODE;
}

/* As in libxml2, an attribute can stand for a node, since both structs start alike. */
static inline xmlNode *attribute_node(const xmlAttr *attribute)
{
    return (xmlNode *)attribute;
}

/* The element of an attribute, and any other node itself. */
static inline xmlNode *owner_of(xmlNode *node)
{
    return node->type == XML_ATTRIBUTE_NODE ? node->parent : node;
}

static inline Name *element_name(const xmlNode *element)
{
    return element->_private;
}

/* Unlike an attribute, an element with no namespace is never one of RDF's. */
static inline Keyword element_keyword(const xmlNode *element)
{
    const Name *name = element_name(element);

    return name->namespace_iri.size || name->prefix.size ? name->keyword : ORDINARY;
}

static inline Name *attribute_name(const xmlAttr *attribute)
{
    return attribute->_private;
}

static inline Str attribute_value(const xmlAttr *attribute)
{
    return (Str){(const char *)attribute->children->content, ((const Attribute *)attribute)->size};
}

/* Of text, a comment or an instruction. */
static inline Str node_content(const xmlNode *node)
{
    return (Str){(const char *)node->content, ((const Node *)node)->size};
}

/* The offset just past the start tag. No two elements share it, unless they come from one entity or
 * one is a gap. */
static inline uint64_t element_offset(const xmlNode *element)
{
    return ((const Node *)element)->offset;
}

/* Whether the element has ended, at `offset` or before. */
static inline bool ends_by(const xmlNode *element, uint64_t offset)
{
    return ((const Node *)element)->end && ((const Node *)element)->end <= offset;
}

/* Where an element starts that has been handed out open. */
static inline Place open_element_place(const xmlNode *element)
{
    return ((const Node *)element)->place;
}

static inline Role role_of(const xmlNode *element)
{
    return (Role)((const Node *)element)->role;
}

static inline Role child_role_of(const xmlNode *element)
{
    return (Role)((const Node *)element)->child_role;
}

/* The keywords of the element's attributes. */
static inline Keywords attribute_keywords(const xmlNode *element)
{
    return ((const Node *)element)->attributes;
}

/* Whether the element is too big to hold, so that its children come through the loader. */
static inline bool is_open(const xmlNode *element)
{
    return ((const Node *)element)->is_open;
}

static inline Gap gap_of(const xmlNode *node)
{
    return (Gap)((const Node *)node)->gap;
}

/* Whether an unknown number of the element's children have been lost. The numbers of later members
 * are then unknown too. */
static inline bool has_lost_children(const xmlNode *element)
{
    return ((const Node *)element)->has_lost_children;
}

static inline void note_lost_children(xmlNode *element)
{
    ((Node *)element)->has_lost_children = true;
}

/* Whether the element stands where a property does, and has no parseType. */
static inline bool is_plain_property(const xmlNode *element)
{
    const Node *node = (const Node *)element;

    return node->role == ROLE_PROPERTY && !(node->attributes & BIT(RDF_PARSE_TYPE));
}

static inline bool name_is_undeclared(const Name *name)
{
    return name->prefix.size && !name->namespace_iri.size;
}

/* The nearest element around this one that may declare namespaces, or null. */
const xmlNode *outer_namespace_scope(const xmlNode *element);

/* The declaration of `prefix` that is in scope at the element, or null. */
const xmlNs *find_namespace(const xmlNode *element, Str prefix);

/* The first namespace of a draft of RDF that the element itself declares, or null. */
const Str *declared_draft(const xmlNode *element);

/* Like role_by_keywords(), but a whole element is also a property if it holds nothing but words. */
Role evident_role(const xmlNode *element);

/* Whether the text has a letter or a digit. */
bool has_words(Str text);

/* Whether a whole element holds one text, which has words, and nothing else. */
static inline bool holds_only_words(const xmlNode *element)
{
    const xmlNode *text = element->children;

    return text && text->type == XML_TEXT_NODE && !text->next && has_words(node_content(text));
}

/* The first element among `node` and its later siblings, or null. */
xmlNode *next_element(xmlNode *node);

/* The general entity of this name that `document`, which may be null, declares; or null. */
xmlEntity *find_entity(const xmlDoc *document, Str name);
