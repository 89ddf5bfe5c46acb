/* Random graphs, written in random spellings of RDF/XML, must come back the same. */
#include "unit.h"

#include "graph/canonical.h"
#include "rdf/vocabulary.h"

#define MOST_FACTS 24
#define TERM(kind, text, tag)                                                                      \
    {                                                                                              \
        kind, STR_INIT(text),                                                                      \
        {                                                                                          \
            STR_INIT(tag)                                                                          \
        }                                                                                          \
    }

/* The resources come first. */
#define RESOURCE_COUNT 9
static const Term terms[] = {
    TERM(IRI, TEST_BASE "#a", ""),
    TERM(IRI, "http://example.org/dir/é", ""),
    TERM(IRI, "http://example.org/Class", ""),
    TERM(IRI, "urn:x:?a&b", ""),
    TERM(BLANK, "a", ""),
    TERM(BLANK, "b", ""),
    TERM(BLANK, "c", ""),
    TERM(BLANK, "d", ""),
    TERM(BLANK, "e", ""),
    TERM(PLAIN_LITERAL, "", ""),
    TERM(PLAIN_LITERAL, " <a> & \"b\" \\ 'c'\n\t\r木🌳", ""),
    TERM(TAGGED_LITERAL, "colour", "en-gb"),
    TERM(TYPED_LITERAL, "1", XSD_NS "int"),
};

static const Term predicates[] = {
    TERM(IRI, "http://example.org/p", ""),
    TERM(IRI, "http://example.org/größe", ""),
    TERM(IRI, RDF_NS "type", ""),
    TERM(IRI, RDF_NS "_1", ""),
};

typedef struct {
    const Term *subject, *predicate, *object;
    bool is_written;
} Fact;

typedef struct {
    uint64_t seed;
    Fact facts[MOST_FACTS];
    size_t count;
    size_t renaming;
    bool is_stable;
    Buffer out;
} Author;

static void write_node(Author *author, const Term *subject);

static bool maybe(Author *author)
{
    return pick(&author->seed, 2);
}

static void say(Author *author, const char *text)
{
    buffer_append(&author->out, str_of(text));
}

static void write_text(Author *author, Str text, bool is_content)
{
    for (size_t i = 0; i < text.size; i++) {
        Str character = {text.data + i, 1};
        bool is_plain = !is_ascii(text.data[i]) || is_alphanumeric(text.data[i]);

        if (is_content && is_ascii(text.data[i]) && text.data[i] != '\r' && !pick(&author->seed, 8))
            APPEND(&author->out, STR("<![CDATA["), character, STR("]]><!-- - -->"));
        else if (is_plain)
            buffer_append(&author->out, character);
        else
            APPEND(&author->out, STR("&#"), NUMBER((uint64_t)text.data[i]), STR(";"));
    }
}

static Str qualified(Author *author, Str iri)
{
    bool is_rdf = str_starts(iri, STR(RDF_NS));

    buffer_append(&author->out, is_rdf ? STR("rdf:") : STR("ex:"));
    return str_from(iri, is_rdf ? strlen(RDF_NS) : strlen("http://example.org/"));
}

static void write_name(Author *author, const char *before, Str iri, const char *after)
{
    say(author, before);

    Str local = qualified(author, iri);
    APPEND(&author->out, local, str_of(after));
}

static void write_reference(Author *author, const char *attribute, const Term *term)
{
    Str directory = STR("http://example.org/dir/");
    Str text = term->text;

    if (term->kind == BLANK) {
        APPEND(&author->out, STR(" rdf:nodeID='n"),
               NUMBER(((size_t)text.data[0] + author->renaming) % 5), STR("'"));
        return;
    }
    APPEND(&author->out, maybe(author) ? STR(" rdf:") : STR(" "), str_of(attribute), STR("='"));
    if (str_starts(text, directory) && maybe(author)) {
        const char *starts[] = {"", "./", "../dir/", "/dir/", "//example.org/dir/", "&dir;"};

        say(author, PICK(&author->seed, starts));
        text = str_from(text, directory.size);
    }
    write_text(author, text, false);
    say(author, "'");
}

/* Perhaps takes a fact about `subject` that is yet to be written, and passes `test`. */
static const Fact *take(Author *author, const Term *subject, bool (*test)(const Fact *))
{
    for (size_t i = 0, first = pick(&author->seed, MOST_FACTS); i < author->count; i++) {
        Fact *fact = &author->facts[(first + i) % author->count];

        if (!fact->is_written && fact->subject == subject && (!test || test(fact))) {
            fact->is_written = pick(&author->seed, 4);
            return fact->is_written ? fact : NULL;
        }
    }
    return NULL;
}

static bool fits_attribute(const Fact *fact)
{
    return fact->object->kind == PLAIN_LITERAL && fact->predicate != &predicates[2];
}

static bool fits_element_name(const Fact *fact)
{
    return fact->predicate == &predicates[2] && fact->object == &terms[2];
}

static void write_property_attribute(Author *author, const Term *subject)
{
    const Fact *fact = take(author, subject, fits_attribute);

    if (fact) {
        write_name(author, " ", fact->predicate->text, "='");
        write_text(author, fact->object->text, false);
        say(author, "'");
    }
}

static void write_property(Author *author, const Fact *fact, Str name)
{
    const Term *object = fact->object;

    write_name(author, maybe(author) ? "\n  <" : "<", name, "");
    if (!is_resource(object)) {
        if (object->kind == TYPED_LITERAL)
            APPEND(&author->out, STR(" rdf:datatype='"), object->datatype, STR("'"));
        say(author, object->kind == TAGGED_LITERAL ? " xml:lang='en-GB'>" : ">");
        write_text(author, object->text, true);
    } else if (maybe(author)) {
        write_reference(author, "resource", object);
        write_property_attribute(author, object);
        say(author, ">");
    } else {
        say(author, "> ");
        write_node(author, object);
    }
    write_name(author, "</", name, ">");
}

static void write_node(Author *author, const Term *subject)
{
    Str name = take(author, subject, fits_element_name) ? terms[2].text : STR(RDF_NS "Description");
    bool may_use_li = maybe(author);

    write_name(author, "<", name, "");
    write_reference(author, "about", subject);
    write_property_attribute(author, subject);
    say(author, ">");
    for (const Fact *fact; (fact = take(author, subject, NULL));) {
        bool uses_li = may_use_li && fact->predicate == &predicates[3];

        may_use_li &= !uses_li;
        write_property(author, fact, uses_li ? STR(RDF_NS "li") : fact->predicate->text);
    }
    write_name(author, "</", name, ">\n");
}

/* The canonical form of the graph, by way of a new spelling in a new order. */
static Result through_rdfxml(Author *author)
{
    author->renaming = pick(&author->seed, 5);
    say(author,
        "<!DOCTYPE r [<!ENTITY dir 'http://example.org/dir/'>]><rdf:RDF " TEST_NAMESPACES ">");
    for (size_t i = 0; i < author->count; i++)
        author->facts[i].is_written = false;
    for (size_t i = 0, first = pick(&author->seed, MOST_FACTS); i < author->count; i++)
        for (const Fact *fact = &author->facts[(first + i) % author->count]; !fact->is_written;)
            write_node(author, fact->subject);
    say(author, "</rdf:RDF>");

    Result result = convert_text(buffer_str(&author->out),
                                 (Settings){.canonical = true, .stable = author->is_stable}, 1);
    assert_str(buffer_str(&result.messages), STR(""));
    buffer_free(&author->out);
    return result;
}

static Buffer directly(const Author *author)
{
    Store store = store_make();
    Writer writer = writer_make((LineStyle){0}, NULL);

    for (const Fact *fact = author->facts; fact < author->facts + author->count; fact++)
        store.sink.take(&store.sink, &(Triple){.subject = fact->subject,
                                               .predicate = fact->predicate,
                                               .object = fact->object});
    assert_int_equal(canonical_write(&store, author->is_stable, NULL, &writer, &(Reporter){0}), OK);
    store_free(&store);
    return writer.lines;
}

static Author invent(uint64_t seed)
{
    Author author = {.seed = seed, .is_stable = seed % 2};

    /* Few facts leave the blank nodes in several groups, which are often twins. */
    author.count = 1 + pick(&author.seed, seed % 5 < 2 ? 4 : MOST_FACTS);
    for (Fact *fact = author.facts; fact < author.facts + author.count; fact++) {
        /* Graphs of blank nodes and one predicate are the ones that are hard to label. */
        size_t skipped = seed % 3 ? 0 : 4;

        fact->subject = &terms[skipped + pick(&author.seed, RESOURCE_COUNT - skipped)];
        fact->predicate = skipped ? predicates : &PICK(&author.seed, predicates);
        fact->object = skipped ? &terms[skipped + pick(&author.seed, RESOURCE_COUNT - skipped)]
                               : &PICK(&author.seed, terms);
    }
    return author;
}

TEST(any_spelling_order_and_node_ids_give_the_same_bytes)
{
    for (uint64_t seed = 0; seed < 1200; seed++) {
        Author author = invent(seed);
        Buffer expected = directly(&author);

        for (int spelling = 0; spelling < 3; spelling++) {
            Result result = through_rdfxml(&author);

            assert_str(buffer_str(&result.lines), buffer_str(&expected));
            result_free(&result);
        }
        buffer_free(&expected);
    }
}

TEST(changing_one_triple_changes_the_bytes)
{
    static const Term other = TERM(IRI, "http://example.org/other", "");

    for (uint64_t seed = 0; seed < 1200; seed++) {
        Author author = invent(seed);
        Result before = through_rdfxml(&author);
        Fact *fact = &author.facts[pick(&author.seed, author.count)];
        const Term **parts[] = {&fact->subject, &fact->predicate, &fact->object};

        *PICK(&author.seed, parts) = &other;

        Result after = through_rdfxml(&author);
        assert_false(results_equal(&before, &after));
        result_free(&before);
        result_free(&after);
    }
}

TEST(twin_groups_stay_apart_in_any_order)
{
    static const char *const groups[] = {"<ex:A><ex:p><ex:B/></ex:p></ex:A>",
                                         "<ex:A><ex:p><ex:B/></ex:p></ex:A>",
                                         "<ex:A><ex:p><ex:B/></ex:p></ex:A>",
                                         "<ex:A><ex:p><ex:A/></ex:p></ex:A>",
                                         "<ex:B/>",
                                         "<ex:B/>"};
    Result first = {0};

    for (uint64_t seed = 0; seed < 50; seed++) {
        const char *order[COUNT(groups)] = {0};
        Buffer document = {0};
        uint64_t shuffle = seed;

        for (size_t i = 0; i < COUNT(groups); i++) {
            size_t other = pick(&shuffle, i + 1);

            order[i] = order[other];
            order[other] = groups[i];
        }
        APPEND(&document, STR("<rdf:RDF " TEST_NAMESPACES ">"), str_of(order[0]), str_of(order[1]),
               str_of(order[2]), str_of(order[3]), str_of(order[4]), str_of(order[5]),
               STR("</rdf:RDF>"));

        Result result =
            convert_text(buffer_str(&document), (Settings){.canonical = true, .stable = true}, 1);
        size_t lines = 0;
        for (Str rest = buffer_str(&result.lines); rest.size; str_split(&rest, '\n'))
            lines++;
        assert_int_equal(lines, 14);
        assert_true(!seed || results_equal(&result, &first));
        result_free(&first);
        first = result;
        buffer_free(&document);
    }
    result_free(&first);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_spelling_order_and_node_ids_give_the_same_bytes),
        cmocka_unit_test(changing_one_triple_changes_the_bytes),
        cmocka_unit_test(twin_groups_stay_apart_in_any_order),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
