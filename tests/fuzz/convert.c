/* The whole conversion: each line is valid, no failure is silent, and neither slicing nor tuning
 * changes anything. */
#include "fuzz.h"

#include "miniature/sizes.h"

/* Converts the document as if from a pipe, in slices, and with the tuning that the seed picks. */
static Result convert_otherwise(Str document, Settings settings, uint64_t *seed)
{
    Stream *bytes = stream_of_memory(document, 0);
    char choice[128];

    /* The lines have no output to go to, so they must all be held. */
    size_t hold_limit = HOLD_LIMIT;
    size_t slice_size = 8 + pick(seed, 120);

    snprintf(choice, sizeof choice,
             "MOST_HELD_LINES=4194304 HOLD_LIMIT=%zu SLICE_SIZE=%zu tuning=%zu", hold_limit,
             slice_size, pick(seed, 1000000));
    miniature_choose(choice);
    bytes->reopen = NULL;
    settings.jobs = 2;

    Result result = convert_stream(bytes, settings, 1);
    miniature_use_sizes(hold_limit, 0);
    return result;
}

static void ensure_sound(const Result *result)
{
    ENSURE(is_ntriples(buffer_str(&result->lines)));
    ENSURE(result->status == OK || result->status == HALTED || result->errors);
}

static void ensure_same(Result *whole, Result *sliced)
{
    bool is_same =
        whole->status == HALTED || sliced->status == HALTED || results_equal(whole, sliced);

    if (!is_same)
        fprintf(stderr, "whole:\n%s%s\nsliced:\n%s%s\n", buffer_string(&whole->lines),
                buffer_string(&whole->messages), buffer_string(&sliced->lines),
                buffer_string(&sliced->messages));
    ENSURE(is_same);
}

int LLVMFuzzerTestOneInput(const char *data, size_t size)
{
    Buffer padded = {0};
    uint64_t seed = size; /* so that most mutations keep the settings */
    Settings settings = {.jobs = 1};

    settings.strict = !pick(&seed, 6);
    settings.ascii = !pick(&seed, 4);
    settings.rules.keep_going = pick(&seed, 4);
    settings.recover = settings.rules.keep_going && !settings.strict && pick(&seed, 2);
    miniature_use_sizes(pick(&seed, 2) ? 0 : 16 + pick(&seed, 400), 0);
    settings.stable = pick(&seed, 2);
    settings.rules.all_bags = !pick(&seed, 4);
    settings.rules.dialect = pick(&seed, 3) ? DIALECT_AUTO : (Dialect)pick(&seed, 3);

    buffer_append(&padded, (Str){data, size});
    if (pick(&seed, 2))
        append_padding(&padded);

    Str document = buffer_str(&padded);
    Result whole = convert_text(document, settings, 1);
    Result sliced = convert_otherwise(document, settings, &seed);
    ensure_sound(&whole);
    ensure_same(&whole, &sliced);
    result_free(&whole);
    result_free(&sliced);

    settings.check = pick(&seed, 2);
    settings.canonical = !settings.check;
    settings.rules.needs_places = true;

    Result graph = convert_otherwise(document, settings, &seed);
    whole = convert_text(document, settings, 1);
    ensure_sound(&graph);
    ensure_same(&whole, &graph);
    result_free(&whole);
    result_free(&graph);
    buffer_free(&padded);
    return 0;
}
