#include "graph/check.h"

#include "graph/constraints.h"
#include "graph/definitions.h"
#include "graph/schema.h"
#include "graph/structure.h"
#include "graph/usage.h"
#include "graph/values.h"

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
    {MEMBERSHIP_PROPERTY, PROPERTY},
    {MEMBERSHIP_PROPERTY_1999, PROPERTY},
    {OWL_OBJECT_PROPERTY, PROPERTY},
    {OWL_DATATYPE_PROPERTY, PROPERTY},
    {OWL_ANNOTATION_PROPERTY, PROPERTY},
};

static Status take_claim(Sink *sink, const Triple *triple)
{
    Checker *checker = (Checker *)sink;
    Store *graph = &checker->graph;

    TRY(graph->sink.take(&graph->sink, triple));

    Claim claim = {graph->quads.items[graph->quads.count - 1], CUT_SHORT, triple->place};
    PUSH(checker->claims, claim);
    check_literal(checker, triple->object, triple->place);
    return OK;
}

static void take_prefix(Sink *sink, Str prefix, Str namespace_iri)
{
    prefixes_add(&((Checker *)sink)->prefixes, prefix, namespace_iri);
}

static void end_document(Sink *sink, bool is_read_to_end, uint64_t errors)
{
    Checker *checker = (Checker *)sink;
    Extent extent = errors > checker->own_errors ? WITH_HOLES : WHOLE;

    while (checker->document_start < checker->claims.count)
        checker->claims.items[checker->document_start++].extent =
            is_read_to_end ? extent : CUT_SHORT;
    checker->own_errors = 0;
}

Checker checker_make(const Store *schema, const Table *namespaces, Reporter *reporter)
{
    Checker checker = {
        {take_claim, take_prefix, end_document}, schema, namespaces, reporter, schema_make()};

    for (size_t i = 0; i < COUNT(built_in); i++)
        PUSH(checker.graph.quads, (Quad){built_in[i][0], SUBCLASS_OF, built_in[i][1], 0});
    return checker;
}

void checker_finish(Checker *checker)
{
    schema_copy_relevant(checker->schema, &checker->graph);
    store_index(&checker->graph);
    check_structure(checker);
    check_definitions(checker);
    check_usage(checker);
    check_constraints(checker);
}

void checker_free(Checker *checker)
{
    store_free(&checker->graph);
    free(checker->claims.items);
    prefixes_free(&checker->prefixes);
    arena_free(&checker->shown);
    table_free(&checker->warnings);
}
