#include "base/libxml.h"

#include "base/memory.h"
#include "base/str.h"

#include <libxml/parser.h>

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
#if LIBXML_VERSION < 21200 && defined LIBXML_THREAD_ENABLED
    /* This one allocation bypasses ours, and is used unchecked. */
    if (!xmlIsMainThread() && !xmlGetGlobalState())
        out_of_memory();
#endif
    xmlSetStructuredErrorFunc(NULL, ignore_error);
}
