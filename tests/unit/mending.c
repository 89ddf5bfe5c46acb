/* Under --recover, a document that is full of flaws with one plain meaning gives the triples of its
 * sound twin, wherever a repair happens to end. */
#include "unit.h"

#define DOCTYPE "<!DOCTYPE r [<!ENTITY own 'ours'><!ENTITY record '<ex:B rdf:about=\"e\"/>'>]>"

/* As written, and as meant. */
typedef const char *const Spelling[2];

static Spelling words[] = {
    {"plain words ", "plain words "},
    {"\n", "\n"},
    {"é", "é"},
    {"&amp;", "&amp;"},
    {"a & b", "a &amp; b"},
    {"1 < 2", "1 &lt; 2"},
    {"caf\xE9 ", "café "},
    {"&eacute;", "é"},
    {"&#xD83C;&#xDF33;", "🌳"},
};

static Spelling names[] = {{"ex:p", "ex:p"}, {"ex:gr\xF6\xDF", "ex:größ"}};

typedef struct {
    uint64_t seed;
    Buffer twins[2];
    bool has_doctype;
} Author;

static void write_spelling(Author *author, const Spelling spelling)
{
    for (int twin = 0; twin < 2; twin++)
        buffer_append(&author->twins[twin], str_of(spelling[twin]));
}

static void write_both(Author *author, const char *text)
{
    write_spelling(author, (Spelling){text, text});
}

static void write_words(Author *author, bool is_value)
{
    for (size_t count = pick(&author->seed, 4); count; count--) {
        const char *const *word = PICK(&author->seed, words);

        /* A value with a line break and a "<" is not mended. */
        if (!is_value || word[0][0] != '\n')
            write_spelling(author, word);
        if (author->has_doctype && !pick(&author->seed, 4))
            write_both(author, "&own;");
    }
}

static void write_property(Author *author)
{
    const char *const *name = PICK(&author->seed, names);

    write_both(author, "<");
    write_spelling(author, name);
    write_both(author, ">");
    if (author->has_doctype && !pick(&author->seed, 4)) {
        write_both(author, " &record; ");
    } else {
        write_words(author, false);
        write_both(author, pick(&author->seed, 4) ? "" : "<![CDATA[&]]>");
        write_words(author, false);
    }
    write_both(author, "</");
    write_spelling(author, name);
    write_both(author, ">\n");
}

static void write_document(Author *author)
{
    write_both(author, author->has_doctype ? DOCTYPE : "");
    write_both(author, "<rdf:RDF " TEST_NAMESPACES ">\n");
    for (size_t records = 1 + pick(&author->seed, 20); records; records--) {
        write_both(author, "<ex:A rdf:about='a' ex:note='");
        write_words(author, true);
        write_both(author, "'>\n");
        for (size_t count = pick(&author->seed, 5); count; count--)
            write_property(author);
        write_both(author, "</ex:A>\n");
    }
    write_both(author, "</rdf:RDF>\n");
    append_padding(&author->twins[0]);
}

TEST(a_mended_document_gives_the_triples_of_its_sound_twin)
{
    for (uint64_t round = 0; round < rounds(300); round++) {
        Author author = {.seed = round, .has_doctype = round % 2};
        Settings settings = {.jobs = 1 + (unsigned)pick(&author.seed, 2), .recover = true};

        settings.rules.keep_going = true;
        size_t slice_size = 16 + pick(&author.seed, 500);
        miniature_use_sizes(16 + pick(&author.seed, 1000), slice_size);
        write_document(&author);

        Result mended = convert_text(buffer_str(&author.twins[0]), settings, 1);
        miniature_use_sizes(0, 0);
        Result sound = convert_text(buffer_str(&author.twins[1]), (Settings){.jobs = 1}, 1);
        assert_str(buffer_str(&sound.messages), STR(""));
        assert_str(buffer_str(&mended.lines), buffer_str(&sound.lines));
        assert_int_equal(mended.errors, 0);
        result_free(&mended);
        result_free(&sound);
        buffer_free(&author.twins[0]);
        buffer_free(&author.twins[1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_mended_document_gives_the_triples_of_its_sound_twin),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
