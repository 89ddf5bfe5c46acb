#include "graph/check.h"

#include "graph/constraints.h"
#include "graph/definitions.h"
#include "graph/schema.h"
#include "graph/structure.h"
#include "graph/xsd.h"
#include "rdf/iri.h"
#include "rdf/language.h"
#include "rdf/vocabulary.h"

/* Subclasses that a schema need not state. */
static const TermId built_in[][2] = {
    {BAG, CONTAINER},
    {SEQ, CONTAINER},
    {ALT, CONTAINER},
    {CONTAINER, CONTAINER_1999},
    {CLASS, CLASS_1999},
    {CLASS_1999, CLASS},
    {LITERAL_1999, LITERAL},
    {DATATYPE, CLASS},
    {OWL_CLASS, CLASS},
    {OWL_RESTRICTION, OWL_CLASS},
    {CONSTRAINT_PROPERTY, CONSTRAINT_RESOURCE},
    {CONSTRAINT_PROPERTY, PROPERTY},
    {OWL_OBJECT_PROPERTY, PROPERTY},
    {OWL_DATATYPE_PROPERTY, PROPERTY},
    {OWL_ANNOTATION_PROPERTY, PROPERTY},
};

static void check_iri(Reporter *reporter, Str iri, Place place)
{
    const char *flaw = iri_flaw(iri);

    if (flaw)
        REPORT(reporter, MALFORMED_IRI, place, iri, str_of(flaw));
}

static void check_literal(Reporter *reporter, const Term *term, Place place)
{
    if (term->kind == TAGGED_LITERAL) {
        Str tag = str_first(term->language, str_find(term->language, STR("--")));

        if (!language_is_well_formed(tag))
            REPORT(reporter, MALFORMED_LANGUAGE, place, tag);
    } else if (term->kind == TYPED_LITERAL) {
        Str type = str_from(term->datatype, strlen(XSD_NS));

        if (!str_starts(term->datatype, STR(XSD_NS)))
            check_iri(reporter, term->datatype, place);
        else if (!xsd_accepts(type, term->text))
            REPORT(reporter, ILL_TYPED, place, term->text, type);
    } else if (term->kind == TRIPLE_TERM) {
        check_literal(reporter, term->triple->object, place);
    }
}

static Status take_claim(Sink *sink, const Triple *triple)
{
    Checker *checker = (Checker *)sink;
    Store *graph = &checker->graph;
    TermId first_new = table_count(&graph->terms);

    TRY(graph->sink.take(&graph->sink, triple));
    PUSH(checker->claims, (Claim){graph->quads.items[graph->quads.count - 1], triple->place});
    for (TermId term = first_new; term < table_count(&graph->terms); term++)
        check_iri(checker->reporter, store_iri(graph, term), triple->place);
    check_literal(checker->reporter, triple->object, triple->place);
    return OK;
}

Checker checker_make(const Store *schema, const Table *namespaces, Reporter *reporter)
{
    Checker checker = {{take_claim}, schema, namespaces, reporter, store_clone(schema), {0}};

    for (size_t i = 0; i < COUNT(built_in); i++)
        PUSH(checker.graph.quads, (Quad){built_in[i][0], SUBCLASS_OF, built_in[i][1], 0});
    return checker;
}

void checker_finish(Checker *checker)
{
    store_index(&checker->graph);
    check_structure(checker);
    check_definitions(checker);
    check_constraints(checker);
}

void checker_free(Checker *checker)
{
    store_free(&checker->graph);
    free(checker->claims.items);
}
