#include "base/libxml.h"

#include "base/memory.h"

#include <assert.h>
#include <libxml/encoding.h>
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

#define LARGEST_CONVERSION 4096

/* Before 2.12, xmlCharEncInFunc() resets ICU's converters at every call, which garbles the text.
 * Up to 2.10, xmlCharEncFirstLine() does not, but takes only so many bytes. */
#define FIRST_LINE_SIZE 180

struct LibxmlConverter {
    xmlCharEncodingHandler *handler;
    xmlBuffer *input, *output;
    bool would_be_reset;
    const char *undefined; /* bytes that the handler takes, though iconv's would not; or null */
};

LibxmlConverter *libxml_converter_open(const char *encoding)
{
    xmlCharEncodingHandler *handler = xmlFindCharEncodingHandler(encoding);

    if (!handler)
        return NULL;

    LibxmlConverter *converter = NEW(LibxmlConverter);
    converter->handler = handler;
    converter->input = xmlBufferCreateSize(LARGEST_CONVERSION);
    converter->output = xmlBufferCreateSize(LIBXML_MOST_GROWTH * LARGEST_CONVERSION);
#if LIBXML_VERSION < 21200 && defined LIBXML_ICU_ENABLED
    converter->would_be_reset = handler->uconv_in;
#endif
    if (LIBXML_VERSION >= 21500 && str_among_caseless(str_of(encoding), "windows-1252 cp1252"))
        converter->undefined = "\x81\x8D\x8F\x90\x9D";
    if (LIBXML_VERSION < 21100 || !converter->would_be_reset)
        return converter;
    libxml_converter_close(converter);
    return NULL;
}

void libxml_converter_close(LibxmlConverter *converter)
{
    xmlCharEncCloseFunc(converter->handler);
    xmlBufferFree(converter->input);
    xmlBufferFree(converter->output);
    free(converter);
}

/* Returns whether it has failed. These calls return the size of what they have converted, if any,
 * even after an error. Before 2.12, xmlCharEncInFunc() also raises the error. */
static bool convert_input(LibxmlConverter *converter)
{
#if LIBXML_VERSION < 21100
    if (converter->would_be_reset)
        return xmlCharEncFirstLine(converter->handler, converter->output, converter->input) < 0;
#endif
    xmlResetLastError();
    return xmlCharEncInFunc(converter->handler, converter->output, converter->input) < 0 ||
           xmlGetLastError();
}

/* Before 2.14, xmlBufferEmpty() fills all the memory with zeros. */
static void empty(xmlBuffer *buffer)
{
#if LIBXML_VERSION < 21400
    xmlBufferShrink(buffer, (unsigned)xmlBufferLength(buffer));
#else
    xmlBufferEmpty(buffer);
#endif
}

LibxmlConversion libxml_convert(LibxmlConverter *converter, Str bytes)
{
    assert(bytes.size && bytes.size <= LARGEST_CONVERSION);
    if (converter->undefined)
        bytes.size = str_find_any(bytes, converter->undefined);
    if (!bytes.size)
        return (LibxmlConversion){.has_failed = true};
    empty(converter->input);
    empty(converter->output);
    xmlBufferAdd(converter->input, (const xmlChar *)bytes.data, (int)bytes.size);

    bool has_failed = convert_input(converter);
    return (LibxmlConversion){.text = {(const char *)xmlBufferContent(converter->output),
                                       (size_t)xmlBufferLength(converter->output)},
                              .used = bytes.size - (size_t)xmlBufferLength(converter->input),
                              .has_failed = has_failed};
}

/* Some converters consume the bytes that they refuse. If those end the input and no error is
 * raised, that leaves no sign. So the input then ends after a byte below "0", which none consumes
 * in that way. */
size_t libxml_bulk_size(const LibxmlConverter *converter, Str bytes)
{
    size_t size = MIN(bytes.size, converter->would_be_reset ? FIRST_LINE_SIZE : LARGEST_CONVERSION);
    bool raises_errors = LIBXML_VERSION < 21200 && !converter->would_be_reset;

    while (!raises_errors && size && (unsigned char)bytes.data[size - 1] >= '0')
        size--;
    return size;
}
