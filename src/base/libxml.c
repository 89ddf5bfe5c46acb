#include "base/libxml.h"

#include "base/memory.h"

#include <libxml/parserInternals.h>
#include <libxml/threads.h>
#include <limits.h>

static char *duplicate(const char *string)
{
    return str_duplicate(str_of(string));
}

/* Parsers have their own handler, and the other calls return their failures. */
static void ignore_error(void *context, LibxmlError *error)
{
    (void)context;
    (void)error;
}

/* The loader never asks for an external entity; this makes sure of it. */
static xmlParserInput *open_nothing(const char *url, const char *id, xmlParserCtxt *parser)
{
    (void)url;
    (void)id;
    (void)parser;
    return NULL;
}

void libxml_start(void)
{
    xmlMemSetup(free, allocate, reallocate, duplicate);
    xmlInitParser();
    xmlSetExternalEntityLoader(open_nothing);
    libxml_start_thread();
}

void libxml_start_thread(void)
{
    /* libxml2 allocates a thread's state without our allocator, and would crash or abort if that
     * failed later. */
#if LIBXML_VERSION >= 21200
    if (xmlCheckThreadLocalStorage() != 0)
        out_of_memory();
#elif defined LIBXML_THREAD_ENABLED
    if (!xmlIsMainThread() && !xmlGetGlobalState())
        out_of_memory();
#endif
    xmlSetStructuredErrorFunc(NULL, ignore_error);
}

xmlParserCtxt *libxml_parser_new(xmlSAXHandler *handler, xmlDict *dictionary)
{
    xmlParserCtxt *parser = xmlCreatePushParserCtxt(handler, NULL, NULL, 0, NULL);

    if (dictionary) {
        xmlDictReference(dictionary);
        xmlDictFree(parser->dict);
        parser->dict = dictionary;
    }
    xmlCtxtUseOptions(parser,
                      XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC);
#if LIBXML_VERSION >= 21200
    xmlCtxtSetMaxAmplification(parser, UINT_MAX);
#endif
    return parser;
}

void libxml_parser_free(xmlParserCtxt *parser)
{
    if (parser) {
        xmlFreeDoc(parser->myDoc);
        xmlFreeParserCtxt(parser);
    }
}

int libxml_parse(xmlParserCtxt *parser, Str block)
{
    /* libxml2 2.9 drops the text that it has parsed only after it has taken in the next block, and
     * so moves every block a second time. This does the same beforehand. */
#if LIBXML_VERSION < 21000
    if (parser->input->cur - parser->input->base > 4096) {
        xmlParserInputShrink(parser->input);
        parser->checkIndex = 0;
    }
#endif
    return xmlParseChunk(parser, block.data, (int)block.size, false);
}

void libxml_forget_errors(xmlParserCtxt *parser)
{
#if LIBXML_VERSION >= 21100
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
    parser->nbErrors = 0;
#pragma GCC diagnostic pop
#else
    (void)parser;
#endif
}
