#include "turtle/order.h"

#include "base/batches.h"
#include "rdf/vocabulary.h"

/* These predicates come first, in this order. The rest are ranked as other terms are. */
static const char *const LEADING_PREDICATES[] = {
    "<" RDF_NS "type>",
    "<" OWL_NS "onProperty>",
    "<" RDFS_NS "label>",
    "<" SKOS_NS "prefLabel>",
    "<" SKOS_NS "altLabel>",
    "<" SKOS_NS "hiddenLabel>",
    "<" OWL_NS "annotatedSource>",
    "<" OWL_NS "annotatedProperty>",
    "<" OWL_NS "annotatedTarget>",
};

/* Terms are ranked by their group, and within that by their language and their text. */
typedef enum __attribute__((packed)) {
    NAMES,
    MEMBERS,
    LITERALS,
    TRIPLE_TERMS,
    LABELS,
    BRACKETS
} Group;

typedef struct {
    Str text;
    TermId term;
    uint16_t language_size; /* of the tag that ends the text, or of the end of a very long one */
    Group group;
} Ranked;

typedef VECTOR(Ranked) Ranking;

typedef struct {
    uint64_t key;
    Quad quad;
} KeyedQuad;

typedef struct {
    Store *store;
    const Nesting *nesting;
    uint32_t *ranks; /* by term. A node in brackets compares only with those at its own depth. */
    TermId type;
    TermId leading[COUNT(LEADING_PREDICATES)];
    TermId topics[5]; /* the predicates that tell what an annotation is about */
    VECTOR(KeyedQuad) keyed;
} TurtleSorter;

static Str language_of(const Ranked *ranked)
{
    return str_from(ranked->text, ranked->text.size - ranked->language_size);
}

static int by_rank(const void *a, const void *b)
{
    const Ranked *x = a;
    const Ranked *y = b;

    if (x->group != y->group)
        return ORDER(x->group, y->group);
    if (x->group == MEMBERS && x->text.size != y->text.size)
        return ORDER(x->text.size, y->text.size);
    if ((x->language_size || y->language_size) && !str_equal(language_of(x), language_of(y)))
        return str_compare(language_of(x), language_of(y));
    return str_compare(x->text, y->text);
}

static Group group_of(const Store *store, TermId term)
{
    if (store_is_literal(store, term))
        return LITERALS;
    if (store_is_blank(store, term))
        return LABELS;
    if (store_is_triple_term(store, term))
        return TRIPLE_TERMS;
    return member_number(store_iri(store, term)) ? MEMBERS : NAMES;
}

static Ranked ranked_by_spelling(const Store *store, TermId term, Str spelling)
{
    Group group = group_of(store, term);
    Str suffix = group == LITERALS ? str_from(spelling, str_after_last(spelling, '"')) : STR("");
    size_t language_size = str_starts(suffix, STR("@")) ? MIN(suffix.size, UINT16_MAX) : 0;

    return (Ranked){spelling, term, (uint16_t)language_size, group};
}

/* Terms that compare equal get one rank. */
static void assign_ranks(TurtleSorter *sorter, const Ranking *sorted, uint32_t rank)
{
    for (size_t i = 0; i < sorted->count; i++) {
        rank += i && by_rank(&sorted->items[i - 1], &sorted->items[i]);
        sorter->ranks[sorted->items[i].term] = rank;
    }
}

static int by_key(const void *a, const void *b)
{
    return ORDER(((const KeyedQuad *)a)->key, ((const KeyedQuad *)b)->key);
}

static uint64_t key_of(const TurtleSorter *sorter, Quad quad)
{
    uint64_t predicate = 0;

    while (predicate < COUNT(sorter->leading) && sorter->leading[predicate] != quad.predicate)
        predicate++;
    if (predicate == COUNT(sorter->leading))
        predicate += sorter->ranks[quad.predicate];

    return predicate << 32 | sorter->ranks[quad.object];
}

static void sort_quads_of(TurtleSorter *sorter, TermId subject)
{
    Quad *quads = sorter->store->quads.items + sorter->store->starts[subject];
    size_t count = store_about(sorter->store, subject).count;

    sorter->keyed.count = 0;
    for (size_t i = 0; i < count; i++)
        PUSH(sorter->keyed, (KeyedQuad){key_of(sorter, quads[i]), quads[i]});
    SORT(sorter->keyed, by_key);
    for (size_t i = 0; i < count; i++)
        quads[i] = sorter->keyed.items[i].quad;
}

static void append_big_endian(Buffer *key, uint64_t number, int size)
{
    while (size--)
        buffer_push(key, (char)(number >> 8 * size));
}

/* Appends bytes that sort as the node's content does. An annotated axiom or a reified statement
 * sorts by what it is about, so that an edit of the annotation does not move it. */
static void append_content(TurtleSorter *sorter, Buffer *key, TermId node)
{
    const Nesting *nesting = sorter->nesting;
    Quads about = store_about(sorter->store, node);

    buffer_push(key, (char)nesting->forms[node]);
    if (nesting->forms[node] == FORM_LIST) {
        FOR_EACH_CELL (nesting, node, cell)
            append_big_endian(key, sorter->ranks[item_of_cell(nesting, cell)], 4);
        return;
    }
    for (size_t i = 0; nesting->forms[node] == FORM_ANONYMOUS && i < COUNT(sorter->topics); i++) {
        size_t at = 0;

        while (at < about.count && about.items[at].predicate != sorter->topics[i])
            at++;
        append_big_endian(key, at < about.count ? sorter->ranks[about.items[at].object] : 0, 4);
    }
    for (size_t i = 0; i < about.count; i++)
        append_big_endian(key, key_of(sorter, about.items[i]), 8);
}

/* Sorts the quads of the nodes at one depth, and ranks those in brackets by their content. */
static void sort_level(TurtleSorter *sorter, int depth, uint32_t first_rank)
{
    const Nesting *nesting = sorter->nesting;
    Ranking nodes = {0};
    Arena arena = {0};
    Buffer key = {0};

    for (TermId term = 0; term < table_count(&sorter->store->terms); term++) {
        if (nesting->depths[term] != depth || nesting->forms[term] == FORM_LATER_CELL)
            continue;
        sort_quads_of(sorter, term);
        if (nesting->forms[term] >= FORM_ANONYMOUS) {
            key.size = 0;
            append_content(sorter, &key, term);
            PUSH(nodes,
                 (Ranked){.text = JOIN(&arena, buffer_str(&key)), .term = term, .group = BRACKETS});
        }
    }
    SORT(nodes, by_rank);
    assign_ranks(sorter, &nodes, first_rank);
    free(nodes.items);
    arena_free(&arena);
    buffer_free(&key);
}

/* Ranks the terms that have a spelling from 1 on, and returns the next rank. */
static uint32_t rank_spelt_terms(TurtleSorter *sorter, const Str *spellings, ThreadPool *threads)
{
    Ranking terms = {0};

    for (TermId term = 0; term < table_count(&sorter->store->terms); term++)
        if (spellings[term].size)
            PUSH(terms, ranked_by_spelling(sorter->store, term, spellings[term]));
    sort_on_threads(terms.items, terms.count, sizeof *terms.items, by_rank, threads);
    assign_ranks(sorter, &terms, 1);
    free(terms.items);
    return (uint32_t)terms.count + 1;
}

/* Whether the subject stands for the document as a whole. Its types are its first quads. */
static bool is_heading(const TurtleSorter *sorter, TermId subject, const TermId *classes)
{
    Quads about = store_about(sorter->store, subject);

    for (size_t i = 0; i < about.count && about.items[i].predicate == sorter->type; i++)
        if (about.items[i].object == classes[0] || about.items[i].object == classes[1])
            return true;
    return false;
}

/* By term: its owl:annotatedSource if it has just one, and else itself. The store must still be in
 * the order of its index. */
static TermId *annotated_sources(const Store *store)
{
    TermId predicate = STORE_FIND_IRI(store, OWL_NS "annotatedSource");
    TermId *sources = allocate_zeros(table_count(&store->terms), sizeof *sources);

    for (TermId term = 0; term < table_count(&store->terms); term++) {
        Quads values = predicate == ABSENT ? (Quads){0} : store_values(store, term, predicate);

        sources[term] = values.count == 1 ? values.items[0].object : term;
    }
    return sources;
}

/* The subject that this one's statement follows, or else itself. An annotation of an annotation
 * follows what that is about. */
static TermId leader_of(const TurtleSorter *sorter, const TermId *sources, TermId subject)
{
    TermId leader = subject;

    for (int i = 0; i < DEEPEST_NESTING; i++)
        leader = sources[leader];
    return sorter->nesting->forms[leader] <= FORM_LABELLED ? leader : subject;
}

static Subjects sort_subjects(TurtleSorter *sorter, const TermId *sources)
{
    const Store *store = sorter->store;
    TermId headings[] = {STORE_FIND_IRI(store, OWL_NS "Ontology"),
                         STORE_FIND_IRI(store, SKOS_NS "ConceptScheme")};
    Subjects subjects = {0};

    /* The ranks have served the quads. Now those of headings become the lowest. */
    for (TermId term = 0; term < table_count(&store->terms); term++)
        if (!is_heading(sorter, term, headings))
            sorter->ranks[term] |= 1U << 31;
    sorter->keyed.count = 0;
    for (TermId term = 0; term < table_count(&store->terms); term++) {
        if (sorter->nesting->forms[term] > FORM_ANONYMOUS || !store_about(store, term).count)
            continue;

        TermId leader = leader_of(sorter, sources, term);
        uint64_t key =
            (uint64_t)sorter->ranks[leader] << 32 | (leader == term ? 0 : sorter->ranks[term]);
        PUSH(sorter->keyed, (KeyedQuad){key, {.subject = term}});
    }
    SORT(sorter->keyed, by_key);
    for (size_t i = 0; i < sorter->keyed.count; i++)
        PUSH(subjects, sorter->keyed.items[i].quad.subject);
    return subjects;
}

Subjects turtle_sort(Store *store, const Nesting *nesting, const Str *spellings,
                     ThreadPool *threads)
{
    TurtleSorter sorter = {.store = store,
                           .nesting = nesting,
                           .ranks = allocate_zeros(table_count(&store->terms), sizeof(uint32_t)),
                           .type = STORE_FIND_IRI(store, RDF_NS "type"),
                           .topics = {STORE_FIND_IRI(store, OWL_NS "annotatedSource"),
                                      STORE_FIND_IRI(store, OWL_NS "annotatedProperty"),
                                      STORE_FIND_IRI(store, OWL_NS "annotatedTarget"),
                                      STORE_FIND_IRI(store, RDF_NS "subject"),
                                      STORE_FIND_IRI(store, RDF_NS "predicate")}};
    uint32_t next_rank = rank_spelt_terms(&sorter, spellings, threads);
    TermId *sources = annotated_sources(store);

    for (size_t i = 0; i < COUNT(sorter.leading); i++)
        sorter.leading[i] = table_find(&store->terms, str_of(LEADING_PREDICATES[i]));

    for (int depth = DEEPEST_NESTING; depth >= 0; depth--)
        sort_level(&sorter, depth, next_rank);

    Subjects subjects = sort_subjects(&sorter, sources);
    free(sources);
    free(sorter.ranks);
    free(sorter.keyed.items);
    return subjects;
}
