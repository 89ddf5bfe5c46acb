#include "check/namespaces.h"

#include "graph/schema.h"
#include "rdf/iri.h"
#include "rdf/standard.h"
#include "rdf/vocabulary.h"

/* With so many parents, domains and ranges, a namespace that has a declaration is more than
 * mentioned. That does not hold in OBO, whose ontologies copy in large parts of each other. */
#define ENOUGH_RELATIONS 20

#define OBO_NS "http://purl.obolibrary.org/obo/"

/* What a file says of the terms of one namespace. */
typedef struct {
    size_t declarations, relations, concepts;
    size_t alignments; /* among the relations */
} Share;

typedef struct {
    Table namespaces;
    VECTOR(Share) shares;
    Table ontologies, schemes, imports; /* by vocabulary_name() */
    Buffer name;
} NamespaceSurvey;

Str vocabulary_of(Str iri)
{
    Str space = iri_namespace(iri);

    return str_equal(space, STR(OBO_NS)) ? str_first(iri, MAX(str_after_last(iri, '_'), space.size))
                                         : space;
}

/* What an ontology's IRI and its namespace have in common. That is all but a last "#" or "/", or in
 * OBO the "duo" of obo/duo.owl and obo/DUO_. It is valid until the next call. */
static Str vocabulary_name(NamespaceSurvey *survey, Str iri)
{
    if (!str_starts(iri, STR(OBO_NS)))
        return str_first(iri, iri.size - (str_ends(iri, STR("#")) || str_ends(iri, STR("/"))));

    Str rest = str_from(iri, strlen(OBO_NS));
    Str name =
        str_first(rest, MIN(str_find_any(rest, "./#"), rest.size - str_ends(rest, STR("_"))));
    survey->name.size = 0;
    for (size_t i = 0; i < name.size; i++)
        buffer_push(&survey->name, to_lower(name.data[i]));
    return buffer_str(&survey->name);
}

/* Whether a quad gives a term a parent in another's vocabulary, as an alignment does. */
static bool aligns(const Store *schema, Quad quad)
{
    Str parent = store_iri(schema, quad.object);

    return (is_either(quad.predicate, SUBCLASS_OF) || is_either(quad.predicate, SUBPROPERTY_OF)) &&
           parent.size && !standard_of(parent) &&
           !str_equal(vocabulary_of(parent), vocabulary_of(store_iri(schema, quad.subject)));
}

/* OWL and DAML have the same local names. */
static void survey_quad(NamespaceSurvey *survey, const Store *schema, Quad quad)
{
    Str subject = store_iri(schema, quad.subject);
    Str object = store_iri(schema, quad.object);
    bool declares = quad.predicate == TYPE && quad.object != OWL_ANNOTATION_PROPERTY &&
                    (str_ends(object, STR("Class")) || str_ends(object, STR("Property")));

    bool is_concept = quad.predicate == TYPE && str_equal(object, STR(SKOS_NS "Concept"));

    if (quad.predicate == TYPE && str_equal(object, STR(SKOS_NS "ConceptScheme")))
        table_add(&survey->schemes, vocabulary_name(survey, subject));
    if (quad.predicate == TYPE && str_ends(object, STR("#Ontology")))
        table_add(&survey->ontologies, vocabulary_name(survey, subject));
    if (str_ends(store_iri(schema, quad.predicate), STR("#imports")))
        table_add(&survey->imports, vocabulary_name(survey, object));
    if (!subject.size || !(declares || is_concept || relates_terms(quad.predicate)))
        return;

    uint32_t number = table_intern(&survey->namespaces, vocabulary_of(subject));
    if (number == survey->shares.count)
        PUSH(survey->shares, (Share){0});
    survey->shares.items[number].declarations += declares;
    survey->shares.items[number].concepts += is_concept;
    survey->shares.items[number].relations += relates_terms(quad.predicate);
    survey->shares.items[number].alignments += aligns(schema, quad);
}

static bool is_among(const Table *names, NamespaceSurvey *survey, uint32_t number)
{
    return table_find(names, vocabulary_name(survey, table_key(&survey->namespaces, number))) !=
           ABSENT;
}

static size_t weight_of(Share share)
{
    return share.declarations + share.relations;
}

/* A file's own namespace is that of its ontology or concept scheme, or failing that the one it says
 * most about. Concepts are weighed apart, so that many of them do not outweigh a few classes. */
void add_defined_namespaces(Table *namespaces, const Store *schema, size_t first)
{
    NamespaceSurvey survey = {0};
    size_t heaviest = 0;
    size_t most_concepts = 0;
    bool names_its_own = false;

    for (size_t i = first; i < schema->quads.count; i++)
        survey_quad(&survey, schema, schema->quads.items[i]);
    for (uint32_t i = 0; i < survey.shares.count; i++) {
        heaviest = MAX(heaviest, weight_of(survey.shares.items[i]));
        most_concepts = MAX(most_concepts, survey.shares.items[i].concepts);
        names_its_own |= is_among(&survey.ontologies, &survey, i);
    }
    for (uint32_t i = 0; i < survey.shares.count; i++) {
        Share share = survey.shares.items[i];
        bool is_obo = str_starts(table_key(&survey.namespaces, i), STR(OBO_NS));
        size_t own_relations = share.relations - share.alignments;
        bool is_heavy =
            ((share.declarations || own_relations) && 2 * weight_of(share) > heaviest) ||
            2 * share.concepts > MAX(most_concepts, heaviest);
        bool is_major = (own_relations >= ENOUGH_RELATIONS && share.declarations && !is_obo) ||
                        (!names_its_own && is_heavy);

        if (is_among(&survey.ontologies, &survey, i) || is_among(&survey.schemes, &survey, i) ||
            (is_major && !is_among(&survey.imports, &survey, i)))
            table_add(namespaces, table_key(&survey.namespaces, i));
    }
    table_free(&survey.namespaces);
    table_free(&survey.ontologies);
    table_free(&survey.schemes);
    table_free(&survey.imports);
    free(survey.shares.items);
    buffer_free(&survey.name);
}
