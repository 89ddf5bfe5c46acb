#include "graph/usage.h"

#include "graph/nearest.h"
#include "graph/schema.h"
#include "rdf/standard.h"
#include "rdf/vocabulary.h"

static Str nearest_name(const Standard *standard, Str name)
{
    Nearest nearest = nearest_make(name);

    for (StandardKind kind = 0; kind < NOT_STANDARD; kind++)
        for (Str rest = str_of(standard->names[kind]); rest.size;)
            nearest_offer(&nearest, str_split(&rest, ' '));
    return str_equal(nearest.best, name) ? STR("") : nearest.best;
}

/* The term that was probably meant, in N-Triples, or nothing. The same local name in a sister
 * vocabulary is nearer than any other name. */
static Str nearest_standard_term(Arena *arena, const Standard *standard, Str name)
{
    static const char *const sisters[] = {RDF_NS, RDFS_NS, OWL_NS, XSD_NS};
    Str nearest = nearest_name(standard, name);

    for (size_t i = 0; i < COUNT(sisters); i++)
        if (is_standard_term(JOIN(arena, str_of(sisters[i]), name)))
            return JOIN(arena, STR("<"), str_of(sisters[i]), name, STR(">"));
    return nearest.size ? JOIN(arena, STR("<"), str_of(standard->namespace_iri), nearest, STR(">"))
                        : nearest;
}

void check_standard_name(Checker *checker, TermId term, Place place)
{
    Str iri = store_iri(&checker->graph, term);
    const Standard *standard = standard_of(iri);
    Str space = str_of(standard ? standard->namespace_iri : NULL);

    if (!standard || iri.size == space.size || !checker_is_new(checker, NOT_IN_STANDARD, term, 0) ||
        is_standard_term(iri))
        return;

    Str nearest = nearest_standard_term(&checker->shown, standard, str_from(iri, space.size));
    FINDING(checker, NOT_IN_STANDARD, place, str_of(standard->name), checker_show(checker, term),
            nearest.size ? STR("the nearest term is ") : STR("none of its terms is near"),
            prefixes_shorten(&checker->prefixes, &checker->shown, nearest));
}

static void check_role(Checker *checker, TermId term, StandardKind wrong, Place place)
{
    Problem problem = wrong == STANDARD_CLASS ? CLASS_AS_PROPERTY : PROPERTY_AS_CLASS;

    if (checker_is_new(checker, problem, term, 0) &&
        standard_kind(store_iri(&checker->graph, term)) == wrong)
        FINDING(checker, problem, place, checker_show(checker, term));
}

void check_usage(Checker *checker)
{
    for (size_t i = 0; i < checker->claims.count; i++) {
        Place place = checker->claims.items[i].place;
        Quad quad = checker->claims.items[i].quad;

        check_standard_name(checker, quad.subject, place);
        check_standard_name(checker, quad.predicate, place);
        check_standard_name(checker, quad.object, place);
        check_role(checker, quad.predicate, STANDARD_CLASS, place);
        if (quad.predicate == TYPE)
            check_role(checker, quad.object, STANDARD_PROPERTY, place);
        if ((quad.predicate == TYPE || relates_terms(quad.predicate)) &&
            store_is_literal(&checker->graph, quad.object))
            FINDING(checker, LITERAL_AS_TERM, place, checker_show(checker, quad.predicate),
                    checker_show(checker, quad.object));
    }
}
