#include "graph/canonical.h"

#include "base/batches.h"
#include "graph/rdfc.h"
#include "graph/stable.h"

/* A long term may stand in many lines. So the number of lines in a batch, times the size of the
 * longest term, stays within this. */
TUNING_SIZE(BATCH_BYTES, 4 * MIB, 1);

typedef struct {
    Str text;
    TermId term;
} Spelling;

typedef VECTOR(Spelling) Spellings;

/* Sorts the terms that are no blank nodes, while another thread labels those that are. */
typedef struct {
    Task task;
    const Store *store;
    Spellings spellings;
} Sorter;

typedef struct {
    const Quad *quads;
    const Spelling *spellings; /* by term */
    Writer *writer;
} Printer;

static bool hides_blank(const Term *term)
{
    for (; term->kind == TRIPLE_TERM; term = term->triple->object)
        if (term->triple->subject->kind == BLANK || term->triple->object->kind == BLANK)
            return true;
    return false;
}

static Status gather(Sink *sink, const Triple *triple)
{
    const Gatherer *gatherer = (Gatherer *)sink;

    if (hides_blank(triple->object))
        return report_plain(gatherer->reporter, BLANK_IN_TRIPLE_TERM, triple->place);
    return gatherer->store->sink.take(&gatherer->store->sink, triple);
}

Gatherer gatherer_make(Store *store, Str graph, Reporter *reporter)
{
    Term name = iri_term(graph);

    store->graph = graph.size ? store_intern(store, &name) : 0;
    return (Gatherer){{.take = gather}, store, reporter};
}

/* Numbers the terms in the order of their text. Lines then sort as their numbers do, because the
 * space after a term comes before anything that could continue it. */
static void renumber(Store *store, const Spelling *spellings)
{
    uint32_t *ranks = allocate_zeros(table_count(&store->terms), sizeof *ranks);

    for (uint32_t rank = 0; rank < table_count(&store->terms); rank++)
        ranks[spellings[rank].term] = rank;
    for (size_t i = 0; i < store->quads.count; i++) {
        Quad *quad = &store->quads.items[i];

        *quad = (Quad){ranks[quad->subject], ranks[quad->predicate], ranks[quad->object],
                       ranks[quad->graph]};
    }
    store_index(store);
    free(ranks);
}

static void spell_quads(void *context, ItemBatch *batch)
{
    const Printer *printer = context;
    const Spelling *spellings = printer->spellings;

    for (size_t i = 0; i < batch->count; i++) {
        const Quad *quad = &printer->quads[batch->first + i];
        SpeltQuad spelt = {spellings[quad->subject].text, spellings[quad->predicate].text,
                           spellings[quad->object].text, spellings[quad->graph].text};

        ntriples_append_spelt_line(&batch->result, spelt, &printer->writer->style);
    }
}

static Status write_lines(void *context, const ItemBatch *batch)
{
    return writer_add_lines(((Printer *)context)->writer, buffer_str(&batch->result), batch->count);
}

static Status write_quads(const Store *store, const Spelling *spellings, ThreadPool *threads,
                          Writer *writer)
{
    Printer printer = {store->quads.items, spellings, writer};
    size_t longest = 4 * KIB;

    for (TermId term = 0; term < table_count(&store->terms); term++)
        longest = MAX(longest, spellings[term].text.size);

    BatchLoop loop = {.work = spell_quads,
                      .finish = write_lines,
                      .context = &printer,
                      .batch_size = MAX(1, BATCH_BYTES / longest)};
    return loop_in_batches(&loop, store->quads.count, threads);
}

static void sort_other_terms(Task *task)
{
    Sorter *sorter = (Sorter *)task;

    for (TermId term = 0; term < table_count(&sorter->store->terms); term++)
        if (!store_is_blank(sorter->store, term))
            PUSH(sorter->spellings, (Spelling){store_text(sorter->store, term), term});
    SORT(sorter->spellings, str_compare_items);
}

/* A label starts with "_", so blank nodes sort after all other terms. */
static Spellings sort_blanks(const Store *store, const Str *labels, ThreadPool *threads)
{
    Spellings blanks = {0};

    for (TermId term = 0; term < table_count(&store->terms); term++)
        if (store_is_blank(store, term))
            PUSH(blanks,
                 (Spelling){labels[term].size ? labels[term] : store_text(store, term), term});
    sort_on_threads(blanks.items, blanks.count, sizeof *blanks.items, str_compare_items, threads);
    return blanks;
}

static bool label_by_rdfc(const Store *store, ThreadPool *threads, Str *texts, Arena *arena)
{
    uint32_t *labels = allocate_zeros(table_count(&store->terms), sizeof *labels);
    bool is_labelled = rdfc_label(store, threads, labels, &(int64_t){rdfc_work_limit(store)});

    for (TermId term = 0; term < table_count(&store->terms); term++)
        if (labels[term] != ABSENT)
            texts[term] = JOIN(arena, STR("_:c14n"), NUMBER(labels[term]));
    free(labels);
    return is_labelled;
}

Status canonical_write(Store *store, bool is_stable, ThreadPool *threads, Writer *writer,
                       Reporter *reporter)
{
    Str *labels = allocate_zeros(table_count(&store->terms), sizeof *labels);
    Sorter sorter = {.task = {.run = sort_other_terms}, .store = store};
    Queue queue = {.threads = threads};
    Arena arena = {0};

    queue_submit(&queue, &sorter.task);
    store_index(store);

    bool is_labelled = (is_stable ? stable_label : label_by_rdfc)(store, threads, labels, &arena);
    bool has_stable_form =
        !is_labelled && !is_stable && stable_label(store, threads, labels, &arena);
    Spellings blanks = sort_blanks(store, labels, threads);
    queue_take(&queue);
    for (size_t i = 0; i < blanks.count; i++)
        PUSH(sorter.spellings, blanks.items[i]);
    free(blanks.items);
    free(labels);
    renumber(store, sorter.spellings.items);

    Status status =
        is_labelled
            ? write_quads(store, sorter.spellings.items, threads, writer)
            : report(reporter,
                     (Message){.problem = TOO_SYMMETRIC,
                               .advice = has_stable_form
                                             ? STR("--canonical=stable can label this graph")
                                             : STR("")});
    arena_free(&arena);
    free(sorter.spellings.items);
    return status;
}
