#include "check/implied.h"

#include "check/definitions.h"
#include "check/namespaces.h"
#include "graph/schema.h"
#include "rdf/standard.h"
#include "rdf/vocabulary.h"

/* Each class with its parent. */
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

/* The same for the classes of OWL that nothing else refers to. */
static const struct {
    TermId parent;
    const char *names;
} owl_subclasses[] = {
    {OWL_OBJECT_PROPERTY, "InverseFunctionalProperty TransitiveProperty SymmetricProperty "
                          "AsymmetricProperty ReflexiveProperty IrreflexiveProperty"},
    {PROPERTY, "FunctionalProperty OntologyProperty DeprecatedProperty"},
    {CLASS, "DeprecatedClass"},
    {DATATYPE, "DataRange"},
};

/* The core that each model includes if it uses RDF Schema of 1999 (its sections 2.2, 2.3 and 3.1).
 */
static const TermId schema_of_1999[][3] = {
    {RESOURCE_1999, TYPE, CLASS_1999},
    {PROPERTY, TYPE, CLASS_1999},
    {CLASS_1999, TYPE, CLASS_1999},
    {TYPE, TYPE, PROPERTY},
    {TYPE, RANGE_1999, CLASS_1999},
    {SUBCLASS_OF_1999, TYPE, PROPERTY},
    {SUBCLASS_OF_1999, DOMAIN_1999, CLASS_1999},
    {SUBCLASS_OF_1999, RANGE_1999, CLASS_1999},
    {SUBPROPERTY_OF_1999, TYPE, PROPERTY},
    {SUBPROPERTY_OF_1999, DOMAIN_1999, PROPERTY},
    {SUBPROPERTY_OF_1999, RANGE_1999, PROPERTY},
    {DOMAIN_1999, DOMAIN_1999, PROPERTY},
    {DOMAIN_1999, RANGE_1999, CLASS_1999},
    {RANGE_1999, DOMAIN_1999, PROPERTY},
    {RANGE_1999, RANGE_1999, CLASS_1999},
};

static void add_parent(Store *graph, TermId class, TermId parent)
{
    PUSH(graph->quads, (Quad){class, SUBCLASS_OF, parent, 0});
}

static void add_subclasses(Store *graph)
{
    for (size_t i = 0; i < COUNT(subclasses); i++)
        add_parent(graph, subclasses[i][0], subclasses[i][1]);

    Buffer name = {0};
    for (size_t i = 0; i < COUNT(owl_subclasses); i++) {
        for (Str rest = str_of(owl_subclasses[i].names); rest.size; name.size = 0) {
            Str local = str_split(&rest, ' ');

            APPEND(&name, STR("<" OWL_NS), local, STR(">"));

            TermId class = table_find(&graph->terms, buffer_str(&name));
            if (class != ABSENT)
                add_parent(graph, class, owl_subclasses[i].parent);
        }
    }
    buffer_free(&name);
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

/* Whether the object of this predicate is a class. */
static bool names_class(TermId predicate)
{
    return predicate == TYPE || (relates_terms(predicate) && !is_either(predicate, SUBPROPERTY_OF));
}

static void mark_if_undefined(Store *graph, TermId class)
{
    Str iri = store_iri(graph, class);

    if (iri.size && !is_defined(graph, class) && !is_standard_term(iri))
        add_parent(graph, class, UNDEFINED_CLASS);
}

static bool has_imports(const Store *store)
{
    return STORE_FIND_IRI(store, OWL_NS "imports") != ABSENT ||
           STORE_FIND_IRI(store, DAML_NS "imports") != ABSENT;
}

/* Imports are not loaded, and they may say anything about a class of a namespace that neither the
 * document nor a schema defines. */
static void mark_imported_classes(Checker *checker, size_t quad_count)
{
    Store *graph = &checker->graph;

    for (size_t i = 0; i < quad_count; i++) {
        Quad quad = graph->quads.items[i];
        Str iri = names_class(quad.predicate) ? store_iri(graph, quad.object) : STR("");

        if (iri.size && !standard_of(iri) &&
            table_find(checker->namespaces, vocabulary_of(iri)) == ABSENT &&
            table_find(&checker->own_namespaces, vocabulary_of(iri)) == ABSENT)
            add_parent(graph, quad.object, DEFINED_CLASS);
    }
}

static bool uses_schema_of_1999(const Store *graph)
{
    for (size_t i = 0; i < graph->quads.count; i++) {
        Quad quad = graph->quads.items[i];

        if (str_starts(store_iri(graph, quad.predicate), STR(RDFS_1999_NS)) ||
            str_starts(store_iri(graph, quad.object), STR(RDFS_1999_NS)))
            return true;
    }
    return false;
}

static void add_schema_of_1999(Store *graph, size_t quad_count)
{
    for (size_t i = 0; i < COUNT(schema_of_1999); i++)
        PUSH(graph->quads,
             (Quad){schema_of_1999[i][0], schema_of_1999[i][1], schema_of_1999[i][2], 0});
    for (size_t i = 0; i < quad_count; i++)
        if (names_class(graph->quads.items[i].predicate))
            mark_if_undefined(graph, graph->quads.items[i].object);
}

void imply_schema(Checker *checker)
{
    if (has_imports(&checker->graph) || has_imports(checker->schema))
        add_defined_namespaces(&checker->own_namespaces, &checker->graph, 0);
    schema_copy_relevant(checker->schema, &checker->graph);

    bool is_of_1999 = uses_schema_of_1999(&checker->graph);
    add_subclasses(&checker->graph);
    store_index(&checker->graph);

    /* A graph that gives rdf:type a range has its own copy of the core, perhaps under another base.
     */
    checker->has_core_of_1999 =
        is_of_1999 && !store_values(&checker->graph, TYPE, RANGE_1999).count;
}

void imply_for_constraints(Checker *checker)
{
    Store *graph = &checker->graph;
    size_t count = graph->quads.count;

    for (size_t i = 0; i < count; i++) {
        Quad quad = graph->quads.items[i];

        mark_definition(graph, quad);
        if (is_either(quad.predicate, RANGE))
            mark_if_undefined(graph, quad.object);
    }
    if (has_imports(graph) || has_imports(checker->schema))
        mark_imported_classes(checker, count);
    if (checker->has_core_of_1999)
        add_schema_of_1999(graph, count);
    if (graph->quads.count > count)
        store_index(graph);
}
