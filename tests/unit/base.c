#include "unit.h"

#include "base/batches.h"
#include "base/machine.h"
#include "base/utf8.h"

#include <ftw.h>
#include <stdio.h>
#include <unistd.h>

TEST(vector_scans_equal_their_twins)
{
    char bytes[80];

    for (size_t size = 0; size <= sizeof bytes; size += size < 36 ? 1 : 11) {
        for (size_t at = 0; at < size; at++) {
            for (int byte = 0; byte < 256; byte++) {
                Str text = {bytes, size};

                memset(bytes, byte % 2 ? 'a' : '/', size);
                bytes[size / 2] = "a#:"[at % 3];
                bytes[0] = 'a';
                bytes[at] = (char)byte;
                assert_int_equal(scan_iri(text), scan_iri_portable(text));
                assert_int_equal(scan_literal(text), scan_literal_portable(text));
                assert_int_equal(scan_tag(text), scan_tag_portable(text));
                assert_int_equal(scan_ascii(text), str_span(text, is_ascii));
                assert_int_equal(scan_count_lines(text), scan_count_lines_portable(text));
                assert_int_equal(scan_count_characters(text), scan_count_characters_portable(text));
            }
        }
    }
}

TEST(line_ends_count_once_across_vectors)
{
    char bytes[40];

    for (size_t at = 0; at + 3 <= sizeof bytes; at++) {
        for (int mix = 0; mix < 27; mix++) {
            Str text = {bytes, sizeof bytes};

            memset(bytes, 'a', sizeof bytes);
            put(bytes + at,
                (Str){(char[]){"a\r\n"[mix % 3], "a\r\n"[mix / 3 % 3], "a\r\n"[mix / 9]}, 3});
            assert_int_equal(scan_count_lines(text), scan_count_lines_portable(text));
        }
    }
}

static void assert_any_other_byte_makes_it_text(char *indentation)
{
    for (size_t size = 0; size <= strlen(indentation); size++) {
        assert_true(str_is_space((Str){indentation, size}));
        for (size_t at = 0; at < size; at++) {
            indentation[at] += 'A';
            assert_false(str_is_space((Str){indentation, size}));
            indentation[at] -= 'A';
        }
    }
}

TEST(one_other_byte_anywhere_makes_indentation_text)
{
    assert_any_other_byte_makes_it_text((char[]){"\r\n\t             "});
    assert_any_other_byte_makes_it_text((char[]){"\n             "});
}

TEST(counts_do_not_overflow_a_lane)
{
    char bytes[10000];

    memset(bytes, '\n', sizeof bytes);
    assert_int_equal(scan_count_lines((Str){bytes, sizeof bytes}), sizeof bytes);
    memset(bytes, 'a', sizeof bytes);
    for (size_t hash = 0; hash < 256; hash++)
        bytes[1 + 16 * hash] = '#';
    assert_int_equal(scan_iri((Str){bytes, sizeof bytes}), IRI_TO_JUDGE);
}

TEST(columns_count_characters)
{
    Place place = place_after(FIRST_PLACE, STR("a\nbé木"));

    assert_int_equal(place.line, 2);
    assert_int_equal(place.column, 4);
}

TEST(utf8_refuses_what_is_not)
{
    const char *invalid[] = {"\x80",         "\xC1\x81",         "\xE0\x9F\xBF",
                             "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xE2\x82",
                             "\xC3("};

    for (size_t i = 0; i < COUNT(invalid); i++)
        assert_int_equal(utf8_span(str_of(invalid[i])), 0);
    assert_int_equal(utf8_span(STR("aé木🌳")), 10);
    assert_str(utf8_first(STR("a木"), 3), STR("a"));
}

/* The value is Python's hash(b"rdfxml2nt, hashed") under PYTHONHASHSEED=0. */
TEST(hash_is_siphash_1_3)
{
    assert_int_equal(hash((HashKey){{0}}, STR("rdfxml2nt, hashed")), 0x6f4ffaaeeefb13cb);
}

TEST(tables_differ_in_their_secrets_and_agree_in_their_numbers)
{
    Table a = {0};
    Table b = {0};

    for (uint32_t i = 0; i < 5000; i++) {
        assert_int_equal(table_intern(&a, NUMBER(i)), i);
        assert_int_equal(table_intern(&b, NUMBER(i)), i);
    }
    assert_memory_not_equal(&a.secret, &b.secret, sizeof a.secret);
    assert_false(table_add(&a, STR("77")));
    assert_int_equal(table_find(&a, STR("4999")), 4999);
    assert_str(table_key(&a, 123), STR("123"));
    table_clear(&a);
    assert_int_equal(table_find(&a, STR("1")), ABSENT);
    table_free(&a);
    table_free(&b);
}

TEST(an_arena_reuses_what_is_released)
{
    Arena arena = {0};
    Str kept = JOIN(&arena, STR("ke"), STR("pt"));
    ArenaMark mark = arena_mark(&arena);
    void *first = arena_allocate(&arena, 10);

    for (size_t size = 1; size < MIB; size *= 3)
        memset(arena_allocate(&arena, size), 'x', size);
    arena_release(&arena, mark);
    assert_int_equal(arena_allocate(&arena, 10) == first, REUSES_MEMORY);
    assert_str(kept, STR("kept"));
    arena_free(&arena);
}

TEST(messages_are_short_and_safe_to_print)
{
    Reporter reporter = {0};
    char text[1000];

    memset(text, 'a', sizeof text);
    put(text, STR("\033\n\xFF\xC2\x9Bé"));
    assert_int_equal(REPORT(&reporter, CANNOT_READ, NOWHERE, {text, sizeof text}), FAILED);

    Buffer storage = {0};
    Str message = message_wording(&reporter.held.items[0], &storage).whole;
    assert_true(str_starts(message, STR("cannot read: \\x1B\\n\\xFF\\x9Béaa")));
    assert_true(str_ends(message, STR("aa...")) && message.size < 400);
    buffer_free(&storage);
    reporter_free(&reporter);
}

/* The fuzzers rest on it. */
TEST(the_judge_of_ntriples_can_say_no)
{
    const char *invalid[] = {"<a:s> <a:p> <a:o> .",      "<s> <a:p> <a:o> .\n",
                             "<a:s> <a:p> <a: o> .\n",   "<a:s> <a:p> \"\n\" .\n",
                             "<a:s> <a:p> \"\"@en- .\n", "\"s\" <a:p> <a:o> .\n",
                             "<a:s> <a:p> \"\xFF\" .\n", "<a:s> _:p <a:o> .\n"};

    for (size_t i = 0; i < COUNT(invalid); i++)
        assert_false(is_ntriples(str_of(invalid[i])));
    assert_true(is_ntriples(STR("_:s <a:p> <<( <a:\\u00E9> <a:p> \"\\n\"@en-gb--ltr )>> .\n")));
}

static void write_file(const char *root, const char *name, const char *content)
{
    Buffer path = {0};

    APPEND(&path, str_of(root), str_of(name));
    buffer_string(&path);
    for (char *slash = strchr(path.data + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path.data, 0700);
        *slash = '/';
    }

    FILE *file = fopen(path.data, "w");
    assert_true(file && fputs(content, file) >= 0 && fclose(file) == 0);
    buffer_free(&path);
}

static int remove_entry(const char *path, const struct stat *file, int type, struct FTW *place)
{
    (void)file;
    (void)type;
    (void)place;
    return remove(path);
}

TEST(the_quota_of_a_cgroup_limits_the_processors)
{
    char root[] = "/tmp/rdfxml2nt-test-XXXXXX";

    assert_non_null(mkdtemp(root));

    unsigned all = usable_processors(root);
    write_file(root, "/proc/self/cgroup", "0::/jobs/one\n");
    write_file(root, "/sys/fs/cgroup/jobs/one/cpu.max", "max 100000\n");
    assert_int_equal(usable_processors(root), all);
    write_file(root, "/sys/fs/cgroup/jobs/cpu.max", "150000 100000\n");
    assert_int_equal(usable_processors(root), MIN(all, 2));
    write_file(root, "/sys/fs/cgroup/jobs/cpu.max", "50000 100000\n");
    assert_int_equal(usable_processors(root), 1);

    write_file(root, "/proc/self/cgroup", "5:memory:/jobs\n3:cpu,cpuacct:/not/mounted\n");
    write_file(root, "/sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
    write_file(root, "/sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n");
    assert_int_equal(usable_processors(root), all);
    write_file(root, "/sys/fs/cgroup/cpu/cpu.cfs_quota_us", "100000\n");
    assert_int_equal(usable_processors(root), 1);
    assert_int_equal(nftw(root, remove_entry, 8, FTW_DEPTH), 0);
}

static int by_value(const void *a, const void *b)
{
    return ORDER(*(const size_t *)a, *(const size_t *)b);
}

TEST(any_number_of_threads_sorts_alike)
{
    uint64_t seed = 1;

    for (unsigned thread_count = 1; thread_count <= 7; thread_count++) {
        ThreadPool *threads = thread_pool_open(thread_count);
        size_t count = 10000 + pick(&seed, 10000);
        size_t *numbers = allocate_zeros(count, sizeof *numbers);

        for (size_t i = 1; i < count; i++) {
            size_t other = pick(&seed, i + 1);

            numbers[i] = numbers[other];
            numbers[other] = i;
        }
        sort_on_threads(numbers, count, sizeof *numbers, by_value, threads);
        for (size_t i = 0; i < count; i++)
            assert_int_equal(numbers[i], i);
        free(numbers);
        thread_pool_close(threads);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_quota_of_a_cgroup_limits_the_processors),
        cmocka_unit_test(vector_scans_equal_their_twins),
        cmocka_unit_test(line_ends_count_once_across_vectors),
        cmocka_unit_test(one_other_byte_anywhere_makes_indentation_text),
        cmocka_unit_test(counts_do_not_overflow_a_lane),
        cmocka_unit_test(columns_count_characters),
        cmocka_unit_test(utf8_refuses_what_is_not),
        cmocka_unit_test(hash_is_siphash_1_3),
        cmocka_unit_test(tables_differ_in_their_secrets_and_agree_in_their_numbers),
        cmocka_unit_test(any_number_of_threads_sorts_alike),
        cmocka_unit_test(an_arena_reuses_what_is_released),
        cmocka_unit_test(messages_are_short_and_safe_to_print),
        cmocka_unit_test(the_judge_of_ntriples_can_say_no),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
