#include "load/builder.h"

#include <assert.h>

static xmlChar *terminated(Arena *arena, Str text)
{
    return (xmlChar *)JOIN(arena, text, STR("\0")).data;
}

void builder_init(Builder *builder, Text *text, const LoadOptions *options, Expansion *expansion)
{
    *builder = (Builder){.text = text,
                         .options = options,
                         .expansion = expansion,
                         .names = names_reopen(options->assumes_prefixes)};
    for (size_t i = 0; i < options->namespaces.count; i++) {
        Str iri = str_of(options->namespaces.items[i]);
        Str prefix = str_split(&iri, '=');
        xmlNs *space = arena_allocate(&builder->arena, sizeof *space);

        *space = (xmlNs){.next = builder->outer.xml.nsDef,
                         .type = XML_NAMESPACE_DECL,
                         .href = terminated(&builder->arena, iri),
                         .prefix = prefix.size ? terminated(&builder->arena, prefix) : NULL};
        builder->outer.xml.nsDef = space;
    }
}

void builder_free(Builder *builder)
{
    libxml_parser_free(builder->parser.context);
    arena_free(&builder->parser.arena);
    table_free(&builder->parser.overridable);
    names_close(builder->names);
    pool_free(&builder->pool);
    buffer_free(&builder->failure.detail);
    warnings_free(&builder->warnings);
    arena_free(&builder->arena);
}

void builder_start(Builder *builder, uint64_t offset)
{
    builder->outer = (Node){.xml = {.type = XML_ELEMENT_NODE, .nsDef = builder->outer.xml.nsDef},
                            .is_open = true};
    builder->current = builder->root_parent = &builder->outer;
    builder->depth = builder->namespace_count = 0;
    builder->deadline = UINT64_MAX;
    builder->is_stopped = false;
    builder->failure.problem = NO_PROBLEM;
    builder->parser.fed = offset;
    warnings_clear(&builder->warnings);
    builder_move_to(builder, offset);
}

void builder_rewind(Builder *builder, Node *parent, uint64_t offset)
{
    assert(parent->is_open);
    parent->xml.children = parent->xml.last = NULL;
    builder->depth = builder->namespace_count = 0;
    for (Node *open = parent; parent_of(open); open = parent_of(open)) {
        open->end = 0;
        open->xml.next = NULL;
        open->xml.parent->last = &open->xml;
        builder->depth++;
        for (const xmlNs *space = open->xml.nsDef; space; space = space->next)
            builder->namespace_count++;
    }
    builder->current = parent;
    builder->deadline = UINT64_MAX;
    builder_move_to(builder, offset);
}

/* An element's offset is the end of its start tag, so this searches back for the "<". For an
 * element that comes from an entity, this is where the reference starts. */
uint64_t builder_start_of(Builder *builder, const Node *element)
{
    uint64_t first = text_offset(builder->text);

    assert(is_element(&element->xml));
    if (element->offset <= first)
        return first;

    Str before = text_peek(builder->text, first, (size_t)(element->offset - first));
    size_t start = str_after_last(before, str_ends(before, STR(";")) ? '&' : '<');

    /* Under --recover, the value of an attribute can hold a "<" too. */
    while (start && element->xml.properties && !element->gap && before.data[start - 1] == '<' &&
           !str_starts(str_from(before, start), qualified_name(element)))
        start = str_after_last(str_first(before, start - 1), '<');
    return start ? first + start - 1 : element->offset;
}

static uint64_t first_word_of(Builder *builder, const Node *text)
{
    uint64_t offset = MAX(text->offset, text_offset(builder->text));
    Str ahead = str_first(stream_recall(builder->text->stream, offset),
                          (size_t)(builder->parser.fed - offset));

    return offset + str_span(ahead, is_space);
}

Place builder_place(Builder *builder, Node *node)
{
    if (!node->place.line)
        node->place =
            text_place(builder->text, is_element(&node->xml) ? builder_start_of(builder, node)
                                                             : first_word_of(builder, node));
    return node->place;
}

/* An attribute that the tag does not show, such as a default from the DTD, is placed at the tag. */
static void place_attributes(Builder *builder, Node *element)
{
    Attribute *next = (Attribute *)element->xml.properties;

    if (!next || next->place.line)
        return;

    Place place = builder_place(builder, element);
    uint64_t start = builder_start_of(builder, element);
    Str rest = text_peek(builder->text, start, (size_t)(MAX(element->offset, start) - start));
    const char *placed = rest.data;
    TagAttribute written;

    while (next && markup_next_attribute(&rest, &written)) {
        if (written.form == VALUE_MISSING ||
            !str_equal(written.name, attribute_name(&next->xml)->qualified))
            continue;
        place = place_after(place, (Str){placed, (size_t)(written.name.data - placed)});
        placed = written.name.data;
        next->place = place;
        next = (Attribute *)next->xml.next;
    }
    for (; next; next = (Attribute *)next->xml.next)
        next->place = element->place;
}

Place builder_place_attribute(Builder *builder, const Attribute *attribute)
{
    place_attributes(builder, (Node *)attribute->xml.parent);
    return attribute->place;
}

/* Whether the walker may find fault with an attribute after it has asked for a child. It does for a
 * property, and for a host, which hands down its scope or is tried as a property. */
static bool has_late_attributes(const Node *element)
{
    return element->role == ROLE_PROPERTY || element->role == ROLE_HOST;
}

void builder_place_open_elements(Builder *builder, Node *element)
{
    if (!parent_of(element) || element->is_placed)
        return;
    builder_place_open_elements(builder, parent_of(element));
    builder_place(builder, element);
    if (has_late_attributes(element))
        place_attributes(builder, element);
    element->is_placed = true;
}
