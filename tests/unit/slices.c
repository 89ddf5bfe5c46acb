/* Tiny slices and parts over generated documents that are full of false record starts. */
#include "unit.h"

#include "parallel/cut.h"

#include <stdio.h>

#define DOCTYPE                                                                                    \
    "<!DOCTYPE r [<!ENTITY site 'urn:site:'><!ENTITY record '<ex:A/><ex:B/>'>"                     \
    "<!ENTITY broken '<ex:A>'><!ENTITY loop '&loop;'>]>\n"

/* Each @ becomes a number. */
static const char *const sound[] = {
    "<ex:A rdf:about='@'><ex:p><ex:B ex:q='é'/></ex:p></ex:A>\n",
    "<ex:A/>",
    "<ex:A rdf:ID='i@'><ex:p rdf:nodeID='n@'/></ex:A>\r\n",
    "<!-- </ex:p></ex:A>\n<ex:A rdf:about='in a comment'/>\n<ex:A/> -->\n",
    "<ex:A><ex:p><![CDATA[</ex:p></ex:A>\r\n<ex:A ex:in='cdata'/>\n<ex:A><ex:p>]]></ex:p></ex:A>\n",
    "<?note </ex:A><ex:A/> ?>\n",
    "<ex:A ex:p='/>'>\n<ex:p>\n<ex:A>\n<ex:p rdf:resource='@'/>\n</ex:A>\n</ex:p>\n</ex:A>\n",
    "<ex:A><ex:p rdf:parseType='Literal'><rdf:RDF><ex:A/><ex:A/></rdf:RDF></ex:p></ex:A>",
    "<ex:A><ex:p rdf:parseType='Collection'><ex:A/><ex:A/><ex:A/></ex:p></ex:A>\n",
    "&record;",
    "<ex:A rdf:about='&site;@' xml:lang='en_US' ex:p='v'/>\n",
    "<ex:A rdf:about='a b@'/>\n",
    "<rdf:Bag about='#bag'><rdf:li resource='@'/></rdf:Bag>\n",
};

static const char *const rare[] = {
    "<ex:A aboutEach='#bag' bagID='b@'/>\n",
    "<ex:A aboutEachPrefix='http://example.org/dir/1'/>\n",
    "<rdf:li/>\n",
    "stray text",
    "<ex:A></ex:B>",
    "<ex:A ex:p='\xE9'/>",
    "</rdf:RDF>\n<rdf:RDF " TEST_NAMESPACES ">",
    "<!-- open",
    "<ex:A ex:p='&\1'><ex:p>a & \2</ex:p></ex:A>",
    "<ex:A rdf:about='unclosed'>",
    "<ex:A><ex:p>a & &broken; < \xA4</ex:p></ex:A>",
    "<ex:A><ex:p>&broken; < \xA4</ex:p></ex:A>",
    "<ex:A ex:p='&loop;' ex:q='a & b'/>",
    "<rdf:Description ex:q='v'/><ex:p><ex:A rdf:about='@'><ex:p ex:q=''/></ex:A></ex:p></ex:B>",
};

/* What surrounds all the records, and each of them. */
static const struct {
    const char *start, *before, *after, *end;
} shapes[] = {
    {DOCTYPE "<rdf:RDF " TEST_NAMESPACES ">", "", "", "</rdf:RDF>\n"},
    {DOCTYPE "<rdf:RDF " TEST_NAMESPACES " xml:lang='de_DE'>\n", "", "", "</rdf:RDF>\n"},
    {DOCTYPE "<rdf:RDF " TEST_NAMESPACES "><ex:W><ex:p rdf:ID='w' xml:base='a/'><ex:W ex:q='&#9;'>",
     "<ex:p>", "</ex:p>", "</ex:W></ex:p></ex:W></rdf:RDF>"},
    {DOCTYPE "<rdf:RDF " TEST_NAMESPACES "><rdf:Seq>", "<rdf:li>", "</rdf:li>",
     "</rdf:Seq></rdf:RDF>"},
    {DOCTYPE "<host " TEST_NAMESPACES " xml:lang='de_DE'><list>", "<item><rdf:RDF>",
     "</rdf:RDF></item>", "</list></host>"},
    {"", "<?xml version='1.0'?>" DOCTYPE "<rdf:RDF " TEST_NAMESPACES ">", "</rdf:RDF>\ntext\n",
     "<rdf:RDF " TEST_NAMESPACES "/>"},
};

static Buffer generate(uint64_t *seed, size_t shape)
{
    Buffer document = {0};
    size_t rarity = pick(seed, 2) ? 40 : SIZE_MAX;

    buffer_append(&document, str_of(shapes[shape].start));
    for (size_t count = pick(seed, 120); count; count--) {
        buffer_append(&document, str_of(shapes[shape].before));
        for (const char *c = pick(seed, rarity) ? PICK(seed, sound) : PICK(seed, rare); *c; c++)
            buffer_append(&document, *c == '@' ? NUMBER(pick(seed, 200)) : (Str){c, 1});
        buffer_append(&document, str_of(shapes[shape].after));
    }
    buffer_append(&document, str_of(shapes[shape].end));
    append_padding(&document);
    return document;
}

static uint64_t guess_in(Str window)
{
    Stream *bytes = stream_of_memory(window, 0);
    Text text = text_open(bytes, NULL);
    Buffer copy = {0};
    uint64_t cut = guess_cut(&text, (Span){0, window.size}, &copy);

    buffer_free(&copy);
    text_close(&text);
    stream_close(bytes);
    return cut;
}

TEST(a_guess_is_the_last_place_of_least_depth)
{
    assert_int_equal(guess_in(STR("t</p></a> <a><p/></a> <a><p/>")), 21);
    assert_int_equal(guess_in(STR("<a/><!--<a/>--><a>")), 4);
    assert_int_equal(guess_in(STR("<a><p x='/>'/>")), 0);
}

TEST(a_block_that_ends_in_a_carriage_return_moves_no_error)
{
    Buffer document = {0};

    buffer_append(&document, STR("<rdf:RDF " TEST_NAMESPACES ">\x93\xB3"));
    while (document.size < 1000)
        buffer_push(&document, '\r');
    buffer_append(&document, STR("</rdf:RDF>"));

    miniature_use_sizes(0, 50);
    Result result = convert_text(buffer_str(&document), (Settings){.jobs = 2}, 1);
    assert_true(str_starts(buffer_str(&result.messages), STR("1:97: byte 0x93")));
    result_free(&result);
    buffer_free(&document);
}

/* Long texts are patched for speed. In CDATA sections they are not. */
TEST(long_texts_keep_their_characters_and_places)
{
    /* As written, and as read if that differs. */
    static const char *const words[][2] = {
        {"é", NULL},
        {"銀河 ", NULL},
        {"a stretch of ASCII that is long enough for a patch ", NULL},
        {"\r\n", NULL},
        {"&amp;", "&"},
        {"&site;", "urn:site:"},
    };

    for (uint64_t round = 0; round < rounds(30); round++) {
        uint64_t seed = round;
        Buffer texts[2] = {{0}};
        Result results[2];

        for (int twin = 0; twin < 2; twin++)
            buffer_append(&texts[twin], STR(DOCTYPE "<rdf:RDF " TEST_NAMESPACES ">"));
        for (int record = 0; record < 12; record++) {
            buffer_append(&texts[0], STR("<ex:A rdf:about='a'><ex:p>"));
            buffer_append(&texts[1], STR("<ex:A rdf:about='a'><ex:p><![CDATA["));
            for (size_t count = pick(&seed, 900); count; count--) {
                const char *const *word = words[pick(&seed, COUNT(words) - round % 2)];

                buffer_append(&texts[0], str_of(word[0]));
                buffer_append(&texts[1], str_of(word[1] ? word[1] : word[0]));
            }
            buffer_append(&texts[1], STR("]]>"));
            for (int twin = 0; twin < 2; twin++)
                APPEND(&texts[twin], STR("\n"), record % 3 ? STR("") : STR("&broken;"),
                       STR("é, then a stretch of ASCII that is long enough for a "
                           "patch</ex:p></ex:A>"));
        }
        for (int twin = 0; twin < 2; twin++) {
            buffer_append(&texts[twin], STR("</rdf:RDF>"));
            results[twin] = convert_text(buffer_str(&texts[twin]),
                                         (Settings){.jobs = 1, .rules.keep_going = true}, 1);
        }
        assert_int_equal(results[0].errors, 4);
        assert_str(buffer_str(&results[0].messages), buffer_str(&results[1].messages));
        assert_str(buffer_str(&results[0].lines), buffer_str(&results[1].lines));
        for (int twin = 0; twin < 2; twin++) {
            result_free(&results[twin]);
            buffer_free(&texts[twin]);
        }
    }
}

TEST(a_gap_shares_no_blank_node_with_the_record_before_it)
{
    Buffer document = {0};
    Settings settings = {.jobs = 1, .rules.keep_going = true};

    miniature_use_sizes(400, 0);

    buffer_append(&document,
                  STR("<rdf:RDF " TEST_NAMESPACES "><rdf:Description ex:q='v'/>\n\n<ex:p>"
                      "<ex:A rdf:about='a'><ex:p><ex:A/></ex:p></ex:A></ex:p></ex:Lost>"
                      "</rdf:RDF>"));

    Result whole = convert_text(buffer_str(&document), settings, 1);
    assert_true(str_holds(buffer_str(&whole.lines), STR("r123x0 <http://example.org/q>")));
    assert_true(str_holds(buffer_str(&whole.lines), STR("r126x0 .")));
    result_free(&whole);
    buffer_free(&document);
}

/* Only its indentation shows that the first Description belongs to ex:A. */
TEST(the_indentation_after_a_gap_counts_wherever_a_block_ends)
{
    Buffer document = {0};

    buffer_append(&document, STR("<rdf:RDF " TEST_NAMESPACES ">\n  <ex:A/>\n  <ex:A/>\n"
                                 "  <ex:Lost ex:p='a value that is long enough to be dropped' !/>\n"
                                 "  <ex:A ex:p='one that is longer than the hindsight'>\n"
                                 "    <rdf:Description/>\n    <ex:B rdf:about='b'/>\n</rdf:RDF>"));
    append_padding(&document);

    Settings settings = {.jobs = 1, .rules.keep_going = true};

    miniature_use_sizes(140, 0);
    Result whole = convert_text(buffer_str(&document), settings, 1);
    assert_true(str_holds(buffer_str(&whole.messages), STR("ex:A starts here")));
    for (size_t size = 8; size < 128; size++) {
        settings.jobs = 2;
        miniature_use_sizes(140, size);

        Result sliced = convert_text(buffer_str(&document), settings, 1);

        assert_str(buffer_str(&sliced.messages), buffer_str(&whole.messages));
        result_free(&sliced);
    }
    result_free(&whole);
    buffer_free(&document);
}

/* The instruction is left out with the rest of the first document, and so gets no warning. */
TEST(a_remark_before_damage_does_not_depend_on_where_a_block_ends)
{
    Settings settings = {.jobs = 1, .rules.keep_going = true};

    for (size_t spaces = 0; spaces < 5000; spaces += 100) {
        Buffer document = {0};

        buffer_append(&document, STR("<rdf:RDF " TEST_NAMESPACES "><?a:b?>"));
        for (size_t i = 0; i < spaces; i++)
            buffer_push(&document, ' ');
        buffer_append(&document, STR("<?xml version='1.0'?><rdf:RDF " TEST_NAMESPACES "/>"));

        Result result = convert_text(buffer_str(&document), settings, 1);
        assert_int_equal(result.errors, 1);
        assert_false(str_holds(buffer_str(&result.messages), STR("colon")));
        result_free(&result);
        buffer_free(&document);
    }
}

/* Were it a tag, <:b> would make the record too big to hold, and so spare its type. */
TEST(a_tag_that_is_read_as_text_opens_no_record)
{
    Settings settings = {.jobs = 1, .recover = true, .rules.keep_going = true};

    miniature_use_sizes(40, 0);
    Result result =
        convert_text(STR("<rdf:RDF " TEST_NAMESPACES "><ex:A rdf:about='a'><ex:p>"
                         "<:b c='a value that reaches past the hold'></ex:q></rdf:RDF>"),
                     settings, 1);

    assert_str(buffer_str(&result.lines), STR(""));
    result_free(&result);
}

TEST(slicing_changes_nothing)
{
    uint64_t from_slices[COUNT(shapes)] = {0};

    for (uint64_t round = 0; round < rounds(300); round++) {
        uint64_t seed = round;
        Buffer document = generate(&seed, round % COUNT(shapes));
        Settings settings = {.jobs = 1};
        size_t slice_size = 16 + pick(&seed, 500);

        miniature_use_sizes(16 + pick(&seed, 400), slice_size);
        settings.strict = !pick(&seed, 5);
        settings.rules.keep_going = pick(&seed, 2);
        settings.recover = settings.rules.keep_going && !settings.strict && pick(&seed, 2);
        settings.rules.all_bags = !pick(&seed, 5);

        Result whole = convert_text(buffer_str(&document), settings, 1);
        assert_true(is_ntriples(buffer_str(&whole.lines)));
        for (settings.jobs = 2; settings.jobs <= 7; settings.jobs += 5) {
            Result sliced = convert_text(buffer_str(&document), settings, settings.jobs);

            assert_str(buffer_str(&sliced.messages), buffer_str(&whole.messages));
            assert_str(buffer_str(&sliced.lines), buffer_str(&whole.lines));
            assert_true(results_equal(&sliced, &whole));
            from_slices[round % COUNT(shapes)] += sliced.triples_from_slices;
            result_free(&sliced);
        }
        result_free(&whole);
        buffer_free(&document);
    }
    for (size_t shape = 0; shape < COUNT(shapes); shape++)
        assert_true(str_equal(str_of(shapes[shape].before), STR("<rdf:li>")) ||
                    from_slices[shape] > 500);
}

static Result convert_file(FILE *file, Settings settings)
{
    return convert_stream(stream_of_file(file), settings, settings.jobs);
}

TEST(parts_add_up_or_one_fails)
{
    int successes = 0;
    uint64_t from_slices = 0;

    for (uint64_t round = 0; round < rounds(200); round++) {
        uint64_t seed = round;
        Buffer document = generate(&seed, round % COUNT(shapes));
        Settings settings = {.jobs = 1 + (unsigned)pick(&seed, 2)};

        miniature_use_sizes(4 + pick(&seed, 30), 100);
        FILE *file = tmpfile();
        Buffer joined = {0};
        uint64_t errors = 0;

        assert_true(file && fwrite(document.data, document.size, 1, file) && !fflush(file));

        Result whole = convert_file(file, settings);
        settings.parts = 2 + (unsigned)pick(&seed, 8);
        for (settings.part = 1; settings.part <= settings.parts; settings.part++) {
            Result part = convert_file(file, settings);

            buffer_append(&joined, buffer_str(&part.lines));
            errors += part.errors;
            from_slices += part.triples_from_slices;
            result_free(&part);
        }
        if (!errors) {
            assert_int_equal(whole.errors, 0);
            assert_str(buffer_str(&joined), buffer_str(&whole.lines));
            successes++;
        }
        assert_int_equal(fclose(file), 0);
        result_free(&whole);
        buffer_free(&joined);
        buffer_free(&document);
    }
    assert_true(successes > 50);
    assert_true(from_slices > 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_guess_is_the_last_place_of_least_depth),
        cmocka_unit_test(a_block_that_ends_in_a_carriage_return_moves_no_error),
        cmocka_unit_test(long_texts_keep_their_characters_and_places),
        cmocka_unit_test(a_gap_shares_no_blank_node_with_the_record_before_it),
        cmocka_unit_test(the_indentation_after_a_gap_counts_wherever_a_block_ends),
        cmocka_unit_test(a_remark_before_damage_does_not_depend_on_where_a_block_ends),
        cmocka_unit_test(a_tag_that_is_read_as_text_opens_no_record),
        cmocka_unit_test(slicing_changes_nothing),
        cmocka_unit_test(parts_add_up_or_one_fails),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
