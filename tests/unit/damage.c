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
    "  <ex:Event>\n    <ex:name>Event @</ex:name>\n    <ex:at rdf:parseType='Resource'>\n"
    "      <ex:day>@</ex:day>\n    </ex:at>\n  </ex:Event>\n",
};

/* What surrounds all the records, and each of them. */
static const struct {
    const char *start, *before, *after, *end;
    bool is_nested;
} shapes[] = {
    {"<rdf:RDF " TEST_NAMESPACES ">\n", "", "", "</rdf:RDF>\n"},
    {"<rdf:RDF " TEST_NAMESPACES ">\n<ex:Shelf rdf:about='shelf'>\n", " <ex:holds>\n",
     " </ex:holds>\n", "</ex:Shelf>\n</rdf:RDF>\n", true},
    {"<harvest>\n", "<item><rdf:RDF " TEST_NAMESPACES ">\n", "</rdf:RDF></item>\n", "</harvest>\n"},
    {"", "<?xml version='1.0'?><rdf:RDF " TEST_NAMESPACES ">\n", "</rdf:RDF>\n", ""},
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
    WOUND_COUNT
} WoundKind;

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

/* Neighbours are not both wounded: one without its end and the next without its start would be
 * well-formed together. */
static Documents generate(uint64_t *seed, size_t shape)
{
    Documents documents = {0};
    bool is_indented = pick(seed, 3);
    size_t kinds = COUNT(records) - shapes[shape].is_nested;
    bool is_wounded = false;
    Buffer record = {0};

    append_to_all(&documents, shapes[shape].start);
    for (size_t number = 3 + pick(seed, 60); number; number--) {
        Str before = str_of(shapes[shape].before);
        Str after = str_of(shapes[shape].after);

        record.size = 0;
        for (const char *c = records[pick(seed, kinds)]; *c; c++)
            if (is_indented ||
                !(*c == '\n' ||
                  (*c == ' ' && (!record.size || record.data[record.size - 1] == '>'))))
                buffer_append(&record, *c == '@' ? NUMBER(number) : (Str){c, 1});
        is_wounded = !is_wounded && !pick(seed, 12);
        APPEND(&documents.clean, before, buffer_str(&record), after);
        buffer_append(&documents.wounded, before);
        if (is_wounded) {
            append_wounded(seed, &documents.wounded, buffer_str(&record));
        } else {
            buffer_append(&documents.wounded, buffer_str(&record));
            APPEND(&documents.spared, before, buffer_str(&record), after);
        }
        buffer_append(&documents.wounded, after);
    }
    append_to_all(&documents, shapes[shape].end);
    append_padding(&documents.wounded);
    buffer_free(&record);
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

static void assert_within(const Result *part, const Result *whole, Buffer *document, uint64_t round)
{
    Table parts = lines_of(part);
    Table all = lines_of(whole);

    for (uint32_t i = 0; i < table_count(&parts); i++) {
        Str line = table_key(&parts, i);

        if (table_find(&all, line) == ABSENT) {
            fwrite(document->data, str_trim(buffer_str(document)).size, 1, stderr);
            fail_msg("round %d: %.*s", (int)round, (int)line.size, line.data);
        }
    }
    table_free(&parts);
    table_free(&all);
}

TEST(wounds_cost_only_their_records)
{
    uint64_t errors = 0;
    uint64_t from_slices = 0;

    for (uint64_t round = 0; round < rounds(400); round++) {
        uint64_t seed = round;
        Documents documents = generate(&seed, round % COUNT(shapes));
        Settings settings = {.jobs = 1, .slice_size = 200 + pick(&seed, 2000)};

        settings.rules.keep_going = true;
        settings.recover = pick(&seed, 2);
        settings.hold = pick(&seed, 2) ? 0 : 2000 + pick(&seed, 4000);

        Result results[] = {convert_text(buffer_str(&documents.clean), settings, 1),
                            convert_text(buffer_str(&documents.spared), settings, 1),
                            convert_text(buffer_str(&documents.wounded), settings, 1),
                            {{0}}};
        settings.jobs = 3;
        results[3] = convert_text(buffer_str(&documents.wounded), settings, settings.jobs);
        assert_int_equal(results[0].errors, 0);
        assert_within(&results[1], &results[2], &documents.wounded, round);
        assert_within(&results[2], &results[0], &documents.wounded, round);
        assert_str(buffer_str(&results[3].messages), buffer_str(&results[2].messages));
        assert_true(results_equal(&results[3], &results[2]));
        errors += results[2].errors;
        from_slices += results[3].triples_from_slices;
        for (size_t i = 0; i < COUNT(results); i++)
            result_free(&results[i]);
        buffer_free(&documents.clean);
        buffer_free(&documents.wounded);
        buffer_free(&documents.spared);
    }
    assert_true(errors > 500);
    assert_true(from_slices > 1000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(wounds_cost_only_their_records)};

    return cmocka_run_group_tests(tests, NULL, NULL);
}
