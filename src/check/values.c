#include "check/values.h"

#include "base/libxml.h"
#include "check/usage.h"
#include "check/xsd.h"
#include "rdf/standard.h"
#include "rdf/vocabulary.h"

/* libxml2 takes quadratic time over the attributes of one tag. */
#define MOST_ATTRIBUTES_JUDGED 10000

static Str describe_flaw(LibxmlError *error)
{
    Str rest = str_of(error->message);

    switch (error->code) {
    case XML_ERR_TAG_NAME_MISMATCH:
    case XML_ERR_TAG_NOT_FINISHED:
    case XML_ERR_DOCUMENT_END:
        return STR("its start and end tags do not pair up");
    case XML_NS_ERR_UNDEFINED_NAMESPACE:
        return STR("it uses a prefix that it does not declare");
    case XML_ERR_NAME_REQUIRED:
    case XML_ERR_ENTITYREF_SEMICOL_MISSING:
    case XML_ERR_UNDECLARED_ENTITY:
        return STR("a \"<\" or \"&\" in it starts no tag or known reference");
    default:
        return str_split(&rest, '\n');
    }
}

static void note_flaw(void *parser, LibxmlError *error)
{
    Buffer *flaw = ((xmlParserCtxt *)parser)->_private;

    if (!flaw->size &&
        (error->level == XML_ERR_FATAL || error->code == XML_NS_ERR_UNDEFINED_NAMESPACE))
        buffer_append(flaw, describe_flaw(error));
}

static bool is_too_hard(Str markup)
{
    size_t attributes = 0;

    for (size_t i = 0; i < markup.size && attributes <= MOST_ATTRIBUTES_JUDGED; i++)
        attributes = markup.data[i] == '<' ? 0 : attributes + (markup.data[i] == '=');
    return attributes > MOST_ATTRIBUTES_JUDGED;
}

/* RDF Concepts, section A.2: it must be well-balanced content that declares its own prefixes. */
static void check_xml_literal(Checker *checker, Str markup, Place place)
{
    if (str_find_any(markup, "<&]") == markup.size || is_too_hard(markup))
        return;

    xmlParserCtxt *parser = libxml_parser_new(
        &(xmlSAXHandler){.initialized = XML_SAX2_MAGIC, .serror = note_flaw}, NULL);
    Buffer document = {0};
    Buffer flaw = {0};

    APPEND(&document, STR("<literal>"), markup, STR("</literal>"));
    parser->_private = &flaw;
    xmlParseChunk(parser, document.data, (int)document.size, true);
    if (flaw.size)
        FINDING(checker, ILL_FORMED_LITERAL, place, markup, buffer_str(&flaw));
    libxml_parser_free(parser);
    buffer_free(&document);
    buffer_free(&flaw);
}

static void check_typed(Checker *checker, const Term *literal, Place place)
{
    Str type = str_from(literal->datatype, strlen(XSD_NS));
    Term datatype = iri_term(literal->datatype);

    if (known_vocabulary_of(datatype.text))
        check_standard_name(checker, store_intern(&checker->graph, &datatype), place);
    if (str_equal(datatype.text, STR(RDF_NS "XMLLiteral")))
        check_xml_literal(checker, literal->text, place);
    else if (str_starts(datatype.text, STR(XSD_NS)) && !xsd_accepts(type, literal->text))
        FINDING(checker, ILL_TYPED, place, literal->text, type);
}

void check_literal(Checker *checker, const Term *term, Place place)
{
    if (term->kind == TYPED_LITERAL)
        check_typed(checker, term, place);
    else if (term->kind == TRIPLE_TERM)
        check_literal(checker, term->triple->object, place);
}
