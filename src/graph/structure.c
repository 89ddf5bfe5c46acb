#include "graph/structure.h"

#include "graph/schema.h"
#include "rdf/vocabulary.h"

static void check_statement(const Checker *checker, const Claim *claim)
{
    for (TermId part = SUBJECT; part <= OBJECT; part++) {
        size_t count = store_values(&checker->graph, claim->quad.subject, part).count;

        if (count != 1)
            REPORT(checker->reporter, BAD_STATEMENT, claim->place,
                   store_text(&checker->graph, claim->quad.subject),
                   count ? NUMBER(count) : STR("no"), store_text(&checker->graph, part));
    }
}

static void check_member(const Checker *checker, const Claim *claim, uint64_t number)
{
    const Store *graph = &checker->graph;
    char previous[sizeof "<" RDF_NS "_>" + sizeof(Digits)];
    char *end = put(put(put(previous, STR("<" RDF_NS "_")), NUMBER(number - 1)), STR(">"));
    TermId predicate = table_find(&graph->terms, (Str){previous, (size_t)(end - previous)});

    if (predicate == ABSENT || !store_values(graph, claim->quad.subject, predicate).count)
        REPORT(checker->reporter, MEMBER_GAP, claim->place, store_text(graph, claim->quad.subject),
               NUMBER(number), NUMBER(number - 1));
}

void check_structure(const Checker *checker)
{
    const Store *graph = &checker->graph;

    for (size_t i = 0; i < checker->claims.count; i++) {
        const Claim *claim = &checker->claims.items[i];
        Quad quad = claim->quad;
        uint64_t number = member_number(store_iri(graph, quad.predicate));

        if (number > 1)
            check_member(checker, claim, number);
        else if (quad.predicate == TYPE && quad.object == STATEMENT)
            check_statement(checker, claim);
        else if (quad.predicate == TYPE && quad.object == ALT &&
                 !store_values(graph, quad.subject, FIRST_MEMBER).count)
            REPORT(checker->reporter, ALT_WITHOUT_DEFAULT, claim->place,
                   store_text(graph, quad.subject));
    }
}
