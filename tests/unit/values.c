#include "unit.h"

#include "check/xsd.h"
#include "rdf/iri.h"
#include "rdf/iri_validity.h"
#include "rdf/language.h"
#include "rdf/vocabulary.h"

TEST(references_resolve)
{
    const char *rows[][3] = {
        {"s://h/a/b/c?q#f", "d", "s://h/a/b/d"},
        {"s://h/a/b/c?q#f", "", "s://h/a/b/c?q"},
        {"s://h/a/b/c?q#f", "#g", "s://h/a/b/c?q#g"},
        {"s://h/a/b/c?q", "?", "s://h/a/b/c?"},
        {"s://h/a/b/c", ".", "s://h/a/b/"},
        {"s://h/a/b/c", "..", "s://h/a/"},
        {"s://h/a/b/c", "../../../../d", "s://h/d"},
        {"s://h/a/b/c", "/./d/../e/.", "s://h/e/"},
        {"s://h/a/b/c", "d//../..e/f..", "s://h/a/b/d/..e/f.."},
        {"s://h/a/b/c", "d?x/../y#z/../w", "s://h/a/b/d?x/../y#z/../w"},
        {"s://h/a/b/c", "//other", "s://other"},
        {"s://h/a/b/c", "t://other/x/../y", "t://other/y"},
        {"s://h/a/b/c", "t:./x", "t:x"},
        {"s://h/a/b/c", "1:2", "s://h/a/b/1:2"},
        {"s://h", "d", "s://h/d"},
        {"s://h/a/../b/c", "d", "s://h/b/d"},
        {"urn:a:b", "#c", "urn:a:b#c"},
        {"urn:a:b", "../c", "urn:c"},
    };
    Arena arena = {0};

    for (size_t i = 0; i < COUNT(rows); i++) {
        Base base = iri_base(str_of(rows[i][0]));

        assert_str(iri_resolve(&arena, &base, str_of(rows[i][1])), str_of(rows[i][2]));
    }
    arena_free(&arena);
}

TEST(the_quick_resolver_equals_the_full_one)
{
    const char *pieces[] = {"a", "s:", "/", "//", ".", "..", "?", "#", ":"};
    uint64_t seed = 1;

    for (int round = 0; round < 50000; round++) {
        Arena arena = {0};
        Str texts[] = {STR("s:"), STR("")};

        for (size_t i = pick(&seed, 10); i; i--) {
            Str piece = str_of(PICK(&seed, pieces));

            texts[i % 2] = JOIN(&arena, texts[i % 2], piece);
        }

        Base base = iri_base(texts[0]);
        if (scan_iri(texts[1]) != IRI_TO_REPAIR)
            assert_str(iri_resolve_plain(&arena, &base, texts[1]),
                       iri_resolve(&arena, &base, texts[1]));
        arena_free(&arena);
    }
}

TEST(escaping_keeps_characters_and_encodes_stray_bytes)
{
    Arena arena = {0};

    assert_str(iri_escape(&arena, STR("a b|é%20#\xE9")), STR("a%20b%7Cé%20#%E9"));
    assert_str(iri_escape_path(&arena, STR("a/b?%#")), STR("a/b%3F%25%23"));
    arena_free(&arena);
}

TEST(flaws_in_iris)
{
    const char *flawed[] = {"s:%",       "s:%4",        "s:%zz",  "s:a#b#c",
                            "s://h/[1]", "s://h:port/", "s://[h/"};
    const char *sound[] = {"s:%4a", "s://u:p@h:80/a:b", "s://[::1]:80/", "urn:a:b#c?d", "s:"};

    for (size_t i = 0; i < COUNT(flawed); i++)
        assert_non_null(iri_flaw(str_of(flawed[i])));
    for (size_t i = 0; i < COUNT(sound); i++)
        assert_null(iri_flaw(str_of(sound[i])));
}

TEST(language_tags)
{
    const char *repairs[][2] = {{" EN_us ", "en-us"}, {"de-1996", "de-1996"},
                                {"en-", ""},          {"en--ltr", ""},
                                {"1en", ""},          {"é", ""}};
    const char *sound[] = {
        "en",    "zh-yue-hant-hk", "es-419", "sl-rozaj-1994", "de-u-co-phonebk-x-a",
        "x-own", "i-klingon"};
    const char *malformed[] = {"e", "en-a", "en-us-gb", "unreasonable", "en-x", "de-12"};
    Arena arena = {0};

    for (size_t i = 0; i < COUNT(repairs); i++)
        assert_str(language_normalize(&arena, str_of(repairs[i][0]), false), str_of(repairs[i][1]));
    for (size_t i = 0; i < COUNT(sound); i++)
        assert_true(language_is_well_formed(str_of(sound[i])));
    for (size_t i = 0; i < COUNT(malformed); i++)
        assert_false(language_is_well_formed(str_of(malformed[i])));
    arena_free(&arena);
}

TEST(member_numbers)
{
    assert_int_equal(member_number(STR(RDF_NS "_120")), 120);
    assert_int_equal(member_number(STR(RDF_NS "_012")), 0);
    assert_int_equal(member_number(STR(RDF_NS "_1a")), 0);
    assert_int_equal(member_number(STR(RDF_NS "_99999999999999999999999")), UINT64_MAX);
}

TEST(xsd_values)
{
    /* A type, its valid values and its invalid ones. */
    const char *rows[][3] = {
        {"integer", "-0|+007|123456789012345678901234567890", "|+|1.0| 1"},
        {"byte", "-128|127|0000127", "-129|128|1000"},
        {"unsignedLong", "-0|18446744073709551615", "-1|18446744073709551616"},
        {"negativeInteger", "-1", "-0|1"},
        {"decimal", "1.|.5|-0.333333333333333333333333333333", ".|1e1|1.2.3"},
        {"double", "1e-3|+INF|NaN|.5E+10", "1e|e1|-NaN|inf"},
        {"boolean", "true|0", "TRUE|yes| true"},
        {"date", "2000-02-29|0000-02-29|-0044-03-15Z|123456789012345678901234-01-01",
         "1900-02-29|99-01-01|02000-01-01|2001-13-01|2001-01-01T00:00:00"},
        {"dateTime", "2001-02-03T04:05:06.789+01:00|2001-02-03T24:00:00",
         "2001-02-03|2001-02-03T25:00:00"},
        {"dateTimeStamp", "2001-02-03T04:05:06Z", "2001-02-03T04:05:06"},
        {"gYear", "1999", "99|1999-01"},
        {"time", "23:59:59", "23:60:00"},
        {"duration", "P1Y2M3DT4H|-PT1.5S", "P|P1YT|1Y"},
        {"dayTimeDuration", "P1DT2M", "P2M"},
        {"yearMonthDuration", "P2M", "P1D"},
        {"hexBinary", "0aFF", "0|zz"},
        {"base64Binary", "YQ==|YW Jj", "Y|Y!Q=="},
        {"language", "en-GB", "en_GB"},
        {"normalizedString", " a ", "a\tb"},
        {"anyURI", "not judged", ""},
    };

    for (size_t i = 0; i < COUNT(rows); i++)
        for (size_t column = 1; column <= 2; column++)
            for (Str rest = str_of(rows[i][column]); rest.size;) {
                Str value = str_split(&rest, '|');

                if (xsd_accepts(str_of(rows[i][0]), value) != (column == 1))
                    fail_msg("%s \"%.*s\"", rows[i][0], (int)value.size, value.data);
            }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(references_resolve),
        cmocka_unit_test(the_quick_resolver_equals_the_full_one),
        cmocka_unit_test(escaping_keeps_characters_and_encodes_stray_bytes),
        cmocka_unit_test(flaws_in_iris),
        cmocka_unit_test(language_tags),
        cmocka_unit_test(member_numbers),
        cmocka_unit_test(xsd_values),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
