#include "graph/namespaces.h"

#include "graph/schema.h"
#include "rdf/iri.h"

/* With so many parents, domains and ranges, a namespace is more than mentioned. */
#define ENOUGH_RELATIONS 20

/* What a file says of the terms of one namespace. */
typedef struct {
    size_t declarations, relations;
} Share;

typedef struct {
    Table namespaces;
    VECTOR(Share) shares;
    Table ontologies, imports; /* without a last "#" or "/" */
} Survey;

static Str without_separator(Str iri)
{
    return str_first(iri, iri.size - (str_ends(iri, STR("#")) || str_ends(iri, STR("/"))));
}

/* OWL and DAML have the same local names. */
static void survey_quad(Survey *survey, const Store *schema, Quad quad)
{
    Str subject = store_iri(schema, quad.subject);
    Str object = store_iri(schema, quad.object);
    bool declares = quad.predicate == TYPE && quad.object != OWL_ANNOTATION_PROPERTY &&
                    (str_ends(object, STR("Class")) || str_ends(object, STR("Property")));

    if (quad.predicate == TYPE && str_ends(object, STR("#Ontology")))
        table_add(&survey->ontologies, without_separator(subject));
    if (str_ends(store_iri(schema, quad.predicate), STR("#imports")))
        table_add(&survey->imports, without_separator(object));
    if (!subject.size || !(declares || relates_terms(quad.predicate)))
        return;

    uint32_t number = table_intern(&survey->namespaces, iri_namespace(subject));
    if (number == survey->shares.count)
        PUSH(survey->shares, (Share){0});
    survey->shares.items[number].declarations += declares;
    survey->shares.items[number].relations += !declares;
}

static bool is_among(const Table *names, const Survey *survey, uint32_t number)
{
    return table_find(names, without_separator(table_key(&survey->namespaces, number))) != ABSENT;
}

static size_t weight_of(Share share)
{
    return share.declarations + share.relations;
}

/* A file's own namespace is that of its ontology, or failing that the one it says most about. */
void add_defined_namespaces(Table *namespaces, const Store *schema, size_t first)
{
    Survey survey = {0};
    size_t heaviest = 0;
    bool names_its_own = false;

    for (size_t i = first; i < schema->quads.count; i++)
        survey_quad(&survey, schema, schema->quads.items[i]);
    for (uint32_t i = 0; i < survey.shares.count; i++) {
        heaviest = MAX(heaviest, weight_of(survey.shares.items[i]));
        names_its_own |= is_among(&survey.ontologies, &survey, i);
    }
    for (uint32_t i = 0; i < survey.shares.count; i++) {
        Share share = survey.shares.items[i];
        bool is_major = share.relations >= ENOUGH_RELATIONS ||
                        (!names_its_own && 2 * weight_of(share) > heaviest);

        if (is_among(&survey.ontologies, &survey, i) ||
            (is_major && !is_among(&survey.imports, &survey, i)))
            table_add(namespaces, table_key(&survey.namespaces, i));
    }
    table_free(&survey.namespaces);
    table_free(&survey.ontologies);
    table_free(&survey.imports);
    free(survey.shares.items);
}
