#include "graph/schema.h"

#include "rdf/iri.h"
#include "rdf/vocabulary.h"

Store schema_make(void)
{
    static const char *const terms[] = {
#define X(name, iri) "<" iri ">",
        SCHEMA_TERMS(X)
#undef X
    };
    Store store = store_make();

    for (size_t i = 0; i < COUNT(terms); i++)
        table_add(&store.terms, str_of(terms[i]));
    return store;
}

bool defines_class(Str predicate)
{
    Str space = iri_namespace(predicate);

    return (str_equal(space, STR(OWL_NS)) || str_equal(space, STR(DAML_NS))) &&
           str_among(str_from(predicate, space.size), "equivalentClass sameClassAs intersectionOf "
                                                      "unionOf disjointUnionOf complementOf oneOf");
}

bool equates_classes(Str predicate)
{
    return defines_class(predicate) && !str_ends(predicate, STR("Of"));
}

/* An equivalence defines both classes, so it is filed under both. */
void schema_index(Store *schema)
{
    for (size_t i = 0, count = schema->quads.count; i < count; i++) {
        Quad quad = schema->quads.items[i];

        if (equates_classes(store_iri(schema, quad.predicate)))
            PUSH(schema->quads, (Quad){quad.object, quad.predicate, quad.subject, 0});
    }
    store_index(schema);
}

static void want(Table *wanted, TermId term)
{
    table_add(wanted, BYTES_OF(term));
}

void schema_copy_relevant(const Store *schema, Store *graph)
{
    Table wanted = {0}; /* terms of the schema, in the order in which they came up */

    for (TermId term = 0; schema->quads.count && term < table_count(&graph->terms); term++) {
        TermId known = table_find(&schema->terms, store_text(graph, term));

        if (known != ABSENT)
            want(&wanted, known);
    }
    for (uint32_t i = 0; i < table_count(&wanted); i++) {
        TermId subject;

        memcpy(&subject, table_key(&wanted, i).data, sizeof subject);

        Quads about = store_about(schema, subject);
        Quad copy = {.subject = store_copy_term(graph, schema, subject)};
        for (const Quad *quad = about.items; quad < about.items + about.count; quad++) {
            copy.predicate = store_copy_term(graph, schema, quad->predicate);
            copy.object = store_copy_term(graph, schema, quad->object);
            PUSH(graph->quads, copy);
            want(&wanted, quad->predicate);
            if (quad->predicate == TYPE || relates_terms(quad->predicate))
                want(&wanted, quad->object);
        }
    }
    table_free(&wanted);
}
