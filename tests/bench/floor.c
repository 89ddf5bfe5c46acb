/* The floor: libxml2 reads a file, with callbacks that do nothing. */
#include <libxml/parser.h>
#include <stdio.h>

#pragma GCC diagnostic ignored "-Wunused-parameter"
/* NOLINTBEGIN(misc-unused-parameters) */

static void on_start(void *parser, const xmlChar *local, const xmlChar *prefix, const xmlChar *iri,
                     int namespace_count, const xmlChar **namespaces, int count, int defaulted,
                     const xmlChar **attributes)
{
}

static void on_end(void *parser, const xmlChar *local, const xmlChar *prefix, const xmlChar *iri)
{
}

static void on_text(void *parser, const xmlChar *text, int size)
{
}

/* NOLINTEND(misc-unused-parameters) */

int main(int argc, char **argv)
{
    static char block[64 * 1024];
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    xmlSAXHandler handler;

    if (!file)
        return 2;

    /* libxml2's own callbacks stay for the DOCTYPE, so that entities are expanded. */
    xmlSAXVersion(&handler, 2);
    handler.startElementNs = on_start;
    handler.endElementNs = on_end;
    handler.characters = handler.ignorableWhitespace = handler.cdataBlock = on_text;
    handler.comment = NULL;
    handler.reference = NULL;

    xmlParserCtxt *parser = xmlCreatePushParserCtxt(&handler, NULL, NULL, 0, NULL);
    xmlCtxtUseOptions(parser, XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_HUGE);
    for (size_t size; (size = fread(block, 1, sizeof block, file));)
        xmlParseChunk(parser, block, (int)size, 0);
    return xmlParseChunk(parser, NULL, 0, 1) != 0;
}
