/* A well-formed document is the same XML however it is read. Random documents of every construct,
 * in every layout, and with sizes around every threshold of the loader, must give the same bytes
 * with no flag, -k, --recover, threads, a pipe and --part. */
#include "unit.h"

#include <stdio.h>

typedef enum { INDENTED, FLUSH_LEFT, ONE_LINE, RAGGED, LAYOUT_COUNT } Layout;

typedef struct {
    uint64_t seed;
    Layout layout;
    size_t hold_limit;
    size_t depth;
    size_t number;
    bool has_long_part;
    Buffer text;
} Author;

/* `write` is repeated between the two pieces of markup. */
typedef struct {
    const char *start;
    void (*write)(Author *);
    const char *end;
} Construct;

static void write_node(Author *author);
static void write_property(Author *author);

static void write_line(Author *author, const char *pattern)
{
    size_t indent = author->layout == INDENTED ? 2 * author->depth
                    : author->layout == RAGGED ? pick(&author->seed, 8)
                                               : 0;

    if (author->layout != ONE_LINE)
        buffer_push(&author->text, '\n');
    while (indent--)
        buffer_push(&author->text, ' ');
    author->number++;
    for (const char *c = pattern; *c; c++)
        buffer_append(&author->text, *c == '@' ? NUMBER(author->number) : (Str){c, 1});
}

/* Mostly small. Once in a document, a little under or over one of the thresholds. */
static size_t pick_size(Author *author)
{
    size_t thresholds[] = {author->hold_limit / 4,
                           author->hold_limit,
                           2 * author->hold_limit,
                           512,
                           2 * KIB,
                           4 * KIB,
                           16 * KIB,
                           32 * KIB,
                           64 * KIB,
                           LOOKAHEAD};

    if (author->has_long_part || pick(&author->seed, 12))
        return pick(&author->seed, author->depth > 5 ? 2 : 120);
    author->has_long_part = true;

    size_t threshold = PICK(&author->seed, thresholds);
    return threshold - threshold / 16 + pick(&author->seed, threshold / 4);
}

static void write_element(Author *author, Construct construct)
{
    size_t size = pick_size(author);

    write_line(author, construct.start);
    author->depth++;
    for (size += author->text.size; author->text.size < size;)
        construct.write(author);
    author->depth--;
    write_line(author, construct.end);
}

static void write_quoted_record(Author *author)
{
    write_line(author, "<ex:A rdf:about='quoted@'><ex:p>é</ex:p></ex:A>");
}

static void write_unbalanced_tags(Author *author)
{
    write_line(author, "</ex:p></ex:A> <ex:A rdf:about='quoted@'> & <![CDATA[");
}

static void write_words(Author *author)
{
    write_line(author, "café &amp; &site; > a stretch of plain words, long enough for a patch");
}

static void write_member(Author *author)
{
    write_line(author, "<rdf:li>@</rdf:li>");
}

static void write_bag_as_property(Author *author)
{
    write_line(author, "<rdf:Bag>@</rdf:Bag>");
}

static void write_aside(Author *author)
{
    if (pick(&author->seed, 2))
        write_element(author, (Construct){"<!--", write_unbalanced_tags, "-->"});
    else
        write_element(author, (Construct){"<?note ", write_unbalanced_tags, "?>"});
}

static void write_property(Author *author)
{
    static const Construct kinds[] = {
        {"<ex:p>", write_words, "</ex:p>"},
        {"<ex:p ex:q='", write_words, "'/>"},
        {"<ex:p><![CDATA[", write_unbalanced_tags, "]]></ex:p>"},
        {"<ex:p rdf:parseType='Literal'>", write_quoted_record, "</ex:p>"},
        {"<ex:p rdf:parseType='Collection'>", write_node, "</ex:p>"},
        {"<ex:p rdf:parseType='Resource'>", write_property, "</ex:p>"},
        {"<ex:A rdf:parseType='Resource' xml:lang='de'>", write_property, "</ex:A>"},
    };
    size_t kind = pick(&author->seed, COUNT(kinds) + 4);

    if (kind < COUNT(kinds)) {
        write_element(author, kinds[kind]);
    } else if (kind == COUNT(kinds)) {
        write_line(author, "<ex:p rdf:resource='&site;@' rdf:ID='s@'/>");
    } else if (kind == COUNT(kinds) + 1) {
        write_aside(author);
    } else {
        write_line(author, "<ex:p>");
        author->depth++;
        write_node(author);
        author->depth--;
        write_line(author, "</ex:p>");
    }
}

static void write_node(Author *author)
{
    static const Construct kinds[] = {
        {"<ex:A rdf:about='@'>", write_property, "</ex:A>"},
        {"<ex:A>", write_property, "</ex:A>"},
        {"<ex:p xml:base='@/'>", write_property, "</ex:p>"},
        {"<rdf:Description rdf:nodeID='n@' rdf:bagID='b@'>", write_property, "</rdf:Description>"},
        {"<rdf:Seq rdf:ID='i@'>", write_member, "</rdf:Seq>"},
        {"<rdf:Bag rdf:about='@'>", write_bag_as_property, "</rdf:Bag>"},
    };
    size_t kind = pick(&author->seed, COUNT(kinds) + 1);

    if (kind < COUNT(kinds))
        write_element(author, kinds[kind]);
    else
        write_line(author, "<ex:A rdf:about='@'/>");
}

static void write_document(Author *author)
{
    buffer_append(&author->text, STR("<!DOCTYPE rdf:RDF [<!ENTITY site 'urn:site:'>]>"
                                     "<rdf:RDF " TEST_NAMESPACES ">"));
    author->depth = 1;
    for (size_t count = 1 + pick(&author->seed, 20); count; count--)
        (pick(&author->seed, 8) ? write_node : write_aside)(author);
    buffer_append(&author->text, STR("</rdf:RDF>"));
    append_padding(&author->text);
}

typedef struct {
    Stream stream;
    Str rest;
} Pipe;

static size_t read_pipe(Stream *stream, char *into, size_t room)
{
    Pipe *pipe = (Pipe *)stream;
    Str bytes = str_first(pipe->rest, MIN(room, 5000));

    pipe->rest = str_from(pipe->rest, bytes.size);
    return (size_t)(put(into, bytes) - into);
}

static Stream *pipe_of(Str bytes)
{
    Pipe *pipe = NEW(Pipe);

    *pipe = (Pipe){{.read = read_pipe}, bytes};
    return &pipe->stream;
}

static void assert_gives(Stream *bytes, Settings settings, const Result *expected)
{
    Result result = convert_stream(bytes, settings, settings.jobs);

    assert_str(buffer_str(&result.messages), STR(""));
    assert_str(buffer_str(&result.lines), buffer_str(&expected->lines));
    assert_int_equal(result.status, expected->status);
    result_free(&result);
}

/* A part may fail to prove a guessed cut, but only past the stretch that it simply reads. */
static void assert_parts_give(FILE *file, size_t size, Settings settings, const Result *expected)
{
    Buffer joined = {0};
    bool is_refused = false;

    settings.parts = 3;
    for (settings.part = 1; settings.part <= settings.parts; settings.part++) {
        Result part = convert_stream(stream_of_file(file), settings, 1);

        buffer_append(&joined, buffer_str(&part.lines));
        is_refused |= size > 256 * HOLD_LIMIT &&
                      str_holds(buffer_str(&part.messages), STR("no boundary between records"));
        assert_true(is_refused || !part.errors);
        result_free(&part);
    }
    if (!is_refused)
        assert_str(buffer_str(&joined), buffer_str(&expected->lines));
    buffer_free(&joined);
}

static void assert_always_the_same(Str document, Settings settings, const Result *expected)
{
    FILE *file = tmpfile();

    assert_true(file && fwrite(document.data, document.size, 1, file) && !fflush(file));
    for (int flags = 0; flags < 3; flags++) {
        settings.rules.keep_going = flags > 0;
        settings.recover = flags > 1;
        settings.jobs = 1;
        assert_gives(pipe_of(document), settings, expected);
        if (flags < 2)
            assert_parts_give(file, document.size, settings, expected);
        settings.jobs = 2 + (unsigned)flags;
        assert_gives(stream_of_file(file), settings, expected);
    }
    assert_int_equal(fclose(file), 0);
}

TEST(a_sound_document_is_the_same_however_it_is_read)
{
    uint64_t compared = 0;

    for (uint64_t round = 0; round < rounds(200); round++) {
        Author author = {.seed = round, .layout = (Layout)(round % LAYOUT_COUNT)};

        miniature_use_sizes(0, 0);
        author.hold_limit = pick(&author.seed, 3) ? 64 + pick(&author.seed, 2000) : HOLD_LIMIT;
        write_document(&author);

        Settings settings = {.jobs = 1, .blank_prefix = "b"};

        miniature_use_sizes(author.hold_limit,
                            200 + author.text.size / 50 + pick(&author.seed, 2000));
        Result plain = convert_text(buffer_str(&author.text), settings, 1);
        assert_str(buffer_str(&plain.messages), STR(""));
        if (plain.status != HALTED) {
            assert_always_the_same(buffer_str(&author.text), settings, &plain);
            compared++;
        }
        result_free(&plain);
        buffer_free(&author.text);
    }
    assert_true(compared > 180);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sound_document_is_the_same_however_it_is_read),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
