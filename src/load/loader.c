#include "load/loader.h"

#include "load/blocks.h"

/* Blocks start small, as what follows a short document is wasted, and stay within the cache. */
#define FIRST_BLOCK (4 * KIB)
#define LARGEST_BLOCK (16 * KIB)

#define LONGEST_OPENING MIB
#define NO_OPENING UINT32_MAX

/* The dictionary of libxml2 2.9 stops growing, so that names take quadratic time. */
#define NAMES_PER_PARSER 10000

/* The start of the tag that ends at `end`. No tag holds a second "<". */
static uint64_t start_of_markup(Text *text, uint64_t end)
{
    uint64_t first = text_offset(text);
    Str before = text_peek(text, first, end > first ? end - first : 0);
    size_t start = str_after_last(before, '<');

    /* Within an entity, the reference stands for the markup. */
    if (str_ends(before, STR(";")))
        start = str_after_last(before, '&');
    return start ? first + start - 1 : MAX(first, end);
}

Place loader_place(Loader *loader, Node *node)
{
    Text *text = loader->builder.text;

    if (!node->place.line)
        node->place = text_place(text, start_of_markup(text, node->offset));
    return node->place;
}

static void extend_opening(Loader *loader, Node *element)
{
    Text *text = loader->builder.text;
    size_t size = loader->path[element->depth - 1]->opening_size;
    uint64_t start =
        element->depth == 1 ? text_offset(text) : start_of_markup(text, element->offset);

    element->opening_size = NO_OPENING;
    if (size == NO_OPENING || size + (element->offset - start) > LONGEST_OPENING)
        return;
    loader->opening.size = size;
    buffer_append(&loader->opening, text_peek(text, start, element->offset - start));
    element->opening_size = (uint32_t)loader->opening.size;
}

/* Keeps the elements on the path, with what must be known of them once their text is gone. */
static void drop_walked(Loader *loader)
{
    Builder *builder = &loader->builder;

    for (size_t depth = 1; depth < loader->path_size; depth++) {
        Node *element = loader->path[depth];

        element->page->is_pinned = true;
        loader_place(loader, element);
        if (!element->opening_size && depth <= builder->depth)
            extend_opening(loader, element);
    }
    pool_sweep(&builder->pool);
    builder->end = &builder->first;
    buffer_drop(&builder->characters, builder->run_start);
    builder->run_start = 0;
    text_skip_to(builder->text, builder_offset(builder));
}

static bool is_at_tag_end(const Builder *builder)
{
    return builder->tag_end == builder->fed && builder_offset(builder) == builder->fed;
}

bool loader_is_between_records(const Loader *loader)
{
    return loader->builder.depth == 1 && is_at_tag_end(&loader->builder);
}

static Str opening_at(const Loader *loader, size_t depth)
{
    size_t size = loader->path[depth]->opening_size;

    return str_first(buffer_str(&loader->opening), size == NO_OPENING ? 0 : size);
}

Str loader_opening(const Loader *loader)
{
    return opening_at(loader, 1);
}

void loader_resume(Loader *loader)
{
    Builder *builder = &loader->builder;

    builder->fed = builder->tag_end = builder->record_end = text_offset(builder->text);
    builder->expanded_at_tag = builder->expansion->size;
    loader->walked = builder->fed;
}

/* Goes on with a new parser, once the old one has gathered too many names. */
static void renew_parser(Loader *loader)
{
    Builder *builder = &loader->builder;
    Str opening = opening_at(loader, builder->depth);
    uint64_t expanded = builder->expansion->size;

    if (xmlDictSize(builder->parser->dict) < loader->names_at_start + NAMES_PER_PARSER ||
        !is_at_tag_end(builder) || !opening.size)
        return;
    builder_start(builder);
    builder->names->is_pinned = true;
    for (size_t depth = 1; depth < loader->path_size; depth++)
        names_pin(loader->path[depth]->name);
    builder->names = names_sweep(builder->names);
    builder->expansion->size = builder->expanded_at_tag = 0;
    builder->is_replaying = true;
    builder_prime(builder, opening);
    builder->is_replaying = false;
    builder->expansion->size = builder->expanded_at_tag = expanded;
    loader->names_at_start = xmlDictSize(builder->parser->dict);
}

/* How much libxml2 has checked of a CDATA section that never ends depends on the blocks. */
static bool is_cut_off(const Builder *builder)
{
    uint64_t end;

    return builder->problem == CUT_OFF ||
           (builder->problem_is_in_cdata && builder->problem != TOO_LONG &&
            find_cdata_end(builder->text, builder->problem_offset, &end) == CUT_OFF);
}

static Status report_problem(Loader *loader)
{
    Builder *builder = &loader->builder;
    Text *text = builder->text;
    Node *open = loader->path[builder->depth];
    Str name = builder->depth ? open->name->qualified : STR("the root element");

    if (is_cut_off(builder)) {
        Place end = text_place(text, text_offset(text) + stream_peek(text->stream, 0).size);

        TRY(stream_report(text->stream, loader->reporter, end));
        return REPORT(loader->reporter, CUT_OFF, end, name);
    }
    if (builder->problem == WRONG_END_TAG) {
        uint64_t line = builder->depth ? loader_place(loader, open).line : 1;
        Place place = text_place(text, start_of_markup(text, builder->problem_offset));

        return REPORT(loader->reporter, WRONG_END_TAG, place, name, NUMBER(line));
    }
    return REPORT(loader->reporter, builder->problem, text_place(text, builder->problem_offset),
                  buffer_str(&builder->detail));
}

static void feed(Loader *loader, Str block)
{
    Builder *builder = &loader->builder;

    if (!builder->is_done)
        builder_feed(builder, block);
}

Status loader_load_more(Loader *loader)
{
    Builder *builder = &loader->builder;

    if (builder->is_done)
        return report_problem(loader);
    drop_walked(loader);
    if (loader->splicer)
        TRY(loader->splicer->advance(loader->splicer, loader));
    if (builder->is_done)
        return OK;
    renew_parser(loader);
    feed(loader, block_of_content(builder, loader->block_size, loader->stop));
    loader->block_size = MIN(2 * loader->block_size, LARGEST_BLOCK);
    return OK;
}

static void prime(Loader *loader, Str primer, LoadExtent extent)
{
    Builder *builder = &loader->builder;

    builder_prime(builder, primer);
    buffer_append(&loader->opening, primer);
    for (Node *node = builder->first; node; node = node->next)
        node->opening_size = (uint32_t)primer.size;
    if (extent == LOAD_ELEMENT)
        builder->outer_depth = builder->depth;
}

Loader *loader_open(Text *text, Str primer, LoadExtent extent, Expansion *expansion,
                    Reporter *reporter)
{
    Loader *loader = NEW(Loader);
    Builder *builder = &loader->builder;

    loader->reporter = reporter;
    loader->block_size = FIRST_BLOCK;
    loader->path = allocate((MOST_DEPTH + MOST_OUTER_DEPTH + 1) * sizeof(Node *));
    loader->path[0] = NEW(Node);
    loader->path_size = 1;
    builder->text = text;
    builder->end = &builder->first;
    builder->expansion = expansion;
    buffer_reserve(&builder->characters, FIRST_BLOCK);
    loader_resume(loader);
    builder_start(builder);
    if (primer.size)
        prime(loader, primer, extent);
    else
        feed(loader, block_of_prolog(builder));
    loader->names_at_start = xmlDictSize(builder->parser->dict);
    return loader;
}

void loader_close(Loader *loader)
{
    text_skip_to(loader->builder.text, loader->walked);
    builder_free(&loader->builder);
    buffer_free(&loader->opening);
    free(loader->path[0]);
    free(loader->path);
    free(loader);
}
