#include "check/check.h"

#include "check/constraints.h"
#include "check/definitions.h"
#include "check/findings.h"
#include "check/implied.h"
#include "check/usage.h"
#include "check/values.h"
#include "graph/schema.h"
#include "rdf/vocabulary.h"

static void check_statement(Checker *checker, const Claim *claim)
{
    for (TermId part = SUBJECT; part <= OBJECT; part++) {
        size_t count = store_values(&checker->graph, claim->quad.subject, part).count;

        if (count > 1 || (!count && claim->extent == WHOLE))
            FINDING(checker, BAD_STATEMENT, claim->place,
                    checker_show(checker, claim->quad.subject), count ? NUMBER(count) : STR("no"),
                    checker_show(checker, part));
    }
}

static bool has_member(const Store *graph, TermId container, uint64_t number)
{
    char text[sizeof "<" RDF_NS "_>" + sizeof(Digits)];
    char *end = put(put(put(text, STR("<" RDF_NS "_")), NUMBER(number)), STR(">"));
    TermId predicate = table_find(&graph->terms, (Str){text, (size_t)(end - text)});

    return predicate != ABSENT && store_values(graph, container, predicate).count;
}

/* Where each number that a container has more than once was first used. */
typedef struct {
    Table numbers; /* of a container and a predicate */
    VECTOR(Place) places;
} Repeats;

static void check_member(Checker *checker, const Claim *claim, uint64_t number, Repeats *repeats)
{
    Quad quad = claim->quad;
    Quads members = store_values(&checker->graph, quad.subject, quad.predicate);

    if (number > 1 && claim->extent == WHOLE &&
        !has_member(&checker->graph, quad.subject, number - 1))
        FINDING(checker, MEMBER_GAP, claim->place, checker_show(checker, quad.subject),
                NUMBER(number), NUMBER(number - 1));

    if (members.count == 1)
        return;

    TermId key[] = {quad.subject, quad.predicate};
    uint32_t repeat = table_intern(&repeats->numbers, (Str){(const char *)key, sizeof key});
    if (repeat == repeats->places.count)
        PUSH(repeats->places, claim->place);
    else
        checker_report(checker, (Message){.problem = ORDINAL_TWICE,
                                          .place = claim->place,
                                          .arguments = {checker_show(checker, quad.subject),
                                                        NUMBER(members.count), NUMBER(number)},
                                          .related = repeats->places.items[repeat]});
}

static void check_structure(Checker *checker)
{
    Repeats repeats = {0};

    for (size_t i = 0; i < checker->claims.count; i++) {
        const Claim *claim = &checker->claims.items[i];
        Quad quad = claim->quad;
        uint64_t number = member_number(store_iri(&checker->graph, quad.predicate));

        if (number)
            check_member(checker, claim, number, &repeats);
        else if (quad.predicate == TYPE && quad.object == STATEMENT)
            check_statement(checker, claim);
        else if (quad.predicate == TYPE && quad.object == ALT && claim->extent == WHOLE &&
                 !has_member(&checker->graph, quad.subject, 1))
            FINDING(checker, ALT_WITHOUT_DEFAULT, claim->place,
                    checker_show(checker, quad.subject));
    }
    table_free(&repeats.numbers);
    free(repeats.places.items);
}

static Status take_claim(Sink *sink, const Triple *triple)
{
    Checker *checker = (Checker *)sink;
    Store *graph = &checker->graph;

    TRY(graph->sink.take(&graph->sink, triple));

    Claim claim = {graph->quads.items[graph->quads.count - 1], CUT_SHORT, triple->place};
    PUSH(checker->claims, claim);
    check_literal(checker, triple->object, triple->place);
    return OK;
}

static void take_prefix(Sink *sink, Declaration declaration)
{
    if (declaration.source < USUAL_PREFIX)
        prefixes_add(&((Checker *)sink)->prefixes, declaration.prefix, declaration.namespace_iri);
}

static void end_document(Sink *sink, bool is_read_to_end, uint64_t errors)
{
    Checker *checker = (Checker *)sink;
    Extent extent = errors > checker->own_errors ? WITH_HOLES : WHOLE;

    while (checker->document_start < checker->claims.count)
        checker->claims.items[checker->document_start++].extent =
            is_read_to_end ? extent : CUT_SHORT;
    checker->own_errors = 0;
}

Checker checker_make(const Store *schema, const Table *namespaces, Reporter *reporter)
{
    return (Checker){.sink = {take_claim, take_prefix, end_document},
                     .schema = schema,
                     .namespaces = namespaces,
                     .reporter = reporter,
                     .graph = schema_make()};
}

void checker_finish(Checker *checker)
{
    imply_schema(checker);
    check_structure(checker);
    check_definitions(checker);
    check_usage(checker);
    imply_for_constraints(checker);
    check_constraints(checker);
}

void checker_free(Checker *checker)
{
    store_free(&checker->graph);
    free(checker->claims.items);
    prefixes_free(&checker->prefixes);
    arena_free(&checker->shown);
    table_free(&checker->own_namespaces);
    table_free(&checker->warnings);
}
