#include "check/definitions.h"

#include "base/nearest.h"
#include "check/namespaces.h"
#include "graph/schema.h"
#include "rdf/standard.h"

/* Each suggestion looks at the whole schema, so only the first few terms get one. */
#define MOST_SUGGESTIONS 200

typedef struct {
    Checker *checker;
    Table undefined;
    VECTOR(TermId) nearest; /* by undefined term */
} Search;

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

void check_definitions(Checker *checker)
{
    Search search = {.checker = checker};

    for (size_t i = 0; table_count(checker->namespaces) && i < checker->claims.count; i++) {
        const Claim *claim = &checker->claims.items[i];

        if (claim->extent == CUT_SHORT)
            continue;
        require(&search, claim->quad.predicate, claim->place);
        if (claim->quad.predicate == TYPE || relates_terms(claim->quad.predicate))
            require(&search, claim->quad.object, claim->place);
    }
    table_free(&search.undefined);
    free(search.nearest.items);
}
