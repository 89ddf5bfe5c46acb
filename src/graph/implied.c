#include "graph/implied.h"

#include "graph/schema.h"

static const TermId subclasses[][2] = {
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

static void add_parent(Store *graph, TermId class, TermId parent)
{
    PUSH(graph->quads, (Quad){class, SUBCLASS_OF, parent, 0});
}

void imply_subclasses(Store *graph)
{
    for (size_t i = 0; i < COUNT(subclasses); i++)
        add_parent(graph, subclasses[i][0], subclasses[i][1]);
}

/* An equivalence defines both of its classes. */
static void mark_definition(Store *graph, Quad quad)
{
    if (!defines_class(store_iri(graph, quad.predicate)))
        return;
    add_parent(graph, quad.subject, DEFINED_CLASS);
    if (equates_classes(store_iri(graph, quad.predicate)))
        add_parent(graph, quad.object, DEFINED_CLASS);
}

void imply_for_constraints(Checker *checker)
{
    Store *graph = &checker->graph;
    size_t count = graph->quads.count;

    for (size_t i = 0; i < count; i++)
        mark_definition(graph, graph->quads.items[i]);
    if (graph->quads.count > count)
        store_index(graph);
}
