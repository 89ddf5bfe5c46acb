/* The rules of RDF Model and Syntax (1999), in the order of its section 6. Each test is a small
 * document and the triples that it means. */
#include "unit.h"

#include "base/libxml.h"
#include "rdf/vocabulary.h"

/* An IRI is shown with the prefix rdf: or ex:, or as <#name> if it is in the document. */
static void append_short_term(Buffer *text, Str term, Table *blanks)
{
    Str inside = str_from(str_first(term, term.size - 1), 1);

    if (str_starts(term, STR("_:")))
        APPEND(text, STR("_:"), NUMBER(table_intern(blanks, term) + 1));
    else if (str_starts(term, STR("<" RDF_NS)))
        APPEND(text, STR("rdf:"), str_from(inside, strlen(RDF_NS)));
    else if (str_starts(term, STR("<" TEST_BASE "#")))
        APPEND(text, STR("<"), str_from(term, 1 + strlen(TEST_BASE)));
    else if (str_starts(term, STR("<http://example.org/dir/")))
        APPEND(text, STR("<"), str_from(term, strlen("<http://example.org/dir/")));
    else if (str_starts(term, STR("<http://example.org/")))
        APPEND(text, STR("ex:"), str_from(inside, strlen("http://example.org/")));
    else
        buffer_append(text, term);
}

/* Blank nodes are numbered as they come, and each triple ends with a full stop and a space. */
static void abbreviate(Buffer *text, Str lines)
{
    Table blanks = {0};

    while (lines.size)
        for (Str line = str_split(&lines, '\n'); line.size; buffer_push(text, ' '))
            append_short_term(text, str_split(&line, ' '), &blanks);
    table_free(&blanks);
}

static Result convert_content(const char *content, Rules rules)
{
    Buffer document = {0};

    APPEND(&document, STR("<rdf:RDF " TEST_NAMESPACES ">"), str_of(content), STR("</rdf:RDF>"));

    Result result = convert_text(buffer_str(&document),
                                 (Settings){.rules = rules, .jobs = 1, .strict = true}, 1);
    buffer_free(&document);
    return result;
}

static void assert_means_under(Rules rules, const char *content, const char *triples)
{
    Result result = convert_content(content, rules);
    Buffer text = {0};

    abbreviate(&text, buffer_str(&result.lines));
    assert_str(buffer_str(&result.messages), STR(""));
    assert_str(str_trim(buffer_str(&text)), str_of(triples));
    buffer_free(&text);
    result_free(&result);
}

/* The document must mean the same under the default dialect and under that of 1999. */
static void assert_means(const char *content, const char *triples)
{
    assert_means_under((Rules){.dialect = DIALECT_AUTO}, content, triples);
    assert_means_under((Rules){.dialect = DIALECT_1999}, content, triples);
}

static void assert_refused(const char *content, const char *cause)
{
    Result result = convert_content(content, (Rules){.dialect = DIALECT_1999});

    assert_int_equal(result.errors, 1);
    if (!str_holds(buffer_str(&result.messages), str_of(cause)))
        fail_msg("%s", buffer_string(&result.messages));
    result_free(&result);
}

/* The four triples that make `name` the reification of a statement. */
#define REIFIES(name, subject, predicate, object)                                                  \
    name " rdf:type rdf:Statement . " name " rdf:subject " subject " . " name                      \
         " rdf:predicate " predicate " . " name " rdf:object " object " . "

/* The productions. */

TEST(rdf_6_1_may_be_empty)
{
    assert_means("", "");
}

TEST(description_6_3_without_a_name_is_anonymous)
{
    assert_means("<rdf:Description><ex:age>7</ex:age></rdf:Description>", "_:1 ex:age \"7\" .");
}

TEST(id_6_6_names_a_resource_of_the_document)
{
    assert_means("<rdf:Description ID='oak' ex:age='7'/>", "<#oak> ex:age \"7\" .");
}

TEST(id_6_6_may_hold_a_colon_in_1999)
{
    assert_means_under((Rules){.dialect = DIALECT_1999}, "<rdf:Description ID='a:b' ex:age='7'/>",
                       "<#a:b> ex:age \"7\" .");
}

TEST(about_6_7_is_resolved_against_the_base)
{
    assert_means("<rdf:Description about='oak' ex:age='7'/>", "<oak> ex:age \"7\" .");
}

TEST(id_and_about_6_5_exclude_each_other)
{
    assert_refused("<rdf:Description ID='a' about='b'/>", "about");
}

TEST(type_attribute_6_11_gives_a_resource)
{
    assert_means("<rdf:Description about='oak' type='Tree'/>", "<oak> rdf:type <Tree> .");
}

TEST(property_6_12_holds_a_string_or_a_description)
{
    assert_means("<rdf:Description about='oak'>"
                 "  <ex:age>7</ex:age>"
                 "  <ex:in><rdf:Description about='park' ex:area='2'/></ex:in>"
                 "</rdf:Description>",
                 "<oak> ex:age \"7\" . <park> ex:area \"2\" . <oak> ex:in <park> .");
}

TEST(typed_node_6_13_states_its_type)
{
    assert_means("<ex:Tree about='oak'/>", "<oak> rdf:type ex:Tree .");
}

TEST(resource_6_18_names_the_value)
{
    assert_means("<rdf:Description about='oak'><ex:in resource='park'/></rdf:Description>",
                 "<oak> ex:in <park> .");
}

TEST(namespace_6_19_may_be_relative_in_1999)
{
    assert_means_under((Rules){.dialect = DIALECT_1999},
                       "<rdf:Description about='oak' xmlns:v='terms#' v:age='7'/>",
                       "<oak> <terms#age> \"7\" .");
}

TEST(containers_6_25_number_their_own_members)
{
    assert_means("<rdf:Seq ID='s'>"
                 "  <rdf:li>one</rdf:li>"
                 "  <rdf:li><rdf:Bag><rdf:li>inner</rdf:li></rdf:Bag></rdf:li>"
                 "  <rdf:li resource='three'/>"
                 "</rdf:Seq>",
                 "<#s> rdf:type rdf:Seq . <#s> rdf:_1 \"one\" . _:1 rdf:type rdf:Bag . "
                 "_:1 rdf:_1 \"inner\" . <#s> rdf:_2 _:1 . <#s> rdf:_3 <three> .");
}

TEST(member_attribute_6_31_does_not_move_the_count)
{
    assert_means("<rdf:Alt ID='a' rdf:_7='seven'><rdf:li>one</rdf:li></rdf:Alt>",
                 "<#a> rdf:type rdf:Alt . <#a> rdf:_7 \"seven\" . <#a> rdf:_1 \"one\" .");
}

TEST(parse_literal_6_32_keeps_the_markup)
{
    assert_means("<rdf:Description about='oak'>"
                 "<ex:note parseType='Literal'><b>old</b></ex:note></rdf:Description>",
                 "<oak> ex:note \"<b>old</b>\"^^<" RDF_NS "XMLLiteral> .");
}

TEST(parse_resource_6_33_holds_the_properties_of_a_new_resource)
{
    assert_means("<rdf:Description about='oak'>"
                 "<ex:height parseType='Resource'><rdf:value>9</rdf:value></ex:height>"
                 "</rdf:Description>",
                 "<oak> ex:height _:1 . _:1 rdf:value \"9\" .");
}

/* The rules of interpretation, which follow the productions. */

TEST(id_on_a_property_reifies_its_statement)
{
    assert_means(
        "<rdf:Description about='oak'><ex:age ID='said'>7</ex:age></rdf:Description>",
        "<oak> ex:age \"7\" . <#said> rdf:type rdf:Statement . <#said> rdf:subject <oak> . "
        "<#said> rdf:predicate ex:age . <#said> rdf:object \"7\" .");
}

/* clang-format off */
TEST(bag_id_collects_the_reified_statements_in_order)
{
    assert_means("<ex:Tree about='oak' bagID='said' ex:age='7'>"
                 "  <ex:in ID='where'><rdf:Description about='park' ex:area='2'/></ex:in>"
                 "</ex:Tree>",
                 "<#said> rdf:type rdf:Bag . "
                 "<oak> rdf:type ex:Tree . "
                 REIFIES("_:1", "<oak>", "rdf:type", "ex:Tree") "<#said> rdf:_1 _:1 . "
                 "<oak> ex:age \"7\" . "
                 REIFIES("_:2", "<oak>", "ex:age", "\"7\"") "<#said> rdf:_2 _:2 . "
                 "<park> ex:area \"2\" . "
                 "<oak> ex:in <park> . "
                 REIFIES("<#where>", "<oak>", "ex:in", "<park>") "<#said> rdf:_3 <#where> .");
}

TEST(every_description_but_a_container_is_a_bag_if_asked)
{
    assert_means_under((Rules){.all_bags = true},
                       "<rdf:Seq about='plain'/><rdf:Description about='oak' ex:age='7'/>",
                       "<plain> rdf:type rdf:Seq . _:1 rdf:type rdf:Bag . <oak> ex:age \"7\" . "
                       REIFIES("_:2", "<oak>", "ex:age", "\"7\"") "_:1 rdf:_1 _:2 .");
}

TEST(attributes_of_an_empty_property_describe_its_value)
{
    assert_means("<rdf:Description about='oak'>"
                 "  <ex:in ex:area='2'/>"
                 "  <ex:near resource='elm' ex:age='9' rdf:type='Tree'/>"
                 "</rdf:Description>",
                 "<oak> ex:in _:1 . _:1 ex:area \"2\" . "
                 "<oak> ex:near <elm> . <elm> ex:age \"9\" . <elm> rdf:type <Tree> .");
}

TEST(id_on_such_a_property_names_its_value)
{
    assert_means("<rdf:Description about='oak'><ex:in ID='park' ex:area='2'/></rdf:Description>",
                 "<oak> ex:in <#park> . <#park> ex:area \"2\" .");
}

TEST(a_prefixed_id_there_names_the_value_only_in_1999)
{
    const char *content =
        "<rdf:Description about='oak'><ex:in rdf:ID='x' ex:area='2'/></rdf:Description>";

    assert_means_under((Rules){.dialect = DIALECT_1999}, content, "<oak> ex:in <#x> . <#x> ex:area \"2\" .");
    assert_means_under((Rules){.dialect = DIALECT_AUTO}, content,
                       "<oak> ex:in _:1 . " REIFIES("<#x>", "<oak>", "ex:in", "_:1")
                       "_:1 ex:area \"2\" .");
}

TEST(bag_id_on_such_a_property_collects_the_statements_about_its_value)
{
    assert_means("<rdf:Description about='oak'>"
                 "<ex:in resource='park' bagID='said' ex:area='2'/></rdf:Description>",
                 "<#said> rdf:type rdf:Bag . <oak> ex:in <park> . <park> ex:area \"2\" . "
                 REIFIES("_:1", "<park>", "ex:area", "\"2\"") "<#said> rdf:_1 _:1 .");
}

#define TREES "<rdf:Description ID='trees'><rdf:li resource='oak'/><rdf:li resource='elm'/>" \
              "</rdf:Description>"
#define TREE_TRIPLES "<#trees> rdf:_1 <oak> . <#trees> rdf:_2 <elm> . "

TEST(about_each_describes_the_members_wherever_they_are_stated)
{
    assert_means("<rdf:Description aboutEach='#trees' ex:age='7'/>" TREES,
                 TREE_TRIPLES "<oak> ex:age \"7\" . <elm> ex:age \"7\" .");
}

TEST(about_each_shares_a_nested_value)
{
    assert_means(TREES "<rdf:Description aboutEach='#trees'><ex:in><ex:Park/></ex:in>"
                       "</rdf:Description>",
                 TREE_TRIPLES "_:1 rdf:type ex:Park . <oak> ex:in _:1 . <elm> ex:in _:1 .");
}

TEST(about_each_allows_an_id_that_names_the_value)
{
    assert_means(TREES "<rdf:Description aboutEach='#trees'><ex:in ID='park' ex:area='2'/>"
                       "</rdf:Description>",
                 TREE_TRIPLES "<#park> ex:area \"2\" . <oak> ex:in <#park> . <elm> ex:in <#park> .");
}

TEST(about_each_refuses_an_id_that_would_reify)
{
    assert_refused(TREES "<rdf:Description aboutEach='#trees'><ex:age ID='said'>7</ex:age>"
                         "</rdf:Description>",
                   "cannot have an ID");
}

TEST(about_each_can_describe_the_statements_of_another)
{
    assert_means("<rdf:Description aboutEach='#said' ex:by='board'/>"
                 "<rdf:Description aboutEach='#trees' bagID='said' ex:age='7'/>"
                 "<rdf:Description ID='trees'><rdf:li resource='oak'/></rdf:Description>",
                 "<#said> rdf:type rdf:Bag . <#trees> rdf:_1 <oak> . <oak> ex:age \"7\" . "
                 REIFIES("_:1", "<oak>", "ex:age", "\"7\"") "<#said> rdf:_1 _:1 . "
                 "_:1 ex:by \"board\" .");
}
/* clang-format on */

TEST(about_each_prefix_describes_the_resources_that_start_with_it)
{
    assert_means("<rdf:Description about='trees/oak'><ex:near resource='trees/elm'/>"
                 "<ex:in resource='park'/></rdf:Description>"
                 "<rdf:Description aboutEachPrefix='http://example.org/dir/trees/' ex:age='7'/>",
                 "<trees/oak> ex:near <trees/elm> . <trees/oak> ex:in <park> . "
                 "<trees/elm> ex:age \"7\" . <trees/oak> ex:age \"7\" .");
}

TEST(about_each_prefix_also_describes_the_values_of_about_each)
{
    assert_means(TREES "<rdf:Description aboutEach='#trees'><ex:in resource='park'/>"
                       "</rdf:Description>"
                       "<rdf:Description aboutEachPrefix='http://example.org/dir/p' ex:area='2'/>",
                 TREE_TRIPLES "<oak> ex:in <park> . <elm> ex:in <park> . <park> ex:area \"2\" .");
}

TEST(a_language_holds_for_the_element_and_its_content)
{
    assert_means("<rdf:Description about='oak' xml:lang='de' ex:name='Eiche'>"
                 "<ex:name xml:lang='fr'>rouvre</ex:name></rdf:Description>",
                 "<oak> ex:name \"Eiche\"@de . <oak> ex:name \"rouvre\"@fr .");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rdf_6_1_may_be_empty),
        cmocka_unit_test(description_6_3_without_a_name_is_anonymous),
        cmocka_unit_test(id_6_6_names_a_resource_of_the_document),
        cmocka_unit_test(id_6_6_may_hold_a_colon_in_1999),
        cmocka_unit_test(about_6_7_is_resolved_against_the_base),
        cmocka_unit_test(id_and_about_6_5_exclude_each_other),
        cmocka_unit_test(type_attribute_6_11_gives_a_resource),
        cmocka_unit_test(property_6_12_holds_a_string_or_a_description),
        cmocka_unit_test(typed_node_6_13_states_its_type),
        cmocka_unit_test(resource_6_18_names_the_value),
        cmocka_unit_test(namespace_6_19_may_be_relative_in_1999),
        cmocka_unit_test(containers_6_25_number_their_own_members),
        cmocka_unit_test(member_attribute_6_31_does_not_move_the_count),
        cmocka_unit_test(parse_literal_6_32_keeps_the_markup),
        cmocka_unit_test(parse_resource_6_33_holds_the_properties_of_a_new_resource),
        cmocka_unit_test(id_on_a_property_reifies_its_statement),
        cmocka_unit_test(bag_id_collects_the_reified_statements_in_order),
        cmocka_unit_test(every_description_but_a_container_is_a_bag_if_asked),
        cmocka_unit_test(attributes_of_an_empty_property_describe_its_value),
        cmocka_unit_test(id_on_such_a_property_names_its_value),
        cmocka_unit_test(a_prefixed_id_there_names_the_value_only_in_1999),
        cmocka_unit_test(bag_id_on_such_a_property_collects_the_statements_about_its_value),
        cmocka_unit_test(about_each_describes_the_members_wherever_they_are_stated),
        cmocka_unit_test(about_each_shares_a_nested_value),
        cmocka_unit_test(about_each_allows_an_id_that_names_the_value),
        cmocka_unit_test(about_each_refuses_an_id_that_would_reify),
        cmocka_unit_test(about_each_can_describe_the_statements_of_another),
        cmocka_unit_test(about_each_prefix_describes_the_resources_that_start_with_it),
        cmocka_unit_test(about_each_prefix_also_describes_the_values_of_about_each),
        cmocka_unit_test(a_language_holds_for_the_element_and_its_content),
    };

    libxml_start();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
