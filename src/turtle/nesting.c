#include "turtle/nesting.h"

#include "rdf/vocabulary.h"
#include "write/ntriples.h"

typedef VECTOR(TermId) Terms;

TermId first_value(const Store *store, TermId subject, TermId predicate)
{
    Quads about = store_about(store, subject);

    for (size_t i = 0; i < about.count; i++)
        if (about.items[i].predicate == predicate)
            return about.items[i].object;
    return ABSENT;
}

static void label_quoted(Nesting *nesting, Str text)
{
    if (!str_starts(text, STR("_")))
        return;

    TermId blank = table_find(&nesting->store->terms, text);
    nesting->has_blank_in_triple_term = true;
    if (blank != ABSENT)
        nesting->forms[blank] = FORM_LABELLED;
}

/* A blank node is nested if it is the object of one triple. `parents` gets that triple's subject.
 */
static void count_references(Nesting *nesting, TermId *parents)
{
    const Store *store = nesting->store;

    for (TermId term = 0; term < table_count(&store->terms); term++)
        nesting->forms[term] = store_is_blank(store, term) ? FORM_ANONYMOUS : FORM_PLAIN;
    for (size_t i = 0; i < store->quads.count; i++) {
        Quad quad = store->quads.items[i];
        Form *form = &nesting->forms[quad.object];

        if (*form != FORM_PLAIN)
            *form = *form == FORM_ANONYMOUS ? FORM_NESTED : FORM_LABELLED;
        parents[quad.object] = quad.subject;
    }
    for (TermId term = 0; term < table_count(&store->terms); term++) {
        SpeltQuad quoted = {.object = store_text(store, term)};

        while (ntriples_split_triple_term(quoted.object, &quoted)) {
            label_quoted(nesting, quoted.subject);
            label_quoted(nesting, quoted.object);
        }
    }
}

/* Climbs from each nested node until it meets one that an earlier climb, or this one, has passed.
 */
static void label_cycles(Nesting *nesting, const TermId *parents)
{
    uint32_t count = table_count(&nesting->store->terms);
    TermId *climbed_from = allocate_zeros(count, sizeof *climbed_from);

    for (TermId start = 1; start < count; start++) {
        TermId node = start;

        for (; nesting->forms[node] == FORM_NESTED && !climbed_from[node]; node = parents[node])
            climbed_from[node] = start;
        for (; nesting->forms[node] == FORM_NESTED && climbed_from[node] == start;
             node = parents[node])
            nesting->forms[node] = FORM_LABELLED;
    }
    free(climbed_from);
}

static bool is_cell_before(const Nesting *nesting, TermId cell, TermId next)
{
    return nesting->forms[cell] == FORM_NESTED && store_about(nesting->store, cell).count == 2 &&
           first_value(nesting->store, cell, nesting->rest) == next &&
           item_of_cell(nesting, cell) != ABSENT;
}

/* A proper list is found from its end. */
static void find_lists(Nesting *nesting, const TermId *parents)
{
    for (TermId last = 0; nesting->nil != ABSENT && last < table_count(&nesting->store->terms);
         last++) {
        TermId cell = last;

        if (!is_cell_before(nesting, last, nesting->nil))
            continue;
        for (; is_cell_before(nesting, parents[cell], cell); cell = parents[cell])
            nesting->forms[cell] = FORM_LATER_CELL;
        nesting->forms[cell] = FORM_LIST;
    }
}

/* Gives `object` its depth. One that would lie too deep starts a statement of its own. */
static void place_object(Nesting *nesting, TermId object, int depth, Terms *waiting)
{
    Form *form = &nesting->forms[object];

    if (*form == FORM_LATER_CELL)
        *form = FORM_LIST; /* the cell before it has got a label */
    if (*form != FORM_NESTED && *form != FORM_LIST)
        return;
    if (depth > DEEPEST_NESTING)
        *form = FORM_LABELLED;
    else
        nesting->depths[object] = (uint8_t)depth;
    PUSH(*waiting, object);
}

static void measure_depths(Nesting *nesting)
{
    Terms waiting = {0};

    for (TermId term = 0; term < table_count(&nesting->store->terms); term++)
        if (nesting->forms[term] <= FORM_ANONYMOUS && store_about(nesting->store, term).count)
            PUSH(waiting, term);
    while (waiting.count) {
        TermId node = waiting.items[--waiting.count];
        Quads about = store_about(nesting->store, node);
        int depth = nesting->depths[node] + 1;

        if (nesting->forms[node] == FORM_LIST) {
            FOR_EACH_CELL (nesting, node, cell)
                place_object(nesting, item_of_cell(nesting, cell), depth, &waiting);
        } else {
            for (size_t i = 0; i < about.count; i++)
                place_object(nesting, about.items[i].object, depth, &waiting);
        }
    }
    free(waiting.items);
}

Nesting nesting_of(const Store *store)
{
    uint32_t count = table_count(&store->terms);
    TermId *parents = allocate_zeros(count, sizeof *parents);
    Nesting nesting = {.store = store,
                       .forms = allocate_zeros(count, sizeof(Form)),
                       .depths = allocate_zeros(count, sizeof(uint8_t)),
                       .first = STORE_FIND_IRI(store, RDF_NS "first"),
                       .rest = STORE_FIND_IRI(store, RDF_NS "rest"),
                       .nil = STORE_FIND_IRI(store, RDF_NS "nil")};

    count_references(&nesting, parents);
    label_cycles(&nesting, parents);
    find_lists(&nesting, parents);
    measure_depths(&nesting);
    free(parents);
    return nesting;
}

void nesting_free(Nesting *nesting)
{
    free(nesting->forms);
    free(nesting->depths);
}
