#include "load/limits.h"

/* The tables of libxml2 2.9 stop growing, so names take quadratic time where the loader cannot
 * start a new parser. */
#define MOST_NAMES 200000

#define FREE_EXPANSION (8 * MIB)
#define EXPANSION_RATIO 100

uint64_t builder_offset(const Builder *builder)
{
    uint64_t offset = parser_offset(builder);

    /* Inside text that we have inserted, the parser's position is no offset in the document. */
    return offset > builder->parser.fed ? builder->boundary.offset
                                        : MAX(offset, builder->boundary.offset);
}

void builder_warn(Builder *builder, Problem problem, Str name)
{
    if (builder->is_stopped || builder->parser.feeding >= FEEDING_OPENING)
        return;

    uint64_t offset = builder_offset(builder);
    warnings_add(&builder->warnings, problem, offset, text_place(builder->text, offset), name);
}

void builder_fail(Builder *builder, Problem problem, Str detail)
{
    if (builder->is_stopped)
        return;
    builder->is_stopped = true;
    builder->failure = (Failure){.problem = problem,
                                 .offset = builder_offset(builder),
                                 .detail = builder->failure.detail,
                                 .is_in_opening = builder->parser.feeding >= FEEDING_OPENING};
    builder->failure.detail.size = 0;
    buffer_append(&builder->failure.detail, detail);
}

void builder_count_names(Builder *builder)
{
    if (xmlDictSize(builder->parser.context->dict) > MOST_NAMES)
        builder_fail(builder, TOO_MANY_NAMES, NUMBER(MOST_NAMES));
}

void builder_count_names_or_stop(xmlParserCtxt *parser)
{
    Builder *builder = builder_of(parser);

    builder_count_names(builder);
    if (builder->is_stopped)
        xmlStopParser(parser);
}

bool expansion_allows(const Expansion *expansion, uint64_t more, uint64_t offset)
{
    uint64_t size = expansion->size + more;

    return size <= FREE_EXPANSION || size / EXPANSION_RATIO + expansion->origin <= offset;
}

void expansion_check(Builder *builder, uint64_t more)
{
    if (!expansion_allows(builder->expansion, more, builder_offset(builder)))
        builder_fail(builder, TOO_MUCH_EXPANSION, STR(""));
    if (builder->expansion->size + more - builder->boundary.expanded > 2 * LONGEST_STRING)
        builder_fail(builder, TOO_LONG, STR(""));
}

void expansion_charge(Builder *builder, uint64_t size)
{
    expansion_check(builder, size);
    if (!builder->is_stopped)
        builder->expansion->size += size;
}
