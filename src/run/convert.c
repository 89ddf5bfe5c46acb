#include "run/convert.h"

#include "document/advice.h"
#include "document/document.h"
#include "document/sequence.h"
#include "parallel/part.h"
#include "parallel/slices.h"
#include "text/format.h"

/* How far to look for the damage behind an error in unpacked data. */
VISIBLE_SIZE(CORRUPTION_REACH, 64 * MIB, 256);

/* Corrupt data decompresses to nonsense well before its checksum is reached. So after an error this
 * reads on, to report the true cause if there is one. */
static void look_for_damage(Stream *bytes, Reporter *reporter)
{
    uint64_t end = bytes->offset + CORRUPTION_REACH;

    for (size_t size; bytes->offset < end && (size = stream_peek(bytes, 1).size);)
        stream_skip(bytes, size);
    if (bytes->offset < end && !reporter->counts[bytes->error.problem])
        stream_report(bytes, reporter, NOWHERE);
}

/* Finds what aboutEachPrefix ranges over: offers `matches` each IRI of the reader's current
 * document, which is read a second time, and those of --resources. */
static Status find_matches(const Reader *reader, Matches *matches)
{
    const Table *resources = &reader->conversion.shared->resources;
    Reporter *reporter = reader->walk.reporter;
    uint64_t errors = reporter->errors;
    SecondReader second;

    second_reader_start(&second, reader, text_reopen(reader->text, &reader->start), NO_SEQUEL);
    second.reader.walk.sink = &matches->sink;
    read_in_slices(&second.reader, NO_STOP);
    judge_rereading(&second.text, reporter, second.dry->reporter.errors ? FAILED : OK);
    second_reader_free(&second);
    for (uint32_t i = 0; i < table_count(resources); i++)
        matches_offer(matches, table_key(resources, i));
    return reporter->errors > errors ? FAILED : OK;
}

Status convert(const Conversion *conversion, Stream *bytes)
{
    const Settings *settings = conversion->shared->settings;
    Reader reader;

    Text text = text_open(bytes, settings->encoding);
    reader_start(&reader, conversion, &text);
    reader.conversion.find_matches = find_matches;
    conversion->reporter->advisor = (Advisor){advise, &reader};

    Status status = settings->parts       ? read_part(&reader)
                    : conversion->threads ? read_in_slices(&reader, NO_STOP)
                                          : reader_read(&reader, NO_STOP);
    if (status != HALTED && (status != OK || conversion->reporter->errors) &&
        bytes->is_decompressed && !(status == NOT_RDF && conversion->needs_mention)) {
        text_set_retention(&text, KEEP_A_LIMITED_COPY);
        look_for_damage(text.bytes, conversion->reporter);
    }
    if (conversion->uses_base)
        *conversion->uses_base = reader.uses_base;
    text_close(&text);
    conversion->reporter->advisor = (Advisor){0};
    reader_free(&reader);
    stream_close(bytes);
    return status;
}

Status convert_first_triple(Conversion conversion, Stream *bytes)
{
    DryRun *dry = dry_run_new(MEND_ALL);

    dry->most_triples = 1;
    conversion.sink = &dry->sink;
    if (!conversion.reporter)
        conversion.reporter = &dry->reporter;

    Status status = convert(&conversion, bytes);
    dry_run_free(dry);
    return status;
}
