#include "convert/prefix_search.h"

#include "convert/document.h"
#include "convert/slices.h"
#include "walk/dry_run.h"

Status find_matches(const Reader *reader, Matches *matches)
{
    const Table *resources = &reader->conversion.shared->resources;
    Reporter *reporter = reader->walk.reporter;
    uint64_t errors = reporter->errors;
    Text text = text_reopen(reader->text, &reader->start);
    DryRun *dry = dry_run_new(reporter->leniency);
    Conversion conversion = reader->conversion;
    Reader again;

    conversion.reporter = &dry->reporter;
    conversion.sink = &matches->sink;
    conversion.writer = NULL;
    conversion.meter = NULL;
    reader_start_again(&again, &conversion, &text, reader);
    read_in_slices(&again, NO_STOP);
    judge_rereading(&text, reporter, dry->reporter.errors ? FAILED : OK);
    reader_free(&again);
    dry_run_free(dry);
    text_close(&text);
    for (uint32_t i = 0; i < table_count(resources); i++)
        matches_offer(matches, table_key(resources, i));
    return reporter->errors > errors ? FAILED : OK;
}
