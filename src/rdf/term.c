#include "rdf/term.h"

static Term *copy_strings(Arena *arena, const Term *term)
{
    Term *copy = arena_allocate(arena, sizeof *copy);

    *copy = *term;
    copy->text = JOIN(arena, term->text);
    if (term->kind == TAGGED_LITERAL)
        copy->language = JOIN(arena, term->language);
    else if (term->kind == TYPED_LITERAL)
        copy->datatype = JOIN(arena, term->datatype);
    return copy;
}

Triple *triple_copy_shallow(Arena *arena, const Triple *triple)
{
    Triple *copy = arena_allocate(arena, sizeof *copy);

    copy->subject = copy_strings(arena, triple->subject);
    copy->predicate = copy_strings(arena, triple->predicate);
    copy->object = copy_strings(arena, triple->object);
    copy->place = triple->place;
    return copy;
}
