#include "check/definitions.h"

#include "base/nearest.h"
#include "check/namespaces.h"
#include "graph/schema.h"
#include "rdf/iri.h"
#include "rdf/standard.h"
#include "rdf/vocabulary.h"

/* Each suggestion looks at the whole schema, so only the first few terms get one. */
#define MOST_SUGGESTIONS 200

/* What a predicate of OWL, DAML or SKOS says of the terms around it. */
enum {
    SUBJECT_IS_TERM = 1, /* a class, property, concept or individual */
    OBJECT_IS_TERM = 2,
    OBJECT_LISTS_TERMS = 4,
    HAS_ITEM = 8, /* of a list */
    HAS_REST = 16,
};

static const struct {
    uint8_t meaning;
    const char *namespaces, *names; /* with spaces between */
} MEANINGS[] = {
    {OBJECT_IS_TERM, OWL_NS " " DAML_NS,
     "onProperty someValuesFrom allValuesFrom hasValue onClass onDataRange onDatatype complementOf "
     "datatypeComplementOf annotatedSource annotatedProperty assertionProperty toClass hasClass"},
    {SUBJECT_IS_TERM | OBJECT_IS_TERM, OWL_NS " " DAML_NS,
     "equivalentClass equivalentProperty disjointWith propertyDisjointWith inverseOf sameClassAs "
     "samePropertyAs"},
    {OBJECT_LISTS_TERMS, OWL_NS " " DAML_NS,
     "unionOf intersectionOf disjointUnionOf oneOf propertyChainAxiom hasKey onProperties members "
     "distinctMembers"},
    {SUBJECT_IS_TERM | OBJECT_IS_TERM, SKOS_NS,
     "semanticRelation broader narrower related broaderTransitive narrowerTransitive "
     "mappingRelation closeMatch exactMatch broadMatch narrowMatch relatedMatch"},
    {OBJECT_IS_TERM, SKOS_NS, "hasTopConcept member"},
    {OBJECT_LISTS_TERMS, SKOS_NS, "memberList"},
    {HAS_ITEM, RDF_NS " " DAML_NS, "first"},
    {HAS_REST, RDF_NS " " DAML_NS, "rest"},
};

/* What is known of a term of the graph. */
typedef struct {
    uint8_t meaning; /* as a predicate */
    bool has_meaning : 1;
    bool is_described : 1; /* more is said of it than how it relates to other terms */
    bool lists_terms : 1;  /* it is a cell of such a list */
} TermFacts;

typedef struct {
    Checker *checker;
    TermFacts *facts; /* by term */
    Table undefined;
    VECTOR(TermId) nearest; /* by undefined term */
} Search;

static uint8_t meaning_of(Search *search, TermId predicate)
{
    TermFacts *facts = &search->facts[predicate];

    for (size_t i = 0; !facts->has_meaning && i < COUNT(MEANINGS); i++) {
        Str iri = store_iri(&search->checker->graph, predicate);
        Str space = iri_namespace(iri);

        if (str_among(space, MEANINGS[i].namespaces) &&
            str_among(str_from(iri, space.size), MEANINGS[i].names))
            facts->meaning = MEANINGS[i].meaning;
    }
    facts->has_meaning = true;
    return facts->meaning;
}

static void mark_list(Search *search, TermId cell)
{
    while (cell != EMPTY_TERM && !search->facts[cell].lists_terms) {
        Quads about = store_about(&search->checker->graph, cell);

        search->facts[cell].lists_terms = true;
        cell = EMPTY_TERM;
        for (size_t i = 0; i < about.count; i++)
            if (meaning_of(search, about.items[i].predicate) & HAS_REST)
                cell = about.items[i].object;
    }
}

static void gather_facts(Search *search)
{
    const Store *graph = &search->checker->graph;

    for (size_t i = 0; i < graph->quads.count; i++) {
        Quad quad = graph->quads.items[i];
        uint8_t meaning = meaning_of(search, quad.predicate);

        if (!(meaning & SUBJECT_IS_TERM))
            search->facts[quad.subject].is_described = true;
        if (meaning & OBJECT_LISTS_TERMS)
            mark_list(search, quad.object);
    }
}

bool is_defined(const Store *store, TermId term)
{
    Quads about = store_about(store, term);

    return (about.count && relates_terms(about.items[0].predicate)) ||
           store_values(store, term, TYPE).count;
}

static TermId nearest_term(const Store *schema, Str iri)
{
    Str space = vocabulary_of(iri);
    Nearest nearest = nearest_make(str_from(iri, space.size));
    TermId best = EMPTY_TERM;

    /* A number that is near another has nothing to do with it. */
    if (str_all(nearest.name, is_digit))
        return EMPTY_TERM;
    for (TermId term = 0; term < table_count(&schema->terms); term++) {
        Str other = store_iri(schema, term);

        if (str_equal(vocabulary_of(other), space) && is_defined(schema, term) &&
            nearest_offer(&nearest, str_from(other, space.size)))
            best = term;
    }
    return best;
}

static void require(Search *search, TermId term, Place place)
{
    Checker *checker = search->checker;
    Str iri = store_iri(&checker->graph, term);

    if (is_defined(&checker->graph, term) ||
        table_find(checker->namespaces, vocabulary_of(iri)) == ABSENT || is_standard_term(iri))
        return;

    uint32_t number = table_intern(&search->undefined, iri);
    if (number == search->nearest.count)
        PUSH(search->nearest,
             number < MOST_SUGGESTIONS ? nearest_term(checker->schema, iri) : EMPTY_TERM);

    Str nearest = store_text(checker->schema, search->nearest.items[number]);
    checker_is_new(checker, NOT_IN_STANDARD, term, 0); /* one finding is enough */
    checker_report(checker, (Message){.problem = UNDEFINED_TERM,
                                      .place = place,
                                      .arguments = {checker_show(checker, term)},
                                      .advice = checker_suggest(checker, nearest)});
}

/* In the places of OWL and SKOS a label is enough, as real vocabularies give many terms no type. */
static void check_claim(Search *search, Quad quad, Place place)
{
    const TermFacts *facts = search->facts;
    uint8_t meaning = meaning_of(search, quad.predicate);
    bool takes_term =
        (meaning & OBJECT_IS_TERM) || ((meaning & HAS_ITEM) && facts[quad.subject].lists_terms);

    if ((meaning & SUBJECT_IS_TERM) && !facts[quad.subject].is_described)
        require(search, quad.subject, place);
    require(search, quad.predicate, place);
    if (quad.predicate == TYPE || relates_terms(quad.predicate) ||
        (takes_term && !facts[quad.object].is_described))
        require(search, quad.object, place);
}

void check_definitions(Checker *checker)
{
    if (!table_count(checker->namespaces))
        return;

    Search search = {.checker = checker,
                     .facts =
                         allocate_zeros(table_count(&checker->graph.terms), sizeof(TermFacts))};
    gather_facts(&search);
    for (size_t i = 0; i < checker->claims.count; i++)
        if (checker->claims.items[i].extent != CUT_SHORT)
            check_claim(&search, checker->claims.items[i].quad, checker->claims.items[i].place);
    free(search.facts);
    table_free(&search.undefined);
    free(search.nearest.items);
}
