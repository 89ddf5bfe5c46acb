#include "miniature/sizes.h"

#include "base/hash.h"
#include "base/memory.h"
#include "support/pick.h"

#include <stdio.h>
#include <unistd.h>

#define TOO_MUCH_WORK 98

static VECTOR(Threshold) thresholds;
static uint64_t most_work;

/* The number after "NAME=" among the words, or 0. */
static uint64_t number_for(const char *choice, const char *name)
{
    for (Str words = str_of(choice); words.size;) {
        Str value = str_split(&words, ' ');

        if (str_equal(str_split(&value, '='), str_of(name)))
            return str_to_number(value);
    }
    return 0;
}

/* Mostly near the least value, since some faults need several sizes to be small at once. The name
 * is part of the seed, so a new threshold leaves the others as they were. */
static size_t pick_size(const Threshold *threshold, uint64_t seed)
{
    seed = hash((HashKey){{seed}}, str_of(threshold->name));

    size_t range = pick(&seed, 8);
    size_t size = threshold->least + pick(&seed, threshold->least << range) / 8 * 8;
    return range == 7 ? threshold->usual : MIN(size, threshold->usual);
}

static void choose(const Threshold *threshold, const char *choice)
{
    uint64_t seed = number_for(choice, threshold->is_visible ? "visible" : "tuning");
    size_t given = (size_t)number_for(choice, threshold->name);

    *threshold->value = given ? given : seed ? pick_size(threshold, seed) : threshold->usual;
    if (*threshold->value != threshold->usual && str_among(STR("show"), choice))
        fprintf(stderr, "%s=%zu\n", threshold->name, *threshold->value);
}

void miniature_declare(Threshold threshold)
{
    PUSH(thresholds, threshold);
    choose(&threshold, getenv("MINIATURE"));
    most_work = number_for(getenv("MINIATURE"), "work");
}

void miniature_choose(const char *choice)
{
    for (size_t i = 0; i < thresholds.count; i++)
        choose(&thresholds.items[i], choice);
}

void miniature_use_sizes(size_t hold_limit, size_t slice_size)
{
    char choice[80];

    snprintf(choice, sizeof choice, "HOLD_LIMIT=%zu SLICE_SIZE=%zu", hold_limit, slice_size);
    miniature_choose(choice);
}

/* -fsanitize-coverage=trace-pc calls this at each basic block of src/. libFuzzer has its own. */
__attribute__((weak)) void count_work(void) __asm__("__sanitizer_cov_trace_pc");

__attribute__((no_sanitize("address", "thread", "undefined"))) void count_work(void)
{
    static _Thread_local uint64_t work;

    if (++work == most_work)
        _exit(TOO_MUCH_WORK);
}
