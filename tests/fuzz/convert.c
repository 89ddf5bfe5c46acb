/* The whole conversion: each line is valid, no failure is silent, and slicing changes nothing. */
#include "fuzz.h"

static void ensure_sound(const Result *result)
{
    ENSURE(is_ntriples(buffer_str(&result->lines)));
    ENSURE(result->status == OK || result->status == HALTED || result->errors);
}

int LLVMFuzzerTestOneInput(const char *data, size_t size)
{
    Str document = {data, size};
    uint64_t seed = size; /* so that most mutations keep the settings */
    Settings settings = {.jobs = 1, .slice_size = 8 + pick(&seed, 120)};

    settings.strict = !pick(&seed, 6);
    settings.ascii = !pick(&seed, 4);
    settings.rules.keep_going = pick(&seed, 2);
    settings.rules.all_bags = !pick(&seed, 4);
    settings.rules.dialect = pick(&seed, 3) ? DIALECT_AUTO : (Dialect)pick(&seed, 3);

    Result whole = convert_text(document, settings, 1);
    settings.jobs = 2;

    Result sliced = convert_text(document, settings, 1);
    ensure_sound(&whole);
    ENSURE(whole.status == HALTED || results_equal(&whole, &sliced));
    result_free(&whole);
    result_free(&sliced);

    settings.check = pick(&seed, 2);
    settings.canonical = !settings.check;
    settings.rules.needs_places = true;

    Result graph = convert_text(document, settings, 1);
    ensure_sound(&graph);
    result_free(&graph);
    return 0;
}
