#include "walk/coding.h"

/* Seven bits a byte, the lowest first. The top bit says that more follow. */
void encode_number(Buffer *log, uint64_t number)
{
    for (; number >= 0x80; number >>= 7)
        buffer_push(log, (char)(number | 0x80));
    buffer_push(log, (char)number);
}

uint64_t decode_number(Str *log)
{
    uint64_t number = 0;

    for (int shift = 0;; shift += 7) {
        unsigned char byte = (unsigned char)log->data[0];

        *log = str_from(*log, 1);
        number |= (uint64_t)(byte & 0x7F) << shift;
        if (byte < 0x80)
            return number;
    }
}

void encode_text(Buffer *log, Str text)
{
    encode_number(log, text.size);
    buffer_append(log, text);
}

Str decode_text(Str *log)
{
    size_t size = (size_t)decode_number(log);
    Str text = {log->data, size};

    *log = str_from(*log, size);
    return text;
}

void encode_term(Buffer *log, const Term *term)
{
    encode_number(log, term ? term->kind + 1 : 0);
    if (!term)
        return;
    encode_text(log, term->text);
    if (term->kind == TAGGED_LITERAL) {
        encode_text(log, term->language);
    } else if (term->kind == TYPED_LITERAL) {
        encode_text(log, term->datatype);
    } else if (term->kind == TRIPLE_TERM) {
        encode_term(log, term->triple->subject);
        encode_term(log, term->triple->predicate);
        encode_term(log, term->triple->object);
    }
}

const Term *decode_term(Str *log, Arena *arena)
{
    uint64_t kind = decode_number(log);

    if (!kind)
        return NULL;

    Term *term = arena_allocate(arena, sizeof *term);
    *term = (Term){.kind = (TermKind)(kind - 1), .text = decode_text(log)};
    if (term->kind == TAGGED_LITERAL) {
        term->language = decode_text(log);
    } else if (term->kind == TYPED_LITERAL) {
        term->datatype = decode_text(log);
    } else if (term->kind == TRIPLE_TERM) {
        Triple *triple = arena_allocate(arena, sizeof *triple);

        triple->subject = decode_term(log, arena);
        triple->predicate = decode_term(log, arena);
        triple->object = decode_term(log, arena);
        triple->place = NOWHERE;
        term->triple = triple;
    }
    return term;
}

void encode_change(Buffer *log, Buffer *previous, Str text)
{
    size_t shared = str_common_start(buffer_str(previous), text);

    encode_number(log, shared);
    encode_text(log, str_from(text, shared));
    previous->size = shared;
    buffer_append(previous, str_from(text, shared));
}

void decode_change(Str *log, Buffer *text)
{
    text->size = (size_t)decode_number(log);
    buffer_append(text, decode_text(log));
}

void encode_like(Buffer *log, Model *model, Str text)
{
    size_t distance = log->size - model->start;
    size_t shared =
        str_common_start(str_first(str_from(buffer_str(log), model->start), model->size), text);

    if (2 * shared <= text.size)
        shared = 0;
    encode_number(log, shared);
    if (shared)
        encode_number(log, distance);
    encode_text(log, str_from(text, shared));
    if (!shared)
        *model = (Model){log->size - text.size, text.size};
}

Str decode_like(Str *log, Arena *arena)
{
    const char *item = log->data;
    size_t shared = (size_t)decode_number(log);

    if (!shared)
        return decode_text(log);

    Str start = {item - decode_number(log), shared};
    Str rest = decode_text(log);
    return rest.size ? JOIN(arena, start, rest) : start;
}
