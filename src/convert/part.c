#include "convert/part.h"

#include "markup/cut.h"

/* A record longer than this cannot be told from the top level. */
#define WINDOW (16 * MIB)

/* After a seek, lines count on from here until the true number is needed. */
#define UNCOUNTED ((uint64_t)1 << 62)

bool has_records(Text *text)
{
    Markup markup;

    for (Str rest = text_peek(text, text_offset(text), MIB); markup_next(&rest, &markup);)
        if (markup_is_element(&markup))
            return markup.kind == MARKUP_START && starts_with_rdf_tag(markup.bytes);
    return false;
}

/* The cut after the `index`-th part. The loader stands at the end of the root's start tag. */
static uint64_t find_cut(const Part *part, const Loader *loader, unsigned index)
{
    uint64_t first = loader->builder.fed;
    uint64_t size = part->origin->bytes->size;
    unsigned parts = part->settings->parts;
    uint64_t end = MAX(first, size / parts * index + size % parts * index / parts);
    uint64_t start = end - MIN(WINDOW, end - first);

    if (index == parts)
        return UINT64_MAX;

    Text text = origin_open(part->origin);
    text_jump(&text, start, FIRST_PLACE);

    uint64_t cut = start;
    if (text_offset(&text) == start)
        cut += guess_cut(text_peek(&text, start, end - start), loader->path[1]->name->qualified);
    origin_close(&text);
    return cut;
}

static void hear_with_true_place(void *context, const Message *message)
{
    Part *part = context;
    Message placed = *message;

    if (placed.place.line >= UNCOUNTED) {
        if (!part->start_place.line) {
            Text text = origin_open(part->origin);

            text_skip_to(&text, part->start);
            part->start_place = text.place;
            origin_close(&text);
        }
        if (placed.place.line == UNCOUNTED)
            placed.place.column += part->start_place.column - 1;
        placed.place.line = placed.place.line - UNCOUNTED + part->start_place.line;
    }
    part->listener.hear(part->listener.context, &placed);
}

static Status refuse(const Part *part, const char *reason)
{
    return REPORT(part->reporter, CANNOT_PART, NOWHERE, str_of(reason));
}

static Status refuse_cut(const Part *part)
{
    return refuse(part, "no boundary between top-level records was found where this part ends");
}

static Status start(Part *part, Loader *loader)
{
    part->has_started = true;
    if (!loader_is_between_records(loader))
        return refuse_cut(part);
    part->start = find_cut(part, loader, part->settings->part - 1);
    part->end = find_cut(part, loader, part->settings->part);
    if (part->slicer)
        part->slicer->end = part->end;
    part->reporter->listener = (Listener){hear_with_true_place, part};
    text_jump(loader->builder.text, part->start, (Place){UNCOUNTED, 1});
    loader_resume(loader);
    return OK;
}

static Status advance(Splicer *splicer, Loader *loader)
{
    Part *part = (Part *)splicer;

    if (!part->has_started)
        TRY(start(part, loader));
    if (part->slicer)
        TRY(part->slicer->splicer.advance(&part->slicer->splicer, loader));
    if (loader->stop <= loader->builder.fed || loader->stop > part->end)
        loader->stop = part->end;
    part->has_met_end = finish_at(loader, part->end);
    return part->has_met_end || loader->builder.fed < part->end ? OK : refuse_cut(part);
}

Part part_make(const Settings *settings, const Origin *origin, Reporter *reporter, Slicer *slicer)
{
    return (Part){{advance}, settings, origin, reporter, slicer, .listener = reporter->listener};
}

Status part_verify(const Part *part, const DocumentFacts *facts)
{
    if (!part->has_started || (part->end != UINT64_MAX && !part->has_met_end))
        return refuse_cut(part);
    if (facts->distributions.count)
        return refuse(part, "aboutEach and aboutEachPrefix range over the whole document");
    if (part->settings->strict && table_count(&facts->ids))
        return refuse(part, "--strict must see all IDs to know that none repeats");
    return OK;
}

void part_free(Part *part)
{
    if (part->reporter)
        part->reporter->listener = part->listener;
}
