/* Odd IRIs and language tags are all written valid, and only a malformed one is warned of. With
 * TERMS_TO=FILE in the environment the lines are written there too, for a real store to judge. */
#include "unit.h"

#include <stdio.h>

static const char *const starts[] = {
    "http://",  "http://example.org/", "urn:", "x:/", "", "#", "//", "xsd:", "ex:", "_:",
    "http://[", "http://user@host"};
static const char *const pieces[] = {"a",         "example.org", "a-long-plain-stretch",
                                     "/",         "/",           ":",
                                     ":80",       "@",           "?",
                                     "#",         "%",           "%4",
                                     "%41",       "[",           "]",
                                     "::1]",      "v1.a]",       "1:2::3.4.5.6]",
                                     " ",         "|",           ".",
                                     "..",        "é",           "木",
                                     "&#x7F;",    "&#x85;",      "&#xE000;",
                                     "&#xFDD0;",  "&#xFFFD;",    "&#x1FFFE;",
                                     "&#xE0001;", "&#x1F333;",   "&amp;",
                                     "~"};
static const char *const subtags[] = {
    "en",      "EN",        "x", "X", "i",  "a", "419",   "1996", "abc", "Latn",      "rozaj",
    "default", "ninechars", "u", "1", "12", "",  " (NL)", "é",    "?",   "Portuguese"};

/* Each @ becomes the term. */
static const char *const uses[] = {
    "<rdf:Description rdf:about='@' ex:p='v'/>",
    "<ex:A><ex:p rdf:datatype='@'>v</ex:p></ex:A>",
    "<ex:A xmlns:odd='@'><odd:p>v</odd:p></ex:A>",
    "<ex:A xml:base='@' rdf:about='a'><ex:p rdf:ID='b' rdf:resource=''/></ex:A>",
    "<ex:A rdf:ID='@'/>",
    "<ex:A rdf:bagID='@' ex:p='v'/>",
    "<ex:A rdf:type='@'/>",
    "<ex:A xml:lang='@' ex:p='v'/>",
};

static void append_term(Buffer *document, uint64_t *seed, bool is_tag)
{
    buffer_append(document, str_of(is_tag ? PICK(seed, subtags) : PICK(seed, starts)));
    for (size_t count = pick(seed, 5); count; count--)
        APPEND(document, is_tag ? STR("-") : STR(""),
               str_of(is_tag ? PICK(seed, subtags) : PICK(seed, pieces)));
}

/* The literals here are "v", so each bracket belongs to an IRI. */
static bool is_acceptable(Str lines)
{
    while (lines.size) {
        Str line = str_split(&lines, '\n');
        Str tag = str_from(str_from(line, str_find(line, STR("\"@"))), 2);

        if (tag.size && !is_strict_tag(str_split(&tag, ' ')))
            return false;
        for (str_split(&line, '<'); line.size; str_split(&line, '<'))
            if (!is_strict_iri(str_split(&line, '>')))
                return false;
    }
    return true;
}

static void log_lines(FILE *log, const char *verdict, const Result *result)
{
    for (Str rest = buffer_str(&result->lines); log && rest.size;) {
        Str line = str_split(&rest, '\n');

        fprintf(log, "%s %.*s\n", verdict, (int)line.size, line.data);
    }
}

TEST(any_term_is_written_valid)
{
    FILE *log = getenv("TERMS_TO") ? fopen(getenv("TERMS_TO"), "w") : NULL;
    uint64_t valid = 0;
    uint64_t malformed = 0;

    for (uint64_t round = 0; round < rounds(3000); round++) {
        uint64_t seed = round;
        size_t use = round % COUNT(uses);
        Str rest = str_of(uses[use]);
        Buffer document = {0};

        APPEND(&document, STR("<rdf:RDF " TEST_NAMESPACES ">"), str_split(&rest, '@'));
        append_term(&document, &seed, use == COUNT(uses) - 1);
        APPEND(&document, rest, STR("</rdf:RDF>"));

        Result plain = convert_text(buffer_str(&document), (Settings){.jobs = 1}, 1);
        Result fixed = convert_text(buffer_str(&document),
                                    (Settings){.jobs = 1, .rules.fixes_terms = true}, 1);
        Result kept =
            convert_text(buffer_str(&document), (Settings){.jobs = 1, .rules.as_written = true}, 1);
        Result strict =
            convert_text(buffer_str(&document), (Settings){.jobs = 1, .strict = true}, 1);
        bool is_warned = str_holds(buffer_str(&kept.messages), STR("strict readers refuse"));
        bool is_valid = is_acceptable(buffer_str(&kept.lines));
        bool is_base = str_holds(buffer_str(&document), STR("xml:base"));
        bool is_judged_rightly =
            is_warned ? strict.errors && (!is_valid || is_base || kept.errors) : is_valid;
        if (!is_judged_rightly || !is_acceptable(buffer_str(&plain.lines)) ||
            !is_acceptable(buffer_str(&fixed.lines)))
            fail_msg("%s\n%s%s%s", buffer_string(&document), buffer_string(&plain.messages),
                     buffer_string(&plain.lines), buffer_string(&kept.lines));
        log_lines(log, is_warned ? "warned" : "silent", &kept);
        log_lines(log, "default", &plain);
        valid += is_valid;
        malformed += !is_valid;
        result_free(&plain);
        result_free(&fixed);
        result_free(&kept);
        result_free(&strict);
        buffer_free(&document);
    }
    assert_true(valid > 500 && malformed > 500);
    assert_true(!log || fclose(log) == 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_term_is_written_valid),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
