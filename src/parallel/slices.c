#include "parallel/slices.h"

#include "document/advice.h"
#include "graph/infer.h"
#include "parallel/cut.h"
#include "parallel/triple_log.h"

#include <assert.h>

TUNING_SIZE(SLICE_SIZE, 128 * KIB, 32);

#define SLICES_PER_THREAD 2

/* Slices assume that the open elements stay the same. When they change, the slices in the queue are
 * wasted, and it takes a streak of this length to make up for that. */
TUNING_SIZE(PAYING_STREAK, 8, 1);

typedef struct {
    Task task;
    Text whole; /* a copy of the file's Text; the slice reads from the file if it can seek */
    bool reads_file;
    Buffer bytes;
    Conversion conversion;
    SliceOrigin origin;
    uint64_t stop, switches;
    size_t size;

    /* The results count only if the slice reached a checkpoint within the text that it had. */
    bool is_sound;
    Checkpoint end;
    Writer writer;     /* takes its triples if the conversion has a writer... */
    TripleLog triples; /* ...and this does if not */
    Reporter reporter;
    DocumentFacts facts;
    bool uses_base;
    Status verdict;
    uint64_t expanded;
} Slice;

typedef struct {
    Reader *reader;
    Queue queue;
    VECTOR(Slice *) spare;
    uint64_t stop;
    uint64_t planned; /* the last guess at a checkpoint */
    size_t size, lookahead;
    size_t window; /* how much a guess looks at */
    size_t streak; /* how many slices in a row were guessed right */
    Buffer guessed;

    /* After a streak that has not paid, the reader goes on alone, in stretches of so many slices,
     * until one ends among the same open elements as it started. */
    bool reads_alone;
    size_t stretch;
    Checkpoint stretch_start;
} Slicer;

static void convert_slice(Task *task)
{
    Slice *slice = (Slice *)task;
    const Shared *shared = slice->conversion.shared;
    Inferrer inferrer = inferrer_make(&shared->schema, &slice->writer.sink);
    Reader reader;

    if (slice->reads_file)
        text_copy(&slice->whole, slice->origin.start.offset, slice->size, &slice->bytes);

    Text text = text_excerpt(&slice->whole, buffer_str(&slice->bytes), slice->origin.start.offset,
                             SLICE_START);
    slice->conversion.sink = shared->settings->infer ? &inferrer.sink : &slice->writer.sink;
    if (!slice->conversion.writer)
        slice->conversion.sink = &slice->triples.sink;
    slice->conversion.reporter = &slice->reporter;
    reader_start_slice(&reader, &slice->conversion, &text, &slice->origin, slice->facts);
    slice->reporter.advisor = (Advisor){advise, &reader};
    slice->is_sound = reader_read(&reader, slice->stop) == PAUSED && !text.has_run_short &&
                      !reader.needs_main_reader && !slice->reporter.counts[TOO_MUCH_EXPANSION];
    checkpoint_copy(&slice->end, &reader.at);
    slice->facts = reader.facts;
    slice->uses_base = reader.uses_base;
    slice->verdict = reader.verdict;
    slice->expanded = reader.expansion.size;
    reader.facts = (DocumentFacts){0};
    reader_free(&reader);
    inferrer_free(&inferrer);
    text_close(&text);
}

/* A guess at a checkpoint about a slice after `start`, with enough text behind it; or 0. */
static uint64_t guess_checkpoint(Slicer *slicer, uint64_t start)
{
    uint64_t end = start + slicer->size;
    size_t window = slicer->window;

    if (end >= slicer->stop || !text_reaches(slicer->reader->text, end + slicer->lookahead))
        return 0;

    uint64_t cut = guess_cut(slicer->reader->text, (Span){end - window, end}, &slicer->guessed);
    if (!cut)
        slicer->window = MIN(2 * window, slicer->size);
    return cut;
}

static void submit(Slicer *slicer, uint64_t stop)
{
    Reader *reader = slicer->reader;
    const Reporter *reporter = reader->walk.reporter;
    Slice *slice = slicer->spare.count ? slicer->spare.items[--slicer->spare.count] : NEW(Slice);
    Buffer lines = {slice->writer.lines.data, 0, slice->writer.lines.capacity};

    assert(slicer->planned >= reader->at.offset || slicer->queue.first);
    assert(stop > slicer->planned);
    slice->task.run = convert_slice;
    slice->conversion = reader->conversion;
    slice->conversion.threads = NULL;
    slice->whole = *reader->text;
    slice->reads_file = text_is_seekable(reader->text);
    slice->stop = stop;
    slice->size = (size_t)(stop - slicer->planned) + slicer->lookahead;
    slice->switches = reader->switches;
    slice->origin.trials_left = reader->trials_left;
    slice->origin.sound = damage_sound_span(reader->repairer);
    slice->origin.is_joined = reader->is_joined || !reader->at.open.count;
    if (reader->conversion.writer)
        slice->writer = writer_make(reader->conversion.writer->style, NULL);
    slice->writer.lines = lines;
    triple_log_start(&slice->triples, reader->walk.sink);
    slice->reporter = (Reporter){
        .leniency = reporter->leniency, .quiet = reporter->quiet, .tells_all = reporter->tells_all};
    slice->origin.document_offset = reader->walk.document_offset;
    facts_follow(&slice->facts, &reader->facts);
    checkpoint_copy(&slice->origin.start, &reader->at);
    slice->origin.start.offset = slicer->planned;
    slice->origin.start.place = SLICE_START;
    if (!slice->reads_file)
        text_copy(reader->text, slicer->planned, slice->size, &slice->bytes);
    slicer->planned = stop;
    queue_submit(&slicer->queue, &slice->task);
}

/* The queue lengthens as slices prove sound, so that little is wasted on wrong guesses. */
static void plan(Slicer *slicer)
{
    size_t most = MIN(SLICES_PER_THREAD * (size_t)thread_pool_size(slicer->queue.threads) + 1,
                      2 + 2 * slicer->streak);

    if (!slicer->queue.first)
        slicer->planned = slicer->reader->at.offset;
    for (uint64_t stop;
         slicer->queue.count < most && (stop = guess_checkpoint(slicer, slicer->planned));)
        submit(slicer, stop);
}

static void recycle(Slicer *slicer, Slice *slice)
{
    reporter_free(&slice->reporter);
    facts_clear(&slice->facts);
    PUSH(slicer->spare, slice);
}

static bool starts_alike(const Reader *reader, const Slice *slice)
{
    return slice->switches == reader->switches &&
           checkpoint_is_like(&slice->origin.start, &reader->at);
}

/* Drops the slices that the reader has passed, and those that it has found to be guessed wrong. */
static void drop_useless(Slicer *slicer)
{
    const Reader *reader = slicer->reader;
    bool has_paid = slicer->streak >= PAYING_STREAK;
    bool is_wrong = false;

    for (const Slice *slice; (slice = (Slice *)slicer->queue.first);) {
        if (slice->origin.start.offset < reader->at.offset && starts_alike(reader, slice))
            slicer->window = MIN(2 * slicer->window, slicer->size);
        is_wrong |=
            slice->switches != reader->switches ||
            (slice->origin.start.offset <= reader->at.offset && !starts_alike(reader, slice));
        if (slice->origin.start.offset >= reader->at.offset && !is_wrong)
            break;
        recycle(slicer, queue_cancel(&slicer->queue));
        slicer->streak = 0;
    }
    if (is_wrong) {
        slicer->reads_alone = !has_paid;
        slicer->stretch = has_paid ? 1 : 2 * slicer->stretch;
    }
}

/* A sink may have findings of its own. They could not be put in order among the slice's messages,
 * nor be given the true places of its aboutEach statements. */
static bool can_replay(const Reader *reader, const Slice *slice)
{
    return !slice->triples.is_incomplete && !slice->reporter.held.count &&
           !(reader->walk.rules.needs_places && slice->facts.distributions.count);
}

/* Returns LEFT_OUT if the reader has to convert the slice's text itself. */
static Status adopt(Reader *reader, Slice *slice)
{
    Shift shift = {SLICE_START, reader->at.place};

    assert(checkpoint_is_at(&reader->at, slice->origin.start.offset, &slice->origin.start));
    if (!slice->is_sound || (!reader->conversion.writer && !can_replay(reader, slice)) ||
        !expansion_allows(&reader->expansion, slice->expanded, slice->origin.start.offset))
        return LEFT_OUT;

    /* The slice could not know that an ID repeats an earlier one. That matters if it is told. */
    size_t repeats = id_set_overlap(&reader->facts.ids, &slice->facts.ids);
    if (repeats && reporter_would_tell(reader->walk.reporter, REPEATED_ID))
        return LEFT_OUT;
    assert(slice->end.offset >= slice->stop);
    slice->reporter.counts[REPEATED_ID] += repeats;
    facts_merge(&reader->facts, &slice->facts, shift);
    if (slice->reads_file && reader->conversion.meter)
        *reader->conversion.meter += slice->end.offset - slice->origin.start.offset;
    reader->expansion.size += slice->expanded;
    reader->uses_base |= slice->uses_base;
    reader->verdict = slice->verdict ? slice->verdict : reader->verdict;
    reader->is_joined = slice->origin.is_joined;
    reader->walk.reporter->may_be_foreign &= !slice->origin.is_joined;
    reporter_merge(reader->walk.reporter, &slice->reporter, shift);
    checkpoint_shift(&slice->end, shift);
    reader_jump(reader, &slice->end);
    if (!reader->conversion.writer)
        return triple_log_replay(&slice->triples, reader->walk.sink, shift);
    return writer_add_lines(reader->conversion.writer, buffer_str(&slice->writer.lines),
                            slice->writer.count);
}

/* Takes the results of slices, and moves the paused reader past them, for as long as their guesses
 * prove right. */
static Status jump(Slicer *slicer)
{
    Reader *reader = slicer->reader;
    Status status = OK;

    while (status == OK && reader->at.offset < slicer->stop) {
        drop_useless(slicer);

        const Slice *first = (Slice *)slicer->queue.first;
        if (first ? starts_alike(reader, first) : !slicer->reads_alone)
            plan(slicer);
        first = (Slice *)slicer->queue.first;
        if (!first ||
            !checkpoint_is_at(&reader->at, first->origin.start.offset, &first->origin.start))
            break;

        Slice *slice = queue_take(&slicer->queue);
        status = adopt(reader, slice);
        slicer->streak += status == OK;
        recycle(slicer, slice);
    }
    return status == LEFT_OUT ? OK : status;
}

/* The reader converts a stretch by itself, up to where it can try for a slice again. */
static Status read_stretch(Slicer *slicer)
{
    Reader *reader = slicer->reader;
    const Slice *first = (Slice *)slicer->queue.first;
    uint64_t stop =
        first ? first->origin.start.offset : reader->at.offset + slicer->stretch * slicer->size;

    checkpoint_copy(&slicer->stretch_start, &reader->at);

    Status status = reader_read(reader, MIN(stop, slicer->stop));
    slicer->reads_alone &= !checkpoint_is_like(&slicer->stretch_start, &reader->at);
    return status;
}

static void slicer_free(Slicer *slicer)
{
    while (slicer->queue.first)
        recycle(slicer, queue_cancel(&slicer->queue));
    while (slicer->spare.count) {
        Slice *slice = slicer->spare.items[--slicer->spare.count];

        buffer_free(&slice->bytes);
        checkpoint_free(&slice->origin.start);
        checkpoint_free(&slice->end);
        writer_free(&slice->writer);
        triple_log_free(&slice->triples);
        facts_free(&slice->facts);
        free(slice);
    }
    free(slicer->spare.items);
    buffer_free(&slicer->guessed);
    checkpoint_free(&slicer->stretch_start);
}

/* In a short run, touching the memory for large slices would take as long as threads save. Under
 * --keep-going each slice parses further past its end, so there are fewer. */
static size_t slice_size_for(const Reader *reader)
{
    size_t size = SLICE_SIZE;
    uint64_t file_size = reader->text->bytes->size;

    if (file_size && file_size < 256 * size)
        size /= 2;
    return reader->damage_options.keeps_going ? 2 * size : size;
}

Status read_in_slices(Reader *reader, uint64_t stop)
{
    const Shared *shared = reader->conversion.shared;
    size_t size = slice_size_for(reader);

    if (!reader->conversion.threads || shared->settings->jobs == 1)
        return reader_read(reader, stop);

    Slicer slicer = {.reader = reader,
                     .queue = {.threads = reader->conversion.threads},
                     .stop = stop,
                     .size = size,
                     .lookahead = loader_lookahead(reader->loader),
                     .window = size / 64 + 1,
                     .stretch = 1};
    Status status = reader_read(reader, MIN(reader->at.offset + size / 4, stop));
    while (status == PAUSED && reader->at.offset < stop) {
        status = jump(&slicer);
        if (status == OK)
            status = reader->at.offset < stop ? read_stretch(&slicer) : PAUSED;
    }
    slicer_free(&slicer);
    return status;
}
