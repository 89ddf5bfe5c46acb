#include "turtle/relative.h"

static Str relative_iri(Relativizer *relativizer, Str iri)
{
    const Base *place = &relativizer->place;

    if (!str_starts(iri, STR("file:")))
        return iri;
    for (uint32_t i = 0; i < table_count(&relativizer->kept_namespaces); i++)
        if (str_starts(iri, table_key(&relativizer->kept_namespaces, i)))
            return iri;

    /* Most are fragments of the document itself, which need no search. */
    Str fragment = str_from(iri, place->iri.size);
    if (str_starts(fragment, STR("#")) && str_starts(iri, place->iri))
        return fragment;
    if (table_find(&relativizer->directories, iri_directory(iri)) == ABSENT)
        return iri;
    return iri_relative(&relativizer->arena, place, iri);
}

static Term relative_term(Relativizer *relativizer, Term term)
{
    if (term.kind == IRI)
        term.text = relative_iri(relativizer, term.text);
    else if (term.kind == TYPED_LITERAL)
        term.datatype = relative_iri(relativizer, term.datatype);
    return term;
}

typedef struct {
    Triple triple;
    Term subject, predicate, object;
} TripleCopy;

static void copy_relative(Relativizer *relativizer, TripleCopy *copy, const Triple *triple)
{
    copy->subject = relative_term(relativizer, *triple->subject);
    copy->predicate = relative_term(relativizer, *triple->predicate);
    copy->object = relative_term(relativizer, *triple->object);
    copy->triple = (Triple){&copy->subject, &copy->predicate, &copy->object, triple->place};
}

static Status relativize(Sink *sink, const Triple *triple)
{
    Relativizer *relativizer = (Relativizer *)sink;
    ArenaMark mark = arena_mark(&relativizer->arena);
    TripleCopy copy;

    copy_relative(relativizer, &copy, triple);
    for (Term *object = &copy.object; object->kind == TRIPLE_TERM;) {
        TripleCopy *inner = arena_allocate(&relativizer->arena, sizeof *inner);

        copy_relative(relativizer, inner, object->triple);
        object->triple = &inner->triple;
        object = &inner->object;
    }

    Status status = relativizer->next->take(relativizer->next, &copy.triple);
    arena_release(&relativizer->arena, mark);
    return status;
}

static void note_prefix(Sink *sink, Declaration declaration)
{
    Relativizer *relativizer = (Relativizer *)sink;

    if (declaration.source == DECLARED_BY_USER)
        table_add(&relativizer->kept_namespaces, declaration.namespace_iri);
    if (declaration.source == LOCAL_DIRECTORY)
        table_add(&relativizer->directories, declaration.namespace_iri);
    else
        relativizer->next->take_prefix(relativizer->next, declaration);
}

Relativizer relativizer_make(Str place, const Store *schema, Sink *next)
{
    Relativizer relativizer = {.sink = {.take = relativize, .take_prefix = note_prefix},
                               .next = next,
                               .place = iri_base(place)};

    for (uint32_t i = 0; i < table_count(&schema->declarations); i++) {
        Declaration declaration = store_declaration(schema, i);

        if (declaration.source == LOCAL_DIRECTORY)
            table_add(&relativizer.directories, declaration.namespace_iri);
    }
    return relativizer;
}

void relativizer_free(Relativizer *relativizer)
{
    table_free(&relativizer->directories);
    table_free(&relativizer->kept_namespaces);
    arena_free(&relativizer->arena);
}
