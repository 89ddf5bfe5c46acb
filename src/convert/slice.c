#include "convert/slice.h"

#include "graph/infer.h"

typedef struct {
    Splicer splicer;
    Slice *slice;
    bool has_started, has_ended;
} Fence;

bool finish_at(Loader *loader, uint64_t end)
{
    if (loader->builder.fed != end || !loader_is_between_records(loader))
        return false;
    builder_finish(&loader->builder);
    return true;
}

static Status watch(Splicer *splicer, Loader *loader)
{
    Fence *fence = (Fence *)splicer;
    Slice *slice = fence->slice;

    /* What the opening cost and caused has been counted for the document already. */
    if (!fence->has_started) {
        fence->has_started = true;
        reporter_free(&slice->reporter);
        slice->expansion.size = 0;
        loader_resume(loader);
    }
    fence->has_ended = finish_at(loader, slice->start + slice->bytes.size);
    return OK;
}

static void convert_slice(Task *task)
{
    Slice *slice = (Slice *)task;
    const SlicePattern *pattern = slice->pattern;
    Stream *bytes = stream_of_memory(buffer_str(&slice->bytes), slice->start);
    Text text = text_open(bytes, "UTF-8", slice->place);
    Inferrer inferrer = inferrer_make(pattern->schema, &slice->writer.sink);
    Fence fence = {.splicer = {watch}, .slice = slice};
    Walk walk = pattern->walk;
    bool has_rdf;

    walk.rules.keep_going = false;
    walk.sink = pattern->schema ? &inferrer.sink : &slice->writer.sink;
    walk.reporter = &slice->reporter;
    walk.facts = &slice->facts;
    walk.splicer = &fence.splicer;

    Loader *loader = loader_open(&text, buffer_str(&pattern->opening), LOAD_DOCUMENT,
                                 &slice->expansion, &slice->reporter);
    slice->is_sound = walk_document(&walk, loader, &has_rdf) == OK && fence.has_ended;
    loader_close(loader);
    inferrer_free(&inferrer);
    text_close(&text);
    stream_close(bytes);
}

void slice_prepare(Slice *slice, const SlicePattern *pattern, Str bytes, uint64_t start,
                   Place place)
{
    Buffer lines = slice->writer.lines;

    *slice = (Slice){.task = {.run = convert_slice},
                     .pattern = pattern,
                     .start = start,
                     .place = place,
                     .bytes = slice->bytes,
                     .writer = writer_make(pattern->style, NULL),
                     .reporter = pattern->reporter,
                     .expansion = {.origin = start}};
    slice->writer.lines = lines;
    buffer_append(&slice->bytes, bytes);
}

void slice_reset(Slice *slice)
{
    slice->bytes.size = slice->writer.lines.size = 0;
    reporter_free(&slice->reporter);
    facts_free(&slice->facts);
}

void slice_free(Slice *slice)
{
    slice_reset(slice);
    buffer_free(&slice->bytes);
    writer_free(&slice->writer);
    free(slice);
}
