#include "load/prolog.h"

#include "load/blocks.h"
#include "load/limits.h"
#include "load/parser.h"

bool pass_known_prolog(Builder *builder, const Prolog *prolog)
{
    Str known = buffer_str(&prolog->declaration);
    Str ahead = text_peek(builder->text, builder->parser.fed, known.size + 16);
    size_t size = str_starts(ahead, known) ? known.size : 0;

    size += str_span(str_from(ahead, size), is_space);
    if (ahead.size < size + 2 || ahead.data[size] != '<' || !is_name_start(ahead.data[size + 1]))
        return false;
    builder->parser.fed += size;
    builder_move_to(builder, builder->parser.fed);
    return true;
}

/* libxml2 takes a quote in a comment or instruction of the DOCTYPE for the start of a value, and
 * waits for its end. Those have no meaning, so such quotes are blanked. */
static void feed_doctype(Builder *builder, Prolog *prolog, Str doctype, uint64_t end)
{
    size_t start = prolog->doctype.size;
    Markup markup;

    buffer_append(&prolog->doctype, doctype);

    char *copy = prolog->doctype.data + start;
    for (Str rest = str_from(doctype, str_find(doctype, STR("["))); markup_next(&rest, &markup);) {
        char *section = copy + (markup.bytes.data - doctype.data);

        for (size_t i = 0, size = is_section(markup.bytes) ? markup.bytes.size : 0; i < size; i++)
            if (is_quote(section[i]))
                section[i] = ' ';
    }
    parser_feed(builder, (Str){copy, doctype.size}, end);
    if (builder->is_stopped)
        prolog->doctype.size = start;
}

/* Feeds `bytes` for the markup that ends at `end`. */
static void feed_prolog_markup(Builder *builder, Prolog *prolog, Str bytes, uint64_t end)
{
    if (str_starts(bytes, STR("<!")) && !is_section(bytes))
        feed_doctype(builder, prolog, bytes, end);
    else
        parser_feed(builder, bytes, end);
    if (starts_with_declaration(bytes) && !builder->is_stopped)
        buffer_append(&prolog->declaration, bytes);
}

/* Returns false at the root, or at an error. */
static bool feed_prolog_token(Builder *builder, Prolog *prolog, Edits *edits)
{
    Str ahead = text_peek(builder->text, builder->parser.fed, 16);
    size_t space = str_span(ahead, is_space);

    if (space) {
        builder->parser.fed += space;
    } else if (ahead.size > 1 && ahead.data[0] == '<' && is_name_start(ahead.data[1])) {
        return false;
    } else if (edits_start(edits) == builder->parser.fed) {
        const Edit *edit = edits_take(edits);

        feed_prolog_markup(builder, prolog, edit->with, edit->to);
    } else if (ahead.size > 1 && (ahead.data[0] != '<' || !is_one_of(ahead.data[1], "!?"))) {
        builder_fail(builder, ILL_FORMED, STR("text before the root element"));
    } else if (builder->parser.fed != prolog->start && starts_with_declaration(ahead)) {
        builder_fail(builder, LATE_DECLARATION, STR(""));
    } else {
        Str bytes = admit_markup(builder, builder->parser.fed, UINT64_MAX).bytes;

        if (!builder->is_stopped)
            feed_prolog_markup(builder, prolog, bytes, builder->parser.fed + bytes.size);
    }
    return !builder->is_stopped;
}

void feed_prolog(Builder *builder, Prolog *prolog, Edits *edits)
{
    builder->parser.feeding = FEEDING_PROLOG;
    while (feed_prolog_token(builder, prolog, edits)) {
        builder_move_to(builder, builder->parser.fed);
        text_skip_to(builder->text, builder->parser.fed);
    }
    builder->parser.feeding = FEEDING_TEXT;
}
