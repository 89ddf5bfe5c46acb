#include "graph/definitions.h"

#include "graph/schema.h"
#include "rdf/vocabulary.h"

#define LONGEST_COMPARED 64

/* Each suggestion looks at the whole schema, so only the first few terms get one. */
#define MOST_SUGGESTIONS 200

typedef struct {
    const Checker *checker;
    Table undefined;
    VECTOR(TermId) nearest; /* by undefined term */
} Search;

Str namespace_of(Str iri)
{
    size_t end = str_after_last(iri, '#');

    return str_first(iri, end ? end : MAX(str_after_last(iri, '/'), str_after_last(iri, ':')));
}

static bool relates_terms(TermId predicate)
{
    return predicate >= SUBCLASS_OF_1999 && predicate <= RANGE;
}

bool is_defined(const Store *store, TermId term)
{
    Quads about = store_about(store, term);

    return (about.count && relates_terms(about.items[0].predicate)) ||
           store_values(store, term, TYPE).count;
}

/* Ontologies restate terms that they borrow, as OWL demands, without defining their namespaces. */
static bool owns_namespace(const Store *schema, TermId term)
{
    Str iri = store_iri(schema, term);
    Quads about = store_about(schema, term);

    if (str_starts(iri, STR(OWL_NS)) || str_starts(iri, STR(XSD_NS)))
        return store_values(schema, term, IS_DEFINED_BY).count;
    for (const Quad *quad = about.items; quad < about.items + about.count; quad++) {
        Str object = store_iri(schema, quad->object);

        if (relates_terms(quad->predicate) ||
            (quad->predicate == TYPE && quad->object != OWL_ANNOTATION_PROPERTY &&
             (str_ends(object, STR("Class")) || str_ends(object, STR("Property")))))
            return iri.size;
    }
    return false;
}

static Str without_separator(Str iri)
{
    return str_first(iri, iri.size - (str_ends(iri, STR("#")) || str_ends(iri, STR("/"))));
}

/* An ontology that is imported (OWL, DAML) and not given has terms that we cannot see. */
Table find_namespaces(const Store *schema)
{
    Table unseen = {0};
    Table namespaces = {0};

    for (size_t i = 0; i < schema->quads.count; i++) {
        const Quad *quad = &schema->quads.items[i];

        if (str_ends(store_iri(schema, quad->predicate), STR("#imports")) &&
            !store_about(schema, quad->object).count)
            table_add(&unseen, without_separator(store_iri(schema, quad->object)));
    }
    for (TermId term = 0; term < table_count(&schema->terms); term++) {
        Str space = namespace_of(store_iri(schema, term));

        if (owns_namespace(schema, term) && table_find(&unseen, without_separator(space)) == ABSENT)
            table_add(&namespaces, space);
    }
    table_free(&unseen);
    return namespaces;
}

static bool is_built_in(Str iri)
{
    Str space = namespace_of(iri);

    if (!str_equal(space, STR(RDFS_NS)) && !str_equal(space, STR(RDFS_1999_NS)))
        return is_rdf_term(iri);
    return str_among(str_from(iri, space.size),
                     "Resource Class Literal Datatype Container ContainerMembershipProperty "
                     "ConstraintResource ConstraintProperty subClassOf subPropertyOf domain "
                     "range label comment seeAlso isDefinedBy member");
}

/* Levenshtein's, where a change of case counts 1 and any other edit 4. */
static size_t distance(Str a, Str b)
{
    size_t row[LONGEST_COMPARED + 1];

    a = str_first(a, LONGEST_COMPARED);
    b = str_first(b, LONGEST_COMPARED);
    for (size_t j = 0; j <= b.size; j++)
        row[j] = 4 * j;
    for (size_t i = 0; i < a.size; i++) {
        size_t diagonal = row[0];

        row[0] += 4;
        for (size_t j = 0; j < b.size; j++) {
            size_t change = to_lower(a.data[i]) == to_lower(b.data[j]) ? a.data[i] != b.data[j] : 4;
            size_t best = MIN(diagonal + change, MIN(row[j], row[j + 1]) + 4);

            diagonal = row[j + 1];
            row[j + 1] = best;
        }
    }
    return row[b.size];
}

static TermId nearest_term(const Store *schema, Str iri)
{
    Str space = namespace_of(iri);
    TermId nearest = EMPTY_TERM;
    size_t least = 2 * (iri.size - space.size) + 5; /* about half of the name may differ */

    for (TermId term = 0; term < table_count(&schema->terms); term++) {
        Str other = store_iri(schema, term);

        if (!str_equal(namespace_of(other), space) || !is_defined(schema, term))
            continue;

        size_t edits = distance(str_from(iri, space.size), str_from(other, space.size));
        if (edits < least) {
            least = edits;
            nearest = term;
        }
    }
    return nearest;
}

static void require(Search *search, TermId term, Place place)
{
    const Checker *checker = search->checker;
    Str iri = store_iri(&checker->graph, term);

    if (is_defined(&checker->graph, term) ||
        table_find(checker->namespaces, namespace_of(iri)) == ABSENT || is_built_in(iri))
        return;

    uint32_t number = table_intern(&search->undefined, iri);
    if (number == search->nearest.count)
        PUSH(search->nearest,
             number < MOST_SUGGESTIONS ? nearest_term(checker->schema, iri) : EMPTY_TERM);

    Str nearest = store_text(checker->schema, search->nearest.items[number]);
    REPORT(checker->reporter, UNDEFINED_TERM, place, store_text(&checker->graph, term),
           nearest.size ? STR("; the nearest term is ") : STR(""), nearest);
}

void check_definitions(const Checker *checker)
{
    Search search = {.checker = checker};

    for (size_t i = 0; table_count(checker->namespaces) && i < checker->claims.count; i++) {
        const Claim *claim = &checker->claims.items[i];

        require(&search, claim->quad.predicate, claim->place);
        if (claim->quad.predicate == TYPE || relates_terms(claim->quad.predicate))
            require(&search, claim->quad.object, claim->place);
    }
    table_free(&search.undefined);
    free(search.nearest.items);
}
