/* The loader feeds the walker, and the serializer writes the triples. This
 * program is linked without damage/, graph/, convert/ and run/. */
#include "unit.h"

#include "base/libxml.h"
#include "walk/each.h"

/* Returns how the walk ended. The caller frees `lines`. */
static Status convert_from_memory(Str document, Buffer *lines, Reporter *reporter)
{
    Stream *bytes = stream_of_memory(document, 0);
    Text text = text_open(bytes, NULL);
    LoadOptions options = {.hold_limit = HOLD_LIMIT};
    Expansion expansion = {0};
    Loader *loader = loader_open(&text, &options, &expansion, NULL, reporter);
    Writer writer = writer_make((LineStyle){0}, NULL);
    DocumentFacts facts = {0};
    Walk walk = {.base = STR(TEST_BASE),
                 .label.chosen = STR("b"),
                 .sink = &writer.sink,
                 .reporter = reporter,
                 .facts = &facts};
    Root root = {0};
    Status status = walk_document(&walk, loader, &(Checkpoint){.place = FIRST_PLACE}, &root);
    Matches matches = matches_make(&facts);

    if (status == OK)
        status = distribute(&walk, &matches);
    matches_free(&matches);
    *lines = writer.lines;
    buffer_free(&root.name);
    facts_free(&facts);
    loader_close(loader);
    text_close(&text);
    stream_close(bytes);
    return status;
}

TEST(a_document_in_memory_becomes_triples)
{
    Reporter reporter = {0};
    Buffer lines;

    assert_int_equal(convert_from_memory(STR("<rdf:RDF " TEST_NAMESPACES ">"
                                             "<rdf:Description rdf:about='Rhine'>"
                                             "<ex:name xml:lang='de'>Rhein</ex:name>"
                                             "</rdf:Description></rdf:RDF>"),
                                         &lines, &reporter),
                     OK);
    assert_str(buffer_str(&lines),
               STR("<http://example.org/dir/Rhine> <http://example.org/name> \"Rhein\"@de .\n"));
    buffer_free(&lines);
    reporter_free(&reporter);
}

TEST(about_each_speaks_of_the_statements_in_a_bag)
{
    Reporter reporter = {0};
    Buffer lines;

    assert_int_equal(convert_from_memory(STR("<rdf:RDF " TEST_NAMESPACES " xml:base='urn:doc'>"
                                             "<rdf:Description about='urn:a' bagID='bag'>"
                                             "<ex:p ID='claim'>v</ex:p></rdf:Description>"
                                             "<rdf:Description aboutEach='#bag' ex:by='me'/>"
                                             "</rdf:RDF>"),
                                         &lines, &reporter),
                     OK);
    assert_str(buffer_str(&lines),
               STR("<urn:doc#bag> <" RDF_NS "type> <" RDF_NS "Bag> .\n"
                   "<urn:a> <http://example.org/p> \"v\" .\n"
                   "<urn:doc#claim> <" RDF_NS "type> <" RDF_NS "Statement> .\n"
                   "<urn:doc#claim> <" RDF_NS "subject> <urn:a> .\n"
                   "<urn:doc#claim> <" RDF_NS "predicate> <http://example.org/p> .\n"
                   "<urn:doc#claim> <" RDF_NS "object> \"v\" .\n"
                   "<urn:doc#bag> <" RDF_NS "_1> <urn:doc#claim> .\n"
                   "<urn:doc#claim> <http://example.org/by> \"me\" .\n"));
    buffer_free(&lines);
    reporter_free(&reporter);
}

TEST(without_a_repairer_ill_formed_xml_ends_the_document)
{
    Reporter reporter = {0};
    Buffer lines;

    assert_int_equal(convert_from_memory(STR("<rdf:RDF " TEST_NAMESPACES ">\n"
                                             "<rdf:Description rdf:about='urn:a' ex:p='v'/>\n"
                                             "<ex:A></ex:B></rdf:RDF>"),
                                         &lines, &reporter),
                     FAILED);
    assert_str(buffer_str(&lines), STR("<urn:a> <http://example.org/p> \"v\" .\n"));
    assert_int_equal(reporter.held.count, 1);
    assert_int_equal(reporter.held.items[0].problem, ILL_FORMED);
    assert_int_equal(reporter.held.items[0].place.line, 3);
    buffer_free(&lines);
    reporter_free(&reporter);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_document_in_memory_becomes_triples),
        cmocka_unit_test(about_each_speaks_of_the_statements_in_a_bag),
        cmocka_unit_test(without_a_repairer_ill_formed_xml_ends_the_document),
    };

    libxml_start();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
