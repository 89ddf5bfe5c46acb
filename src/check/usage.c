#include "check/usage.h"

#include "check/hierarchy.h"
#include "graph/schema.h"
#include "rdf/standard.h"
#include "rdf/vocabulary.h"

/* The ways in which a term can be used. Each is checked once for a term. */
enum { AS_NAME = 1, AS_PROPERTY = 2, AS_CLASS = 4 };

typedef struct {
    Checker *checker;
    Hierarchy classes;
    uint8_t *checked; /* by term */
} UsageSurvey;

static bool is_known_term(Str iri)
{
    return kind_in_vocabulary(known_vocabulary_of(iri), iri) < STANDARD_SYNTAX;
}

/* The term that was probably meant, in N-Triples, or nothing. The same local name in a sister
 * vocabulary is nearer than any other name. */
static Str nearest_standard_term(Arena *arena, const Standard *standard, Str name)
{
    static const char *const sisters[] = {RDF_NS, RDFS_NS, OWL_NS, XSD_NS, DCTERMS_NS, SKOS_NS};
    Str nearest = standard_nearest(standard, name);

    for (size_t i = 0; i < COUNT(sisters); i++)
        if (is_known_term(JOIN(arena, str_of(sisters[i]), name)))
            return JOIN(arena, STR("<"), str_of(sisters[i]), name, STR(">"));
    return nearest.size ? JOIN(arena, STR("<"), str_of(standard->namespace_iri), nearest, STR(">"))
                        : nearest;
}

void check_standard_name(Checker *checker, TermId term, Place place)
{
    Str iri = store_iri(&checker->graph, term);
    const Standard *standard = known_vocabulary_of(iri);
    Str space = str_of(standard ? standard->namespace_iri : NULL);

    if (!standard || iri.size == space.size || !checker_is_new(checker, NOT_IN_STANDARD, term, 0) ||
        is_known_term(iri))
        return;

    Str nearest = nearest_standard_term(&checker->shown, standard, str_from(iri, space.size));
    checker_report(checker,
                   (Message){.problem = NOT_IN_STANDARD,
                             .place = place,
                             .arguments = {str_of(standard->name), checker_show(checker, term)},
                             .advice = checker_suggest(checker, nearest)});
}

static bool is_first_use(UsageSurvey *survey, TermId term, uint8_t use)
{
    bool is_first = !(survey->checked[term] & use);

    survey->checked[term] |= use;
    return is_first;
}

/* A standard decides for its own terms. Any other term must be declared as just one of the two. */
static StandardKind kind_of(UsageSurvey *survey, TermId term)
{
    StandardKind kind = standard_kind(store_iri(&survey->checker->graph, term));

    if (kind != NOT_STANDARD)
        return kind;

    bool is_class = hierarchy_has_instance(&survey->classes, CLASS, term);
    if (is_class == hierarchy_has_instance(&survey->classes, PROPERTY, term))
        return NOT_STANDARD;
    return is_class ? STANDARD_CLASS : STANDARD_PROPERTY;
}

static void check_role(UsageSurvey *survey, TermId term, uint8_t use, Place place)
{
    if (is_first_use(survey, term, use) &&
        kind_of(survey, term) == (use == AS_CLASS ? STANDARD_PROPERTY : STANDARD_CLASS))
        FINDING(survey->checker, use == AS_CLASS ? PROPERTY_AS_CLASS : CLASS_AS_PROPERTY, place,
                checker_show(survey->checker, term));
}

static void check_claim(UsageSurvey *survey, Quad quad, Place place)
{
    Checker *checker = survey->checker;
    TermId terms[] = {quad.subject, quad.predicate, quad.object};
    bool takes_property = is_either(quad.predicate, SUBPROPERTY_OF) || quad.predicate == PREDICATE;
    bool takes_term = takes_property || quad.predicate == TYPE || relates_terms(quad.predicate);

    for (size_t i = 0; i < COUNT(terms); i++)
        if (is_first_use(survey, terms[i], AS_NAME))
            check_standard_name(checker, terms[i], place);
    check_role(survey, quad.predicate, AS_PROPERTY, place);
    if (takes_term)
        check_role(survey, quad.object, takes_property ? AS_PROPERTY : AS_CLASS, place);
    if ((takes_term || quad.predicate == SUBJECT) && store_is_literal(&checker->graph, quad.object))
        FINDING(checker, LITERAL_AS_TERM, place, checker_show(checker, quad.predicate),
                checker_show(checker, quad.object));
}

void check_usage(Checker *checker)
{
    UsageSurvey survey = {checker,
                          {.graph = &checker->graph, .relation = SUBCLASS_OF},
                          allocate_zeros(table_count(&checker->graph.terms), sizeof(uint8_t))};

    for (size_t i = 0; i < checker->claims.count; i++)
        check_claim(&survey, checker->claims.items[i].quad, checker->claims.items[i].place);
    hierarchy_free(&survey.classes);
    free(survey.checked);
}
