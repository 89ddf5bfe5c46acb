#include "check/constraints.h"

#include "check/hierarchy.h"
#include "check/xsd.h"
#include "graph/schema.h"
#include "rdf/standard.h"
#include "rdf/vocabulary.h"

#define FREE_STEPS 10000000
#define STEPS_PER_QUAD 100

/* The domains, or one range, that a property has or inherits; or a constraint unknown to us. */
typedef struct {
    Quads quads;
    size_t next; /* of the same property, counted from 1 */
} Constraint;

typedef struct {
    const Store *graph;
    Checker *checker;
    Hierarchy classes, properties;
    VECTOR(Constraint) constraints;
    size_t *first_constraint; /* by property: 0 until asked for, SIZE_MAX at the end of a list */
    enum __attribute__((packed)) { UNASKED, NO_CONSTRAINT, UNKNOWN_KIND } * kinds; /* by term */
    uint32_t *class_cycles, *property_cycles;
} Judge;

static Str text(const Judge *judge, TermId term)
{
    return checker_show(judge->checker, term);
}

static bool is_universal(TermId class)
{
    return is_either(class, RESOURCE) || class == OWL_THING || class == OWL_INDIVIDUAL;
}

/* A type of the term that tells something, or the empty term. */
static TermId known_type(const Judge *judge, TermId term)
{
    Quads types = store_values(judge->graph, term, TYPE);

    for (size_t i = 0; i < types.count; i++)
        if (!is_universal(types.items[i].object))
            return types.items[i].object;
    return EMPTY_TERM;
}

/* `mark` is DEFINED_CLASS or UNDEFINED_CLASS, which have low numbers. */
static bool is_marked(const Store *graph, TermId class, TermId mark)
{
    Quads parents = store_values(graph, class, SUBCLASS_OF);

    for (size_t i = 0; i < parents.count && parents.items[i].object <= mark; i++)
        if (parents.items[i].object == mark)
            return true;
    return false;
}

/* It takes an OWL reasoner to judge a class that has a definition, or that has no name. */
static bool is_in(Judge *judge, TermId term, TermId class)
{
    if (member_number(store_iri(judge->graph, term)) &&
        (is_either(class, MEMBERSHIP_PROPERTY) || class == PROPERTY))
        return true;

    /* A class that nothing defines may be one of classes, or of properties. */
    if ((class == CLASS_1999 || class == PROPERTY) &&
        hierarchy_has_instance(&judge->classes, UNDEFINED_CLASS, term))
        return true;
    return is_universal(class) || store_is_blank(judge->graph, class) ||
           is_marked(judge->graph, class, DEFINED_CLASS) ||
           hierarchy_has_instance(&judge->classes, class, term) ||
           hierarchy_has_instance(&judge->classes, DEFINED_CLASS, term);
}

static bool holds_literals(Judge *judge, TermId class)
{
    Str iri = store_iri(judge->graph, class);

    return str_starts(iri, STR("http://www.w3.org/2001/XMLSchema")) ||
           str_starts(iri, STR("http://www.w3.org/2000/10/XMLSchema")) ||
           (str_starts(iri, STR(RDF_NS)) &&
            str_among(str_from(iri, strlen(RDF_NS)),
                      "XMLLiteral HTML JSON langString dirLangString PlainLiteral")) ||
           str_among(iri, OWL_NS "real " OWL_NS "rational") ||
           hierarchy_is_below(&judge->classes, class, LITERAL) ||
           hierarchy_has_instance(&judge->classes, DATATYPE, class);
}

/* The answer is kept, as it is asked again for each property below one that has such a triple. */
static bool is_unknown_constraint(Judge *judge, TermId term)
{
    if (judge->kinds[term] == UNASKED)
        judge->kinds[term] =
            !is_either(term, DOMAIN) && !is_either(term, RANGE) &&
                    hierarchy_has_instance(&judge->classes, CONSTRAINT_RESOURCE, term)
                ? UNKNOWN_KIND
                : NO_CONSTRAINT;
    return judge->kinds[term] == UNKNOWN_KIND;
}

static void check_domain(Judge *judge, const Claim *claim, Quads domains)
{
    TermId subject = claim->quad.subject;
    TermId type = known_type(judge, subject);
    Buffer names = {0};

    for (size_t i = 0; i < domains.count; i++)
        if (!type || claim->extent == CUT_SHORT || is_in(judge, subject, domains.items[i].object))
            return;
    for (size_t i = 0; i < domains.count; i++)
        APPEND(&names, i ? STR(" or ") : STR(""), text(judge, domains.items[i].object));
    FINDING(judge->checker, domains.items[0].predicate == DOMAIN ? DOUBTFUL_DOMAIN : OUTSIDE_DOMAIN,
            claim->place, text(judge, subject), text(judge, type), buffer_str(&names),
            text(judge, claim->quad.predicate));
    buffer_free(&names);
}

/* Only XML Schema's datatypes are compared, as only their values are known. */
static void check_datatype(Judge *judge, const Claim *claim, TermId range)
{
    Str literal = store_text(judge->graph, claim->quad.object);
    Str datatype = str_from(literal, str_after_last(literal, '"'));
    Str wanted = store_iri(judge->graph, range);

    if (!str_starts(datatype, STR("^^<" XSD_NS)) || !str_starts(wanted, STR(XSD_NS)))
        return;
    datatype = str_from(str_first(datatype, datatype.size - 1), strlen("^^<" XSD_NS));
    if (xsd_are_disjoint(datatype, str_from(wanted, strlen(XSD_NS))))
        FINDING(judge->checker, DOUBTFUL_RANGE, claim->place, text(judge, claim->quad.object),
                STR("literal"), text(judge, range), text(judge, claim->quad.predicate));
}

/* The core of 1999 only keeps out instances. A literal, or a class or property in the other's
 * place, has its own warning. */
static bool is_left_to_usage(Judge *judge, TermId object, const Quad *range)
{
    return judge->checker->has_core_of_1999 &&
           is_standard_term(store_iri(judge->graph, range->subject)) &&
           (store_is_literal(judge->graph, object) ||
            hierarchy_has_instance(&judge->classes, CLASS, object) ||
            hierarchy_has_instance(&judge->classes, PROPERTY, object));
}

static void check_range(Judge *judge, const Claim *claim, const Quad *range)
{
    TermId object = claim->quad.object;
    TermId class = range->object;
    TermId type = known_type(judge, object);
    bool is_literal = store_is_literal(judge->graph, object);

    if (is_literal) {
        check_datatype(judge, claim, class);
        if (holds_literals(judge, class) || class == RESOURCE ||
            store_is_blank(judge->graph, class) || is_marked(judge->graph, class, UNDEFINED_CLASS))
            return;
    } else if (!holds_literals(judge, class) &&
               (!type || claim->extent == CUT_SHORT || is_in(judge, object, class))) {
        return;
    }
    if (is_left_to_usage(judge, object, range))
        return;

    Str kind = is_literal ? STR("literal") : type ? text(judge, type) : STR("resource");
    FINDING(judge->checker, range->predicate == RANGE_1999 ? OUTSIDE_RANGE : DOUBTFUL_RANGE,
            claim->place, text(judge, object), kind, text(judge, class),
            text(judge, claim->quad.predicate));
}

/* A schema that gives rdf:type, say, a class of its own for a range does not change its meaning. */
static bool redefines_standard(const Store *graph, const Quad *quad)
{
    return (quad->predicate == DOMAIN || quad->predicate == RANGE) &&
           is_standard_term(store_iri(graph, quad->subject)) &&
           !is_standard_term(store_iri(graph, quad->object));
}

static void add_constraints(Judge *judge, size_t *first, TermId property)
{
    Quads about = store_about(judge->graph, property);

    for (Quads quads; about.count; about.items += quads.count, about.count -= quads.count) {
        TermId kind = about.items[0].predicate;

        quads = is_either(kind, RANGE) ? (Quads){about.items, 1}
                                       : store_values(judge->graph, property, kind);
        if ((is_either(kind, DOMAIN) || is_either(kind, RANGE) ||
             is_unknown_constraint(judge, kind)) &&
            !redefines_standard(judge->graph, quads.items)) {
            PUSH(judge->constraints, (Constraint){quads, *first});
            *first = judge->constraints.count;
        }
    }
}

static size_t first_constraint(Judge *judge, TermId property)
{
    size_t *first = &judge->first_constraint[property];

    if (!*first) {
        *first = SIZE_MAX;
        hierarchy_list(&judge->properties, property);
        for (size_t i = 0; i < judge->properties.ancestors.count; i++)
            add_constraints(judge, first, judge->properties.ancestors.items[i].term);
    }
    return *first;
}

static void check_use(Judge *judge, const Claim *claim)
{
    size_t link = first_constraint(judge, claim->quad.predicate);

    while (link - 1 < judge->constraints.count) {
        Constraint constraint = judge->constraints.items[link - 1];
        TermId kind = constraint.quads.items[0].predicate;

        if (is_either(kind, DOMAIN))
            check_domain(judge, claim, constraint.quads);
        else if (is_either(kind, RANGE))
            check_range(judge, claim, constraint.quads.items);
        else
            FINDING(judge->checker, UNKNOWN_CONSTRAINT, claim->place, text(judge, kind));
        link = constraint.next;
    }
}

static void check_cycle(Judge *judge, const Claim *claim, uint32_t **components)
{
    Quad quad = claim->quad;

    if (!*components)
        *components = number_components(judge->graph, quad.predicate);
    if ((*components)[quad.subject] == (*components)[quad.object])
        FINDING(judge->checker, HIERARCHY_CYCLE, claim->place, text(judge, quad.subject),
                quad.predicate == SUBCLASS_OF_1999 ? STR("subClassOf") : STR("subPropertyOf"),
                text(judge, quad.object));
}

static void check_single_range(const Judge *judge, const Claim *claim)
{
    Quads ranges = store_values(judge->graph, claim->quad.subject, RANGE_1999);

    if (ranges.count > 1)
        FINDING(judge->checker, TWO_RANGES, claim->place, text(judge, claim->quad.subject),
                text(judge, claim->quad.object),
                text(judge, ranges.items[ranges.items[0].object == claim->quad.object].object));
}

/* What the 1999 schema language demands of schemas. */
static void check_declaration(Judge *judge, const Claim *claim)
{
    Quad quad = claim->quad;
    TermId named = quad.predicate == TYPE ? quad.subject : quad.predicate;

    if (quad.predicate == SUBCLASS_OF_1999)
        check_cycle(judge, claim, &judge->class_cycles);
    else if (quad.predicate == SUBPROPERTY_OF_1999)
        check_cycle(judge, claim, &judge->property_cycles);
    else if (quad.predicate == RANGE_1999)
        check_single_range(judge, claim);
    else if (is_unknown_constraint(judge, named))
        FINDING(judge->checker, UNKNOWN_CONSTRAINT, claim->place, text(judge, named));
}

void check_constraints(Checker *checker)
{
    const Store *graph = &checker->graph;
    Judge judge = {
        .graph = graph,
        .checker = checker,
        .classes = {.graph = graph, .relation = SUBCLASS_OF},
        .properties = {.graph = graph, .relation = SUBPROPERTY_OF},
        .first_constraint = allocate_zeros(table_count(&graph->terms), sizeof(size_t)),
        .kinds = allocate_zeros(table_count(&graph->terms), sizeof *judge.kinds),
    };
    uint64_t most_steps =
        FREE_STEPS + STEPS_PER_QUAD * (uint64_t)(graph->quads.count + checker->schema->quads.count);

    for (size_t i = 0; i < checker->claims.count; i++) {
        if (judge.classes.steps + judge.properties.steps > most_steps) {
            report_plain(checker->reporter, TOO_MUCH_HIERARCHY, checker->claims.items[i].place);
            break;
        }
        check_declaration(&judge, &checker->claims.items[i]);
        check_use(&judge, &checker->claims.items[i]);
    }
    hierarchy_free(&judge.classes);
    hierarchy_free(&judge.properties);
    free(judge.constraints.items);
    free(judge.first_constraint);
    free(judge.kinds);
    free(judge.class_cycles);
    free(judge.property_cycles);
}
