#include "graph/store.h"

#include "write/ntriples.h"

static Str render(Store *store, const Term *term)
{
    store->scratch.size = 0;
    ntriples_append_term(&store->scratch, term);
    return buffer_str(&store->scratch);
}

TermId store_intern(Store *store, const Term *term)
{
    return table_intern(&store->terms, render(store, term));
}

static Status keep(Sink *sink, const Triple *triple)
{
    Store *store = (Store *)sink;
    TermId subject = store->quads.count ? store->quads.items[store->quads.count - 1].subject : 0;
    Str text = render(store, triple->subject);

    if (!str_equal(text, store_text(store, subject)))
        subject = table_intern(&store->terms, text);

    TermId predicate = store_intern(store, triple->predicate);
    TermId object = store_intern(store, triple->object);
    PUSH(store->quads, (Quad){subject, predicate, object, store->graph});
    return OK;
}

/* The key is the source, the prefix, a space and the namespace. */
static void keep_prefix(Sink *sink, Declaration declaration)
{
    Store *store = (Store *)sink;

    store->scratch.size = 0;
    buffer_push(&store->scratch, (char)declaration.source);
    APPEND(&store->scratch, declaration.prefix, STR(" "), declaration.namespace_iri);
    table_add(&store->declarations, buffer_str(&store->scratch));
}

Declaration store_declaration(const Store *store, uint32_t number)
{
    Str key = table_key(&store->declarations, number);
    Str rest = str_from(key, 1);
    Str prefix = str_split(&rest, ' ');

    return (Declaration){prefix, rest, (PrefixSource)key.data[0]};
}

Store store_make(void)
{
    Store store = {.sink = {.take = keep, .take_prefix = keep_prefix}};

    table_add(&store.terms, STR(""));
    return store;
}

void store_free(Store *store)
{
    table_free(&store->terms);
    table_free(&store->declarations);
    free(store->quads.items);
    free(store->starts);
    buffer_free(&store->scratch);
}

Str store_iri(const Store *store, TermId term)
{
    Str text = store_text(store, term);

    if (!str_starts(text, STR("<")) || store_is_triple_term(store, term))
        return STR("");
    return (Str){text.data + 1, text.size - 2};
}

static int compare_rest(const void *a, const void *b)
{
    const Quad *x = a;
    const Quad *y = b;

    if (x->predicate != y->predicate)
        return ORDER(x->predicate, y->predicate);
    return x->object != y->object ? ORDER(x->object, y->object) : ORDER(x->graph, y->graph);
}

/* A counting sort by subject, then a sort of each subject's few quads. */
void store_index(Store *store)
{
    size_t term_count = table_count(&store->terms);
    size_t *starts = allocate_zeros(term_count + 2, sizeof *starts);
    Quad *sorted = allocate_zeros(store->quads.count, sizeof *sorted);
    size_t kept = 0;

    for (size_t i = 0; i < store->quads.count; i++)
        starts[store->quads.items[i].subject + 2]++;
    for (size_t term = 2; term < term_count + 2; term++)
        starts[term] += starts[term - 1];
    for (size_t i = 0; i < store->quads.count; i++)
        sorted[starts[store->quads.items[i].subject + 1]++] = store->quads.items[i];
    for (size_t term = 0; term < term_count; term++) {
        size_t first = starts[term];

        sort(sorted + first, starts[term + 1] - first, sizeof *sorted, compare_rest);
        starts[term] = kept;
        for (size_t i = first; i < starts[term + 1]; i++)
            if (i == first || compare_rest(&sorted[i], &sorted[kept - 1]))
                sorted[kept++] = sorted[i];
    }
    starts[term_count] = kept;
    free(store->quads.items);
    free(store->starts);
    store->quads.items = sorted;
    store->quads.count = store->quads.capacity = kept;
    store->starts = starts;
}

Quads store_about(const Store *store, TermId subject)
{
    size_t start = store->starts[subject];

    return (Quads){store->quads.items + start, store->starts[subject + 1] - start};
}

static size_t count_before(Quads quads, TermId predicate)
{
    size_t low = 0;

    for (size_t high = quads.count; low < high;) {
        size_t middle = low + (high - low) / 2;

        if (quads.items[middle].predicate < predicate)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

Quads store_values(const Store *store, TermId subject, TermId predicate)
{
    Quads all = store_about(store, subject);
    size_t first = count_before(all, predicate);

    return (Quads){all.items + first, count_before(all, predicate + 1) - first};
}
