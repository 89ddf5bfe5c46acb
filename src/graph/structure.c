#include "graph/structure.h"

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

static void check_member(Checker *checker, const Claim *claim, uint64_t number)
{
    Quad quad = claim->quad;
    Quads members = store_values(&checker->graph, quad.subject, quad.predicate);

    if (number > 1 && claim->extent == WHOLE &&
        !has_member(&checker->graph, quad.subject, number - 1))
        FINDING(checker, MEMBER_GAP, claim->place, checker_show(checker, quad.subject),
                NUMBER(number), NUMBER(number - 1));

    /* The first to be stated is noted, and the others are at fault. */
    if (members.count > 1 && !checker_is_new(checker, ORDINAL_TWICE, quad.subject, quad.predicate))
        FINDING(checker, ORDINAL_TWICE, claim->place, checker_show(checker, quad.subject),
                NUMBER(members.count), NUMBER(number));
}

void check_structure(Checker *checker)
{
    for (size_t i = 0; i < checker->claims.count; i++) {
        const Claim *claim = &checker->claims.items[i];
        Quad quad = claim->quad;
        uint64_t number = member_number(store_iri(&checker->graph, quad.predicate));

        if (number)
            check_member(checker, claim, number);
        else if (quad.predicate == TYPE && quad.object == STATEMENT)
            check_statement(checker, claim);
        else if (quad.predicate == TYPE && quad.object == ALT && claim->extent == WHOLE &&
                 !has_member(&checker->graph, quad.subject, 1))
            FINDING(checker, ALT_WITHOUT_DEFAULT, claim->place,
                    checker_show(checker, quad.subject));
    }
}
