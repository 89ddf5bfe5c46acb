/* The tree that the loader hands out. It is made of libxml2's xmlNode, xmlAttr and xmlNs, each node
 * the first member of a struct that adds what libxml2 lacks: columns and the sizes of strings. The
 * loader owns it all, so none of libxml2's functions that change or free a tree may be used. */
#pragma once

#include "base/arena.h"
#include "base/place.h"
#include "rdf/syntax.h"

#include <libxml/tree.h>

/* There is one for each distinct name in use, so what is learnt about it can be kept in it. */
typedef struct {
    Str namespace_iri, prefix, local, qualified;
    Keywords keyword;     /* what it would mean to RDF under any of the repairs */
    bool is_rdf_element;  /* rdf:RDF, in RDF's namespace or an alias */
    bool is_assumed;      /* its prefix is undeclared, and has been given the usual namespace */
    bool is_unsplit;      /* libxml2 has not split it at its colon, as its local part is no name */
    const void *rdf_name; /* the walker's, allocated from `arena` */
    Arena *arena;
    xmlNs xml;
} Name;

/* The part that an element plays by where it stands. */
typedef enum { ROLE_HOST, ROLE_RDF, ROLE_NODE, ROLE_PROPERTY, ROLE_LITERAL, ROLE_UNKNOWN } Role;

typedef struct PoolPage PoolPage;
typedef struct Wound Wound;

/* Only the files of load/ look into these two. `_private` is the Name. Blank text between elements,
 * comments and instructions are there only where they could be part of an XML literal. */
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
    uint64_t first_gap;  /* the offset from which children may be missing, or 0 */
    Wound *wound;        /* until it has been reported */
    uint32_t tag_size;   /* of a start tag that was patched */
    Keywords attributes; /* their keywords */
    uint8_t role, child_role;
    bool is_open : 1; /* it is handed out before it is whole */
    bool is_pinned : 1, may_pause : 1, keeps_space : 1, has_elements : 1;
    bool is_lost : 1, is_tainted : 1, holds_wound : 1, holds_records : 1, is_gap : 1, is_opaque : 1;
} Node;

typedef struct {
    xmlAttr xml;
    xmlNode text;
    size_t size;
} Attribute;

static inline bool is_element(const xmlNode *node)
{
    return node->type == XML_ELEMENT_NODE;
}

static inline Name *element_name(const xmlNode *element)
{
    return element->_private;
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

/* A number that no other element of the file has, unless both come from one entity. A gap starts
 * where a tag may just have ended. */
static inline uint64_t element_offset(const xmlNode *element)
{
    return ((const Node *)element)->offset + ((const Node *)element)->is_gap;
}

/* Whether the element is too big to hold, so that its children come through the loader. */
static inline bool is_open(const xmlNode *element)
{
    return ((const Node *)element)->is_open;
}

/* Whether the element is damaged or stands for damage, which the loader has reported. It states
 * nothing itself, but there may be whole records in it. */
static inline bool is_lost(const xmlNode *element)
{
    return ((const Node *)element)->is_lost;
}

/* Whether some of what has been loaded of the element is lost. */
static inline bool holds_damage(const xmlNode *element)
{
    return ((const Node *)element)->holds_wound;
}

/* Whether siblings before the element may be missing, so that its number is unknown. */
static inline bool follows_gap(const xmlNode *element)
{
    uint64_t gap = ((const Node *)element->parent)->first_gap;

    return gap && gap <= ((const Node *)element)->offset;
}

/* The same for the end of an element's children. */
static inline bool has_gap(const xmlNode *element)
{
    return ((const Node *)element)->first_gap;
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

/* The declaration of `prefix` that is in scope at the element, or null. */
const xmlNs *find_namespace(const xmlNode *element, Str prefix);

/* What the element's own name, attributes and content show it to be, wherever it stands. */
Role apparent_role(const xmlNode *element);

/* Whether the element is whole and plainly a node element with a name. */
bool is_named_record(const xmlNode *element);

/* Whether elements within this one can be records: it is no literal, and its scope is known. */
bool may_hold_records(const xmlNode *element);

/* Whether the text has a letter or a digit. */
bool has_words(Str text);

/* The first element among `node` and its later siblings that is no gap, or null. */
xmlNode *next_element(xmlNode *node);
