#include "parallel/part.h"

#include "parallel/cut.h"
#include "parallel/slices.h"

/* How much is read to find the main wrapper, and searched for a cut, as a multiple of the hold
 * limit. A record that is longer than this could be mistaken for the wrapper. */
TUNING_SIZE(WINDOW_HOLDS, 256, 16);

typedef struct {
    Reader *reader;
    TextMark origin;
    uint64_t size;
    size_t window;
    uint64_t probe; /* where to look for the main wrapper next */
    Checkpoint wrapper;
    bool has_wrapper;
    uint64_t start;
    Place start_place; /* counted only if a message needs it */
} Part;

/* A second text from `offset` on, which the reader may have passed or be far from. */
static Text text_at(const Part *part, uint64_t offset)
{
    Text text = text_read_again(part->reader->text, &part->origin);

    text_jump(&text, offset, NOWHERE);
    return text;
}

static uint64_t measure(const Part *part)
{
    Text text = text_at(part, UINT64_MAX);
    uint64_t size = text_offset(&text);

    text_close(&text);
    return size;
}

static Place find_start_place(void *context)
{
    Part *part = context;

    if (!part->start_place.line) {
        Text text = text_read_again(part->reader->text, &part->origin);

        text_skip_to(&text, part->start);
        part->start_place = text.place;
        text_close(&text);
    }
    return part->start_place;
}

/* Whether the innermost open element at `at` holds most of the file: its start tag is near the
 * beginning, and an end tag with its name is near the end. */
static bool is_main_wrapper(const Part *part, const Checkpoint *at)
{
    Str tags = buffer_str(&at->start_tags);
    size_t margin = part->window / 16;
    Buffer end_tag = {0};

    if (!at->open.count)
        return true;
    APPEND(&end_tag, STR("</"), markup_name(str_from(tags, str_after_last(tags, '<') - 1)));

    Text tail = text_at(part, part->size - MIN(part->size, margin));
    bool is_long = at->open.items[at->open.count - 1].offset < margin &&
                   (at->open.count == 1 ||
                    str_holds(text_peek(&tail, text_offset(&tail), margin), buffer_str(&end_tag)));
    text_close(&tail);
    buffer_free(&end_tag);
    return is_long && !(at->open.count == 1 && part->reader->is_joined);
}

static Status read_to(const Part *part, uint64_t stop)
{
    return part->reader->at.offset >= stop ? PAUSED : read_in_slices(part->reader, stop);
}

static uint64_t guess(const Part *part, uint64_t near)
{
    uint64_t start = MAX(part->wrapper.offset, near - MIN(near, part->window));
    Text text = text_at(part, start);
    Buffer window = {0};
    uint64_t cut = guess_cut(&text, (Span){start, near}, &window);

    buffer_free(&window);
    text_close(&text);
    return MAX(cut, start);
}

static Status refuse_cut(const Part *part)
{
    return REPORT(part->reader->walk.reporter, CANNOT_PART, NOWHERE,
                  STR("no boundary between records was found where this part ends"));
}

/* Moves to the checkpoint after part number `index`. If that part `is_own`, it is converted on the
 * way; otherwise as much as possible is skipped. */
static Status go_to_cut(Part *part, unsigned index, bool is_own)
{
    Reader *reader = part->reader;
    unsigned parts = reader->conversion.shared->settings->parts;
    uint64_t near = MAX(1, part->size / parts * index + part->size % parts * index / parts);
    Status status;

    while (!part->has_wrapper && part->probe < near) {
        status = read_to(part, part->probe);
        if (status != PAUSED)
            return status;
        part->has_wrapper = is_main_wrapper(part, &reader->at);
        if (part->has_wrapper)
            checkpoint_copy(&part->wrapper, &reader->at);
        part->probe = reader->at.offset + part->window / 16;
    }
    if (!part->has_wrapper || near <= part->wrapper.offset)
        return read_to(part, near);

    uint64_t cut = guess(part, near);
    if (!is_own) {
        reader_jump(reader, &part->wrapper);
        reader->at.offset = part->start = cut;
        reader->at.place = PART_START;
        text_jump(reader->text, cut, PART_START);
        return PAUSED;
    }
    status = read_to(part, cut);
    if (status == HALTED || (status != PAUSED && status != OK))
        return status;
    return status == PAUSED && checkpoint_is_at(&reader->at, cut, &part->wrapper)
               ? PAUSED
               : refuse_cut(part);
}

/* The errors of earlier parts are theirs to report, so here they are passed over. */
static Status skip_earlier_parts(Part *part, unsigned count)
{
    Reader *reader = part->reader;
    Reporter *reporter = reader->walk.reporter;
    Walk walk = reader->walk;
    ThreadPool *threads = reader->conversion.threads;
    DryRun *dry = dry_run_start(&reader->walk, reporter->leniency);

    /* The facts are kept, as they tell whether the document can be split. */
    reader->walk.facts = walk.facts;
    reader->walk.rules.keep_going = true;
    reader->conversion.threads = NULL;
    loader_report_to(reader->loader, &dry->reporter);

    Status status = go_to_cut(part, count, false);
    reader->walk = walk;
    reader->conversion.threads = threads;
    loader_report_to(reader->loader, reporter);
    dry_run_free(dry);
    reader->verdict = OK;
    if (part->start) {
        reporter->part_start.find = find_start_place;
        reporter->part_start.context = part;
    }
    if (status == PAUSED || status == OK)
        return status;
    return REPORT(reporter, CANNOT_PART, NOWHERE, STR("an earlier part cannot be read"));
}

Status read_part(Reader *reader)
{
    const Settings *settings = reader->conversion.shared->settings;
    Reporter *reporter = reader->walk.reporter;
    size_t window = WINDOW_HOLDS * reader->options.hold_limit;
    Part part = {
        .reader = reader, .origin = text_mark(reader->text), .window = window, .probe = window};

    if (!reader->text->bytes->size)
        return REPORT(reporter, CANNOT_PART, NOWHERE, STR("it is compressed, or no regular file"));
    part.size = measure(&part);

    Status status = settings->part > 1 ? skip_earlier_parts(&part, settings->part - 1) : PAUSED;
    reader->is_split = reader->at.open.count;
    if (status == PAUSED)
        status = settings->part < settings->parts ? go_to_cut(&part, settings->part, true)
                                                  : read_to(&part, NO_STOP);
    if (status == PAUSED)
        status = reader_check_split(reader) == OK ? reader->verdict : FAILED;
    reporter->part_start.find = NULL;
    checkpoint_free(&part.wrapper);
    return status;
}
