#include "graph/infer.h"

#include "graph/schema.h"
#include "write/ntriples.h"

/* Stand-ins for the terms of the given triple, where the schema does not know them. */
#define GIVEN_SUBJECT (ABSENT - 1)
#define GIVEN_OBJECT ABSENT

static TermId look_up(Inferrer *inferrer, const Term *term)
{
    if (term->kind != IRI)
        return ABSENT;
    inferrer->scratch.size = 0;
    ntriples_append_term(&inferrer->scratch, term);
    return table_find(&inferrer->schema->terms, buffer_str(&inferrer->scratch));
}

static void add(Inferrer *inferrer, TermId subject, TermId predicate, TermId object)
{
    Quad fact = {subject, predicate, object, 0};

    if (table_add(&inferrer->seen, BYTES_OF(fact)))
        PUSH(inferrer->facts, fact);
}

static bool is_hierarchy(TermId predicate)
{
    return is_either(predicate, SUBCLASS_OF) || is_either(predicate, SUBPROPERTY_OF);
}

/* One step of the rules rdfs2, 3, 5, 7, 9 and 11. In 1999, domain and range only constrain. */
static void derive(Inferrer *inferrer, Quad fact, const Triple *given)
{
    Quads rules = store_about(inferrer->schema, fact.predicate);

    for (const Quad *rule = rules.items; rule < rules.items + rules.count; rule++) {
        if (is_either(rule->predicate, SUBPROPERTY_OF))
            add(inferrer, fact.subject, rule->object, fact.object);
        else if (rule->predicate == DOMAIN)
            add(inferrer, fact.subject, TYPE, rule->object);
        else if (rule->predicate == RANGE &&
                 (fact.object != GIVEN_OBJECT || is_resource(given->object)))
            add(inferrer, fact.object, TYPE, rule->object);
    }
    if ((fact.predicate != TYPE && !is_hierarchy(fact.predicate)) || fact.object == GIVEN_OBJECT)
        return;

    TermId upward = is_either(fact.predicate, SUBPROPERTY_OF) ? SUBPROPERTY_OF : SUBCLASS_OF;
    rules = store_about(inferrer->schema, fact.object);
    for (const Quad *rule = rules.items; rule < rules.items + rules.count; rule++)
        if (is_either(rule->predicate, upward))
            add(inferrer, fact.subject, fact.predicate, rule->object);
}

/* The schema's blank nodes lead on to other classes, but mean nothing in the output. */
static Status pass_on(Inferrer *inferrer, Quad fact, const Triple *given)
{
    TermId ids[] = {fact.subject, fact.predicate, fact.object};
    Term terms[COUNT(ids)];

    for (size_t i = 0; i < COUNT(ids); i++) {
        if (ids[i] >= GIVEN_SUBJECT)
            terms[i] = ids[i] == GIVEN_SUBJECT ? *given->subject : *given->object;
        else
            terms[i] = iri_term(store_iri(inferrer->schema, ids[i]));
        if (ids[i] < GIVEN_SUBJECT && !terms[i].text.size)
            return OK;
    }
    if (is_hierarchy(fact.predicate) && str_equal(terms[0].text, terms[2].text))
        return OK;
    return inferrer->next->take(inferrer->next,
                                &(Triple){&terms[0], &terms[1], &terms[2], given->place});
}

static Status infer(Sink *sink, const Triple *triple)
{
    Inferrer *inferrer = (Inferrer *)sink;
    TermId predicate = look_up(inferrer, triple->predicate);

    TRY(inferrer->next->take(inferrer->next, triple));
    if (predicate == ABSENT)
        return OK;
    inferrer->facts.count = 0;
    table_clear(&inferrer->seen);
    add(inferrer, GIVEN_SUBJECT, predicate, look_up(inferrer, triple->object));
    for (size_t i = 0; i < inferrer->facts.count; i++) {
        if (i)
            TRY(pass_on(inferrer, inferrer->facts.items[i], triple));
        derive(inferrer, inferrer->facts.items[i], triple);
    }
    return OK;
}

static void pass_prefix(Sink *sink, Declaration declaration)
{
    Sink *next = ((Inferrer *)sink)->next;

    next->take_prefix(next, declaration);
}

Inferrer inferrer_make(const Store *schema, Sink *next)
{
    return (Inferrer){
        .sink = {.take = infer, .take_prefix = next->take_prefix ? pass_prefix : NULL},
        .next = next,
        .schema = schema};
}

void inferrer_free(Inferrer *inferrer)
{
    free(inferrer->facts.items);
    table_free(&inferrer->seen);
    buffer_free(&inferrer->scratch);
}
