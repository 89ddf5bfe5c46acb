/* Finding where tags, comments and the like end, in XML or HTML. Nothing is checked or decoded:
 * this only chooses which bytes libxml2 gets. */
#pragma once

#include "base/buffer.h"
#include "text/xml_name.h"

typedef enum {
    MARKUP_NONE, /* text, or a "<" that opens nothing */
    MARKUP_START,
    MARKUP_EMPTY,
    MARKUP_END,
    MARKUP_COMMENT,
    MARKUP_CDATA,
    MARKUP_INSTRUCTION,
    MARKUP_DECLARATION,
} MarkupKind;

/* Its strings point into the text that was scanned. */
typedef struct {
    MarkupKind kind;
    bool is_whole;  /* if not, it runs to the end of the text */
    bool is_broken; /* a tag or declaration that breaks off where its bytes end */
    Str bytes;
    Str name;
    size_t item_count; /* a tag's attributes, or the items of the lists in a declaration */
} Markup;

/* `text` starts with "<". */
Markup markup_at(Str text);

/* Takes the next markup off `rest`, with the text before it. */
bool markup_next(Str *rest, Markup *markup);

static inline bool markup_is_element(const Markup *markup)
{
    return markup->kind == MARKUP_START || markup->kind == MARKUP_EMPTY;
}

/* Whether `text` starts a comment, a CDATA section or a processing instruction: a "section", in
 * which "<" is no markup. */
bool is_section(Str text);

typedef struct {
    MarkupKind kind;
    Str opening, closing;
    Str description; /* for messages */
} SectionSyntax;

/* The kind of section that starts `text`, or null. */
const SectionSyntax *section_syntax(Str text);

/* The name after the "<" that starts `text`. */
Str markup_name(Str text);

/* What follows a tag's name, for markup_next_attribute(). */
Str markup_attributes(const Markup *tag);

/* An attribute as it is written, which may be faulty. */
typedef struct {
    Str before; /* what separates it from the last one, or from the name of the tag */
    Str name;
    Str value; /* without its quotes */
    Str bytes; /* from the name to the end of the value */
    enum { VALUE_MISSING, VALUE_BARE, VALUE_NOT_CLOSED, VALUE_QUOTED } form;
} TagAttribute;

/* Takes the next attribute off `rest`. After the last, `before` holds the rest of the tag. */
bool markup_next_attribute(Str *rest, TagAttribute *attribute);

/* The value of the attribute with this name in any letter case, or nothing. */
Str markup_attribute(const Markup *tag, Str name);

/* Appends text so that it reads back the same, in content or between either kind of quotes. A
 * control character, which XML cannot hold, becomes a space. */
void append_xml_escaped(Buffer *buffer, Str text);

/* Appends those of the tag's attributes that it hands down: namespaces, xml:lang and xml:base. */
void markup_append_inherited(Buffer *buffer, const Markup *tag);

/* Whether `text` starts with an XML declaration, or with the start tag of an element RDF. */
bool starts_with_declaration(Str text);
bool starts_with_rdf_tag(Str text);

static inline bool plainly_starts_document(Str text)
{
    return starts_with_declaration(text) || starts_with_rdf_tag(text);
}

/* Whether `text` starts with what is meant as an XML declaration, though it may be misspelt. */
bool resembles_declaration(Str text);

/* Whether a qualified name has the local part RDF. */
bool is_rdf_name(Str name);
