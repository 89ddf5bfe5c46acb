#include "convert/slicer.h"

#include "load/entities.h"
#include "markup/cut.h"

#define SLICES_PER_THREAD 3

/* Past this many slices' worth, a record is taken to wrap the whole document. */
#define LONGEST_RECORD 8

/* Each slice reads the prolog and the root's start tag again. */
#define LONGEST_OPENING (64 * KIB)

static void drop_first(Slicer *slicer)
{
    Slice *slice = slicer->first;

    workers_cancel(slicer->shared->threads, &slice->task);
    slice_reset(slice);
    slicer->first = slice->next;
    slicer->count--;
    slice->next = slicer->spare;
    slicer->spare = slice;
}

/* A guess at the end of a record, about a slice after `start`; or 0. */
static uint64_t next_cut(const Slicer *slicer, Loader *loader, uint64_t start)
{
    size_t size = slicer->shared->settings->slice_size;
    Str bytes = text_peek(loader->builder.text, start, size);

    if (bytes.size < size || start + size >= slicer->end)
        return 0;

    size_t cut =
        guess_cut(str_from(bytes, size - slicer->window), loader->path[1]->name->qualified);
    return cut ? start + size - slicer->window + cut : 0;
}

static void make_pattern(Slicer *slicer, const Loader *loader)
{
    const Reporter *reporter = slicer->walk->reporter;

    slicer->pattern = (SlicePattern){
        .walk = *slicer->walk,
        .reporter = {.leniency = reporter->leniency, .quiet = reporter->quiet},
        .style = slicer->writer->style,
        .schema = slicer->shared->settings->infer ? &slicer->shared->schema : NULL,
    };
    buffer_append(&slicer->pattern.opening, loader_opening(loader));
}

static void submit(Slicer *slicer, Text *text, uint64_t end)
{
    Slice *slice = slicer->spare ? slicer->spare : NEW(Slice);
    uint64_t start = slicer->planned;
    Place place = text_place(text, start);

    slicer->spare = slice->next;
    slice_prepare(slice, &slicer->pattern, text_peek(text, start, end - start), start, place);
    *(slicer->first ? &slicer->last->next : &slicer->first) = slice;
    slicer->last = slice;
    slicer->count++;
    slicer->planned = end;
    workers_submit(slicer->shared->threads, &slice->task);
}

/* The queue lengthens as slices prove sound, so that little is wasted on a document's end. */
static void top_up(Slicer *slicer, Loader *loader)
{
    size_t most =
        MIN(SLICES_PER_THREAD * (size_t)slicer->shared->settings->jobs, 2 + 2 * slicer->adopted);

    if (!slicer->pattern.opening.size)
        make_pattern(slicer, loader);
    if (!slicer->first)
        slicer->planned = loader->builder.fed;
    for (uint64_t end; slicer->count < most && (end = next_cut(slicer, loader, slicer->planned));)
        submit(slicer, loader->builder.text, end);
}

static bool is_adoptable(const Slicer *slicer, const Loader *loader, Slice *slice)
{
    workers_wait(slicer->shared->threads, &slice->task);
    return slice->is_sound &&
           expansion_allows(loader->builder.expansion, slice->expansion.size, slice->start) &&
           facts_merge(slicer->walk->facts, &slice->facts);
}

static Status adopt(Slicer *slicer, Loader *loader, Slice *slice)
{
    slicer->adopted++;
    loader->builder.expansion->size += slice->expansion.size;
    reporter_merge(slicer->walk->reporter, &slice->reporter);
    text_skip_to(loader->builder.text, slice->start + slice->bytes.size);
    loader_resume(loader);
    return writer_add_lines(slicer->writer, buffer_str(&slice->writer.lines), slice->writer.count);
}

static Status jump_over_slices(Slicer *slicer, Loader *loader)
{
    for (;;) {
        top_up(slicer, loader);

        Slice *slice = slicer->first;
        if (!slice || slice->start != loader->builder.fed || !is_adoptable(slicer, loader, slice))
            return OK;
        TRY(adopt(slicer, loader, slice));
        drop_first(slicer);
    }
}

/* With no cut ahead, finds one for the loader to stop at, or rests for a while. */
static void aim(Slicer *slicer, Loader *loader)
{
    size_t size = slicer->shared->settings->slice_size;
    uint64_t fed = loader->builder.fed;

    if (fed - loader->builder.record_end < LONGEST_RECORD * size)
        slicer->planned = next_cut(slicer, loader, fed);
    if (slicer->planned <= fed) {
        slicer->rests_until = fed + size;
        slicer->window = MIN(2 * slicer->window, size);
    }
}

/* The guess that the loader is heading for. */
static uint64_t next_stop(const Slicer *slicer)
{
    return slicer->first ? slicer->first->start : slicer->planned;
}

static Status advance(Splicer *splicer, Loader *loader)
{
    Slicer *slicer = (Slicer *)splicer;
    size_t size = slicer->shared->settings->slice_size;
    const Builder *builder = &loader->builder;
    size_t opening = loader_opening(loader).size;
    uint64_t stop = next_stop(slicer);

    loader->block_size = MIN(loader->block_size, size);
    /* A short document, such as one of many joined in a file, is not worth slicing. */
    if (!slicer->rests_until)
        slicer->rests_until = builder->fed + size;
    if (builder->fed < slicer->rests_until || builder->fed < stop || !opening ||
        opening > LONGEST_OPENING)
        return OK;
    while (slicer->first && slicer->first->start < builder->fed)
        drop_first(slicer);
    if (loader_is_between_records(loader))
        TRY(jump_over_slices(slicer, loader));
    else if (builder->fed == stop)
        slicer->window = MIN(2 * slicer->window, size);
    if (slicer->first && slicer->first->start == builder->fed)
        drop_first(slicer);
    if (slicer->planned <= builder->fed)
        aim(slicer, loader);
    loader->stop = next_stop(slicer);
    return OK;
}

Slicer slicer_make(const Shared *shared, const Walk *walk, Writer *writer)
{
    return (Slicer){.splicer = {advance},
                    .shared = shared,
                    .walk = walk,
                    .writer = writer,
                    .end = UINT64_MAX,
                    .window = shared->settings->slice_size / 32 + 1};
}

void slicer_free(Slicer *slicer)
{
    while (slicer->first)
        drop_first(slicer);
    while (slicer->spare) {
        Slice *slice = slicer->spare;

        slicer->spare = slice->next;
        slice_free(slice);
    }
    buffer_free(&slicer->pattern.opening);
}
