/* Spells terms and triples in canonical N-Triples. A term's IRI, label and language tag are already
 * fit to be written, so only the text of a literal is escaped here.
 *
 * put() copies a string and returns the end of the copy. `skolem` is the IRI of --skolem, under
 * which blank nodes are written, or else empty. */
#include "write/ntriples.h"

#include "base/utf8.h"

/* For speed, these are inlined into the function that spells a line, where the sizes of their
 * brackets and spaces are constants. */
#define INLINED __attribute__((always_inline)) static inline

INLINED void append_between(Buffer *buffer, Str before, Str text, Str after)
{
    size_t size = before.size + text.size + after.size;

    put(put(put(buffer_extend(buffer, size), before), text), after);
}

static void append_escape(Buffer *buffer, char c)
{
    static const char letters[128] = {['\b'] = 'b', ['\t'] = 't', ['\n'] = 'n', ['\f'] = 'f',
                                      ['\r'] = 'r', ['"'] = '"',  ['\\'] = '\\'};
    char escape[] = {'\\', letters[c & 0x7F]};

    if (escape[1])
        buffer_append(buffer, (Str){escape, sizeof escape});
    else
        buffer_escape(buffer, STR("\\u"), (unsigned char)c, 4);
}

static void append_literal(Buffer *buffer, const Term *literal)
{
    buffer_push(buffer, '"');
    for (Str rest = literal->text;;) {
        size_t plain = scan_literal(rest); /* how many bytes need no escape */

        buffer_append(buffer, str_first(rest, plain));
        if (plain == rest.size)
            break;
        append_escape(buffer, rest.data[plain]);
        rest = str_from(rest, plain + 1);
    }
    if (literal->kind == TAGGED_LITERAL)
        append_between(buffer, STR("\"@"), literal->language, STR(""));
    else if (literal->kind == TYPED_LITERAL)
        append_between(buffer, STR("\"^^<"), literal->datatype, STR(">"));
    else
        buffer_push(buffer, '"');
}

INLINED void append_triple(Buffer *buffer, const Triple *triple, Str skolem);

OWN_FRAME static void append_triple_term(Buffer *buffer, const Triple *triple, Str skolem)
{
    buffer_append(buffer, STR("<<( "));
    append_triple(buffer, triple, skolem);
    buffer_append(buffer, STR(" )>>"));
}

/* Appends a literal or a triple term. A resource is an IRI or a blank node. */
static inline void append_value(Buffer *buffer, const Term *term, Str skolem)
{
    if (term->kind == TRIPLE_TERM)
        append_triple_term(buffer, term->triple, skolem);
    else
        append_literal(buffer, term);
}

INLINED char *put_iri(char *to, Str start, Str rest)
{
    return put(put(put(put(to, STR("<")), start), rest), STR(">"));
}

INLINED char *put_resource(char *to, const Term *term, Str skolem)
{
    if (term->kind == IRI)
        return put_iri(to, STR(""), term->text);
    return skolem.size ? put_iri(to, skolem, term->text) : put(put(to, STR("_:")), term->text);
}

void ntriples_append_term(Buffer *buffer, const Term *term)
{
    if (is_resource(term))
        put_resource(buffer_extend(buffer, term->text.size + strlen("<>")), term, STR(""));
    else
        append_value(buffer, term, STR(""));
}

/* Room is made at once for the resources, whose sizes are known. */
INLINED void append_triple(Buffer *buffer, const Triple *triple, Str skolem)
{
    const Term *subject = triple->subject;
    const Term *predicate = triple->predicate;
    const Term *object = triple->object;
    char *to = buffer_reserve(buffer, subject->text.size + predicate->text.size +
                                          object->text.size + 2 * skolem.size + strlen("<> <> <>"));

    to = put(put_resource(to, subject, skolem), STR(" "));
    to = put(put_iri(to, STR(""), predicate->text), STR(" "));
    if (is_resource(object))
        to = put_resource(to, object, skolem);
    buffer->size = (size_t)(to - buffer->data);
    if (!is_resource(object))
        append_value(buffer, object, skolem);
}

/* Escapes the characters outside ASCII in what the buffer holds from `start` on. */
static void make_ascii(Buffer *buffer, size_t start)
{
    start += scan_ascii(str_from(buffer_str(buffer), start));
    if (start == buffer->size)
        return;

    Str rest = str_from(buffer_str(buffer), start);
    char *copy = str_duplicate(rest);
    rest.data = copy;
    buffer->size = start;
    while (rest.size) {
        uint32_t character;
        size_t size = utf8_decode(rest, &character);

        if (character < 0x80)
            buffer_push(buffer, rest.data[0]);
        else if (character <= 0xFFFF)
            buffer_escape(buffer, STR("\\u"), character, 4);
        else
            buffer_escape(buffer, STR("\\U"), character, 8);
        rest = str_from(rest, MAX(size, 1));
    }
    free(copy);
}

/* Puts a space for each escaped line feed in what the buffer holds from `start` on. */
static void replace_newlines(Buffer *buffer, size_t start)
{
    char *end = buffer->data + start;

    for (Str rest = str_from(buffer_str(buffer), start); rest.size;) {
        Str piece = str_first(rest, rest.data[0] == '\\' ? 2 : 1);

        rest = str_from(rest, piece.size);
        if (str_equal(piece, STR("\\n")))
            piece = STR(" ");
        end = (char *)memmove(end, piece.data, piece.size) + piece.size;
    }
    buffer->size = (size_t)(end - buffer->data);
}

/* Every line ends here. `start` is where it starts in the buffer. */
static inline void end_line(Buffer *buffer, size_t start, const LineStyle *style)
{
    buffer_append(buffer, STR(" .\n"));
    if (style->ascii)
        make_ascii(buffer, start);
    if (style->replaces_newlines)
        replace_newlines(buffer, start);
}

void ntriples_append_line(Buffer *buffer, const Triple *triple, const LineStyle *style)
{
    size_t start = buffer->size;

    append_triple(buffer, triple, style->skolem);
    if (style->graph.size)
        append_between(buffer, STR(" <"), style->graph, STR(">"));
    end_line(buffer, start, style);
}

void ntriples_append_spelt_line(Buffer *buffer, SpeltQuad quad, const LineStyle *style)
{
    size_t start = buffer->size;

    append_between(buffer, quad.subject, STR(" "), quad.predicate);
    append_between(buffer, STR(" "), quad.object, STR(""));
    if (quad.graph.size)
        append_between(buffer, STR(" "), quad.graph, STR(""));
    end_line(buffer, start, style);
}

bool ntriples_split_triple_term(Str text, SpeltQuad *parts)
{
    if (!str_starts(text, STR("<<( ")))
        return false;
    parts->object = str_from(str_first(text, text.size - strlen(" )>>")), strlen("<<( "));
    parts->subject = str_split(&parts->object, ' ');
    parts->predicate = str_split(&parts->object, ' ');
    return true;
}
