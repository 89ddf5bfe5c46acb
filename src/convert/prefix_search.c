#include "convert/prefix_search.h"

#include "convert/document.h"
#include "convert/slices.h"

Status find_matches(const Reader *reader, Matches *matches)
{
    const Table *resources = &reader->conversion.shared->resources;
    Reporter *reporter = reader->walk.reporter;
    uint64_t errors = reporter->errors;
    Text text = text_reopen(reader->text, &reader->start);
    Reporter silent = {.leniency = reporter->leniency, .quiet = true, .most_held = 1};
    Conversion conversion = reader->conversion;
    Reader again;

    conversion.reporter = &silent;
    conversion.sink = &matches->sink;
    conversion.writer = NULL;
    conversion.meter = NULL;
    conversion.may_use_threads &= !reader->is_slice;
    reader_start_again(&again, &conversion, &text, reader);
    read_in_slices(&again, NO_STOP);
    judge_rereading(&text, reporter, silent.errors ? FAILED : OK);
    reader_free(&again);
    reporter_free(&silent);
    text_close(&text);
    for (uint32_t i = 0; i < table_count(resources); i++)
        matches_offer(matches, table_key(resources, i));
    return reporter->errors > errors ? FAILED : OK;
}
