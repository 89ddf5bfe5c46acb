/* Random records of generated documents are wounded. Under --keep-going all the others must come
 * out, nothing false may, and threads must change nothing. */
#include "unit.h"

#include "text/tags.h"

/* Each @ becomes the record's number. The last has no name, so it is no record if nested. */
static const char *const records[] = {
    "  <ex:Book rdf:about='b@'>\n    <ex:title xml:lang='en'>Title @</ex:title>\n"
    "    <ex:by rdf:resource='a@'/>\n    <ex:year>@</ex:year>\n  </ex:Book>\n",
    "  <ex:Book rdf:about='b@' xml:lang='de'>\n    <!-- note @ -->\n    <ex:topics>\n      "
    "<rdf:Bag>\n"
    "        <rdf:li>first @</rdf:li>\n        <rdf:li>second @</rdf:li>\n      </rdf:Bag>\n"
    "    </ex:topics>\n    <ex:title>Titel @</ex:title>\n  </ex:Book>\n",
    "  <rdf:Description rdf:about='d@'>\n    <ex:by>\n      <rdf:Description rdf:about='p@'>\n"
    "        <ex:name>Name @</ex:name>\n      </rdf:Description>\n    </ex:by>\n"
    "    <ex:size rdf:parseType='Resource'>\n      <ex:pages>@</ex:pages>\n    </ex:size>\n"
    "  </rdf:Description>\n",
    "  <ex:Line rdf:ID='l@'>\n    <ex:name>Line @</ex:name>\n    <ex:to rdf:resource='#l@0'/>\n"
    "  </ex:Line>\n",
    "  <ex:Class rdf:about='c@'>\n    <ex:union rdf:parseType='Collection'>\n"
    "      <ex:Class rdf:about='m@'/>\n      <ex:Rule>\n        <ex:on rdf:resource='r@'/>\n"
    "      </ex:Rule>\n    </ex:union>\n    <ex:note rdf:parseType='Literal'>a <b>@</b></ex:note>\n"
    "  </ex:Class>\n",
    "  <ex:Claim rdf:about='k@'>\n    <ex:note rdf:ID='s@'/>\n    <ex:none/>\n"
    "    <ex:says rdf:ID='t@'>Word @</ex:says>\n    <ex:last rdf:ID='u@'/>\n  </ex:Claim>\n",
    "  <ex:Event>\n    <ex:name>Event @</ex:name>\n    <ex:at rdf:parseType='Resource'>\n"
    "      <ex:day>@</ex:day>\n    </ex:at>\n  </ex:Event>\n",
};

/* What surrounds all the records, and each of them. */
static const struct {
    const char *start, *before, *after, *end;
    bool is_nested;
} shapes[] = {
    {"<rdf:RDF " TEST_NAMESPACES ">\n", "", "", "</rdf:RDF>\n", false},
    {"<rdf:RDF " TEST_NAMESPACES ">\n<ex:Shelf rdf:about='shelf'>\n", " <ex:holds>\n",
     " </ex:holds>\n", "</ex:Shelf>\n</rdf:RDF>\n", true},
    {"<harvest>\n", "<item><rdf:RDF " TEST_NAMESPACES ">\n", "</rdf:RDF></item>\n", "</harvest>\n",
     false},
    {"", "<?xml version='1.0'?><rdf:RDF " TEST_NAMESPACES ">\n", "</rdf:RDF>\n", "", false},
};

typedef enum {
    DROP_TAG,
    DOUBLE_TAG,
    MISSPELL_TAG,
    OPEN_QUOTE,
    OPEN_COMMENT,
    OPEN_CDATA,
    CUT_SHORT,
    ZERO_OUT,
    CONFLICT,
    LOG_LINE,
    WOUND_COUNT
} WoundKind;

static const char *const log_lines[] = {
    "\tat org.example.Export.<init>(Export.java:7)\n",
    "<br />\n<b>Notice</b>: no such key in <stdin> on line 9\n",
};

/* A random tag of the record, which has an attribute if `needs_quote`. */
static Str pick_tag(uint64_t *seed, Str record, bool needs_quote)
{
    Str chosen = {0};
    size_t count = 0;
    Markup tag;

    for (Str rest = record; markup_next(&rest, &tag);)
        if ((needs_quote ? tag.item_count > 0
                         : tag.kind == MARKUP_START || tag.kind == MARKUP_END) &&
            !pick(seed, ++count))
            chosen = tag.bytes;
    return chosen;
}

static void append_wounded(uint64_t *seed, Buffer *document, Str record)
{
    WoundKind kind = (WoundKind)pick(seed, WOUND_COUNT);
    Str tag = pick_tag(seed, record, kind == OPEN_QUOTE);
    size_t at = (size_t)(tag.data - record.data);
    Str before = str_first(record, at);
    Str after = str_from(record, at + tag.size);
    size_t quote = str_after_last(tag, '\'');
    size_t cut = 6 + pick(seed, record.size - 8);

    if (kind == DROP_TAG)
        APPEND(document, before, after);
    else if (kind == DOUBLE_TAG)
        APPEND(document, before, tag, tag, after);
    else if (kind == MISSPELL_TAG)
        APPEND(document, before, str_first(tag, 2), STR("x"), str_from(tag, 2), after);
    else if (kind == OPEN_QUOTE)
        APPEND(document, before, str_first(tag, quote - 1), str_from(tag, quote), after);
    else if (kind == OPEN_COMMENT || kind == OPEN_CDATA)
        APPEND(document, before, kind == OPEN_COMMENT ? STR("<!-- ") : STR("<![CDATA["), tag,
               after);
    else if (kind == CUT_SHORT)
        APPEND(document, str_first(record, cut), str_ends(record, STR("\n")) ? STR("\n") : STR(""));
    else if (kind == CONFLICT)
        APPEND(document, before, STR("<<<<<<< HEAD\n"), tag, STR("\n=======\n"), tag,
               STR("\n>>>>>>> topic\n"), after);
    else if (kind == LOG_LINE)
        APPEND(document, str_first(record, cut), str_of(PICK(seed, log_lines)),
               str_from(record, cut));
    else {
        buffer_append(document, record);
        memset(document->data + document->size - record.size + cut - 4, 0,
               1 + pick(seed, record.size - cut));
    }
}

typedef struct {
    Buffer clean, wounded, spared; /* the last lacks the records that were wounded */
} Documents;

static void append_to_all(Documents *documents, const char *text)
{
    buffer_append(&documents->clean, str_of(text));
    buffer_append(&documents->wounded, str_of(text));
    buffer_append(&documents->spared, str_of(text));
}

static void write_record(Buffer *record, const char *pattern, size_t number, bool is_indented)
{
    record->size = 0;
    for (const char *c = pattern; *c; c++) {
        bool follows_tag = !record->size || record->data[record->size - 1] == '>';

        if (is_indented || !(*c == '\n' || (*c == ' ' && follows_tag)))
            buffer_append(record, *c == '@' ? NUMBER(number) : (Str){c, 1});
    }
}

/* A splice joins the start of one record to the rest of the next. Otherwise, neighbours are never
 * both wounded, because one without its end tag and the next without its start tag would be
 * well-formed together. */
static Documents generate(uint64_t *seed, size_t shape, bool has_splice)
{
    Documents documents = {0};
    bool is_indented = pick(seed, 3);
    size_t kinds = COUNT(records) - shapes[shape].is_nested;
    size_t count = 5 + pick(seed, 60);
    size_t spliced = has_splice ? 2 + pick(seed, count - 1) : SIZE_MAX;
    Str before = str_of(shapes[shape].before);
    Str after = str_of(shapes[shape].after);
    bool is_wounded = false;
    Buffer buffer = {0};

    append_to_all(&documents, shapes[shape].start);
    for (size_t number = count; number; number--) {
        write_record(&buffer, records[pick(seed, kinds)], number, is_indented);

        Str record = buffer_str(&buffer);
        is_wounded = !has_splice && !is_wounded && !pick(seed, 12);
        APPEND(&documents.clean, before, record, after);
        if (number == spliced) {
            APPEND(&documents.wounded, before, str_first(record, pick(seed, record.size)));
        } else if (number + 1 == spliced) {
            APPEND(&documents.wounded, str_from(record, pick(seed, record.size)), after);
        } else if (is_wounded) {
            buffer_append(&documents.wounded, before);
            append_wounded(seed, &documents.wounded, record);
            buffer_append(&documents.wounded, after);
        } else {
            APPEND(&documents.wounded, before, record, after);
            APPEND(&documents.spared, before, record, after);
        }
    }
    append_to_all(&documents, shapes[shape].end);
    append_padding(&documents.wounded);
    buffer_free(&buffer);
    return documents;
}

/* The lines, without the labels of their blank nodes. */
static Table lines_of(const Result *result)
{
    Table lines = {0};
    Buffer line = {0};

    for (Str rest = buffer_str(&result->lines); rest.size; line.size = 0) {
        for (Str words = str_split(&rest, '\n'); words.size;) {
            Str word = str_split(&words, ' ');

            APPEND(&line, str_starts(word, STR("_:")) ? STR("_:") : word, STR(" "));
        }
        table_add(&lines, buffer_str(&line));
    }
    buffer_free(&line);
    return lines;
}

/* Whether each line of `part` is in `whole`. */
static bool is_within(const Result *part, const Result *whole)
{
    Table parts = lines_of(part);
    Table all = lines_of(whole);
    uint32_t count = 0;

    while (count < table_count(&parts) && table_find(&all, table_key(&parts, count)) != ABSENT)
        count++;

    bool has_all = count == table_count(&parts);
    table_free(&parts);
    table_free(&all);
    return has_all;
}

typedef struct {
    uint64_t documents, with_false, with_lost, errors, from_slices;
} Score;

/* Converts and frees the documents. */
static void judge(Documents *documents, uint64_t *seed, Score *score)
{
    Settings settings = {.jobs = 1};
    size_t slice_size = 200 + pick(seed, 2000);

    settings.rules.keep_going = true;
    settings.recover = pick(seed, 2);
    miniature_use_sizes(pick(seed, 2) ? 0 : 2000 + pick(seed, 4000), slice_size);

    Result clean = convert_text(buffer_str(&documents->clean), settings, 1);
    Result spared = convert_text(buffer_str(&documents->spared), settings, 1);
    Result wounded = convert_text(buffer_str(&documents->wounded), settings, 1);
    settings.jobs = 3;

    Result sliced = convert_text(buffer_str(&documents->wounded), settings, settings.jobs);
    assert_int_equal(clean.errors, 0);
    assert_str(buffer_str(&sliced.messages), buffer_str(&wounded.messages));
    assert_true(results_equal(&sliced, &wounded));

    /* A wound that leaves the XML well-formed is beyond any reader. */
    if (str_holds(buffer_str(&wounded.messages), STR("ill-formed"))) {
        score->documents++;
        score->with_false += !is_within(&wounded, &clean);
        score->with_lost += !is_within(&spared, &wounded);
    }
    score->errors += wounded.errors;
    score->from_slices += sliced.triples_from_slices;
    result_free(&clean);
    result_free(&spared);
    result_free(&wounded);
    result_free(&sliced);
    buffer_free(&documents->clean);
    buffer_free(&documents->wounded);
    buffer_free(&documents->spared);
}

static void print_score(const Score *score)
{
    print_message("%d documents: %d with a false triple, %d with a lost record\n",
                  (int)score->documents, (int)score->with_false, (int)score->with_lost);
}

/* With several wounds in a document, some pair can look like one other wound. */
TEST(wounds_cost_only_their_records)
{
    Score score = {0};

    for (uint64_t round = 0; round < rounds(600); round++) {
        uint64_t seed = round;
        Documents documents = generate(&seed, round % COUNT(shapes), false);

        judge(&documents, &seed, &score);
    }
    print_score(&score);
    assert_true(score.with_false * 200 <= score.documents);
    assert_true(score.with_lost * 100 <= score.documents);
    assert_true(score.errors > 500);
    assert_true(score.from_slices > 1000);
}

TEST(a_splice_costs_only_the_records_that_it_joins)
{
    Score score = {0};

    for (uint64_t round = 0; round < rounds(600); round++) {
        uint64_t seed = round;
        Documents documents = generate(&seed, round % 2, true);

        judge(&documents, &seed, &score);
    }
    print_score(&score);
    assert_true(score.documents > 300);
    assert_true(score.with_false * 100 <= score.documents);
    assert_true(score.with_lost * 100 <= score.documents);
}

/* With a small hold limit, the last tags reach libxml2 before any outline has judged them. */
TEST(no_message_has_a_line_that_libxml2_counted)
{
    Str document = STR("<rdf:RDF " TEST_NAMESPACES ">\n"
                       "<ex:A rdf:about='bad&tag'><ex:p>v</ex:p></ex:A>\n"
                       "<ex:A rdf:about='cdata'><ex:p><![CDATA[open</ex:p></ex:A>\n"
                       "<ex:A rdf:about='swallowed'/>\n"
                       "<ex:A rdf:about='later'><ex:q><![CDATA[closed]]></ex:q></ex:A>\n"
                       "</rdf:RDF>\n");

    for (size_t limit = 16; limit < 400; limit++) {
        Settings settings = {.jobs = 1, .rules.keep_going = true};

        miniature_use_sizes(limit, 0);
        Result result = convert_text(document, settings, 1);

        assert_true(result.errors);
        assert_false(str_holds(buffer_str(&result.messages), STR("mismatch: p line")));
        result_free(&result);
    }
}

/* The scanner finds no flaw in the first ex:p, so libxml2 has to refuse it. With a small hold limit
 * it does so again after the second fault has been met. */
TEST(a_fault_that_is_met_twice_does_not_end_the_document)
{
    Str document = STR("<rdf:RDF " TEST_NAMESPACES " xmlns:same='http://example.org/'>\n"
                       "<ex:A rdf:about='first'>\n"
                       "<ex:p ex:q='a value that is long enough' same:q='twice'>a</ex:p>\n"
                       "<ex:p !>b</ex:p>\n"
                       "</ex:A>\n"
                       "<ex:A rdf:about='last'/>\n"
                       "</rdf:RDF>\n");

    for (size_t limit = 16; limit < 400; limit++) {
        Settings settings = {.jobs = 1, .rules.keep_going = true};

        miniature_use_sizes(limit, 0);
        Result result = convert_text(document, settings, 1);

        assert_true(str_holds(buffer_str(&result.lines), STR("/last>")));
        result_free(&result);
    }
}

/* With some hold limit, the outline of the first fault ends just where the zeros start. */
TEST(a_long_run_of_zeros_is_reported_at_its_start)
{
    Buffer document = {0};

    buffer_append(&document,
                  STR("<host " TEST_NAMESPACES "><rdf:RDF>\n<ex:A !/>\n<ex:A/>\n</rdf:RDF>"));
    for (size_t i = 0; i < 300; i++)
        buffer_push(&document, '\0');
    buffer_append(&document, STR("</host>"));
    for (size_t limit = 16; limit < 400; limit++) {
        Settings settings = {.jobs = 1, .rules.keep_going = true};

        miniature_use_sizes(limit, 0);
        Result result = convert_text(buffer_str(&document), settings, 1);

        assert_true(str_holds(buffer_str(&result.messages), STR("4:11: ill-formed XML: zero")));
        result_free(&result);
    }
    buffer_free(&document);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_message_has_a_line_that_libxml2_counted),
        cmocka_unit_test(a_fault_that_is_met_twice_does_not_end_the_document),
        cmocka_unit_test(a_long_run_of_zeros_is_reported_at_its_start),
        cmocka_unit_test(wounds_cost_only_their_records),
        cmocka_unit_test(a_splice_costs_only_the_records_that_it_joins),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
