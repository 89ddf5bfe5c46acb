/* Setting libxml2 up, and all that its versions make us do differently. It may not print, open
 * anything, or see an allocation fail. */
#pragma once

#include "base/str.h"

#include <libxml/parser.h>
#include <libxml/xmlerror.h>
#include <libxml/xmlversion.h>

#if LIBXML_VERSION >= 21200
typedef const xmlError LibxmlError;
#else
typedef xmlError LibxmlError;
#endif

/* From 2.11 on, libxml2 refuses entities that nest 40 deep. Deeper ones are flattened for it. */
#define LIBXML_ENTITY_NESTING 16

/* Once, before any thread starts. */
void libxml_start(void);

/* Once on each further thread. */
void libxml_start_thread(void);

/* A push parser for UTF-8 that has no limits of its own. If given, it shares `dictionary`. */
xmlParserCtxt *libxml_parser_new(xmlSAXHandler *handler, xmlDict *dictionary);
void libxml_parser_free(xmlParserCtxt *parser);

/* Gives the parser a block that is not its last. Returns what xmlParseChunk() does. */
int libxml_parse(xmlParserCtxt *parser, Str block);

/* Call this for each error that parsing goes on after. From 2.11 on, a parser reports only its
 * first 100 errors, and an ill-formed tag after 100 harmless ones would pass unseen. */
void libxml_forget_errors(xmlParserCtxt *parser);

/* Whether the parser has met its own limit on the nesting of entities. The loader refuses a true
 * loop before libxml2 can see it. */
static inline bool libxml_is_nested_too_deep(LibxmlError *error)
{
#if LIBXML_VERSION >= 21300
    return error->code == XML_ERR_RESOURCE_LIMIT && strstr(error->message, "nesting");
#else
    return LIBXML_VERSION >= 21100 && error->code == XML_ERR_ENTITY_LOOP;
#endif
}

/* Whether a callback of `own`, which was given `parser`, is for the content of an entity. */
static inline bool libxml_is_in_entity(const xmlParserCtxt *own, const xmlParserCtxt *parser)
{
    return parser != own || parser->inputNr > 1;
}
