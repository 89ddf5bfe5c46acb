#include "graph/stable.h"

#include "base/batches.h"
#include "graph/digest.h"
#include "graph/rdfc.h"
#include "graph/tree.h"
#include "write/ntriples.h"

/* Of a hash, in a label. Groups that share these are numbered, so a collision does no harm. */
#define DIGITS_SHOWN 12

TUNING_SIZE(GROUPS_PER_BATCH, 256, 1);

/* A quad with a blank node, and the term that stands for that node's group. */
typedef struct {
    TermId group;
    Quad quad;
} Mention;

typedef struct {
    Digest digest;
    const Mention *mentions;
    size_t count;
    bool has_lookalikes; /* as far as is known */
} Group;

/* What the threads share. Each writes only to its own groups, and the labels of their nodes. */
typedef struct {
    const Store *store;
    VECTOR(Group) groups;
    uint32_t *labels; /* by term: a blank node's number within its group, or else ABSENT */
    _Atomic int64_t steps_left;
    bool spares_trees; /* a tree gets only its own share of the steps */
} Labelling;

/* Labels one batch of groups. */
typedef struct {
    Labelling *shared;
    Store alone;            /* one group */
    VECTOR(TermId) origins; /* of the terms in `alone` */
    Buffer text;
    VECTOR(Str) lines;
} Labeller;

typedef VECTOR(Mention) Mentions;

static TermId find_group(TermId *parents, TermId term)
{
    while (parents[term] != term)
        term = parents[term] = parents[parents[term]];
    return term;
}

static int by_group(const void *a, const void *b)
{
    return ORDER(((const Mention *)a)->group, ((const Mention *)b)->group);
}

static Mentions mentions_by_group(const Store *store)
{
    TermId *parents = allocate_zeros(table_count(&store->terms), sizeof *parents);
    Mentions mentions = {0};

    for (TermId term = 0; term < table_count(&store->terms); term++)
        parents[term] = term;
    for (size_t i = 0; i < store->quads.count; i++) {
        Quad quad = store->quads.items[i];
        bool has_subject = store_is_blank(store, quad.subject);
        bool has_object = store_is_blank(store, quad.object);

        if (has_subject && has_object) {
            TermId other = find_group(parents, quad.object);

            parents[other] = find_group(parents, quad.subject);
        }
        if (has_subject || has_object)
            PUSH(mentions, (Mention){has_subject ? quad.subject : quad.object, quad});
    }
    for (size_t i = 0; i < mentions.count; i++)
        mentions.items[i].group = find_group(parents, mentions.items[i].group);
    SORT(mentions, by_group);
    free(parents);
    return mentions;
}

static TermId copy_term(Labeller *labeller, TermId term)
{
    TermId copy = store_copy_term(&labeller->alone, labeller->shared->store, term);

    if (copy == labeller->origins.count)
        PUSH(labeller->origins, term);
    return copy;
}

/* Copies a group into `alone`, where the terms of `first` get the first numbers. */
static void copy_group(Labeller *labeller, const Group *group, const TermId *first, size_t count)
{
    Store *alone = &labeller->alone;

    table_clear(&alone->terms);
    alone->quads.count = labeller->origins.count = 0;
    copy_term(labeller, 0);
    for (size_t i = 0; i < count; i++)
        copy_term(labeller, first[i]);
    for (size_t i = 0; i < group->count; i++) {
        Quad quad = group->mentions[i].quad;

        quad.subject = copy_term(labeller, quad.subject);
        quad.predicate = copy_term(labeller, quad.predicate);
        quad.object = copy_term(labeller, quad.object);
        quad.graph = copy_term(labeller, quad.graph);
        PUSH(alone->quads, quad);
    }
    store_index(alone);
}

/* RDFC-1.0 takes more or fewer steps by the order of the nodes. So that equal trees fare alike,
 * this copies the group again in the order of its `labels`. A node's term is then its label
 * plus one. */
static void put_tree_in_order(Labeller *labeller, const Group *group, const uint32_t *labels)
{
    TermId *order = allocate_zeros(labeller->origins.count, sizeof *order);
    size_t count = 0;

    for (size_t i = 0; i < labeller->origins.count; i++) {
        if (labels[i] != ABSENT) {
            order[labels[i]] = labeller->origins.items[i];
            count++;
        }
    }
    copy_group(labeller, group, order, count);
    free(order);
}

/* A group takes the same number of steps on any thread, so whether they run out does not depend on
 * the order of the groups. */
static void label_lookalikes(Labeller *labeller, const Group *group, uint32_t *labels)
{
    Labelling *shared = labeller->shared;
    const Store *alone = &labeller->alone;
    bool is_tree = tree_label(alone, labels);

    if (is_tree)
        put_tree_in_order(labeller, group, labels);
    if (is_tree && shared->spares_trees) {
        if (!rdfc_label(alone, NULL, labels, &(int64_t){STEPS_PER_QUAD * (int64_t)group->count}))
            for (TermId term = 0; term < labeller->origins.count; term++)
                labels[term] = store_is_blank(alone, term) ? term - 1 : ABSENT;
        return;
    }

    int64_t steps_before = shared->steps_left;
    int64_t steps_left = steps_before;
    rdfc_label(alone, NULL, labels, &steps_left);
    shared->steps_left -= steps_before - steps_left;
}

static void label_alone(Labeller *labeller, Group *group)
{
    copy_group(labeller, group, NULL, 0);

    /* A group in which no two nodes look alike takes no steps. */
    uint32_t *labels = allocate_zeros(labeller->origins.count, sizeof *labels);
    if (!group->has_lookalikes)
        group->has_lookalikes = !rdfc_label(&labeller->alone, NULL, labels, &(int64_t){0});
    if (group->has_lookalikes)
        label_lookalikes(labeller, group, labels);
    for (size_t i = 0; i < labeller->origins.count; i++)
        if (labels[i] != ABSENT)
            labeller->shared->labels[labeller->origins.items[i]] = labels[i];
    free(labels);
}

/* A blank node is its bare number, which no other term could be. */
static Str text_within_group(const Labeller *labeller, TermId term, Digits *digits)
{
    uint32_t label = labeller->shared->labels[term];

    return label == ABSENT ? store_text(labeller->shared->store, term) : str_number(digits, label);
}

static Digest hash_group(Labeller *labeller, const Group *group)
{
    Buffer *text = &labeller->text;

    text->size = labeller->lines.count = 0;
    for (size_t i = 0; i < group->count; i++) {
        Quad quad = group->mentions[i].quad;
        size_t start = text->size;

        append_quad_line(text, text_within_group(labeller, quad.subject, &(Digits){{0}}),
                         store_text(labeller->shared->store, quad.predicate),
                         text_within_group(labeller, quad.object, &(Digits){{0}}),
                         store_text(labeller->shared->store, quad.graph));
        PUSH(labeller->lines, (Str){NULL, text->size - start});
    }
    return digest_of_sorted(text, labeller->lines.items, labeller->lines.count);
}

static void label_batch(void *context, ItemBatch *batch)
{
    Labelling *shared = context;
    Labeller labeller = {.shared = shared, .alone = store_make()};

    for (size_t i = 0; i < batch->count && shared->steps_left >= 0; i++) {
        Group *group = &shared->groups.items[batch->first + i];

        label_alone(&labeller, group);
        group->digest = hash_group(&labeller, group);
    }
    store_free(&labeller.alone);
    buffer_free(&labeller.text);
    free(labeller.origins.items);
    free(labeller.lines.items);
}

/* Returns whether the steps have lasted. */
static bool label_groups(Labelling *labelling, bool spares_trees, ThreadPool *threads)
{
    labelling->spares_trees = spares_trees;
    labelling->steps_left = rdfc_work_limit(labelling->store);
    loop_in_batches(&(BatchLoop){.work = label_batch,
                                 .finish = NULL,
                                 .context = labelling,
                                 .batch_size = GROUPS_PER_BATCH},
                    labelling->groups.count, threads);
    return labelling->steps_left >= 0;
}

static int by_digest(const void *a, const void *b)
{
    return memcmp(&((const Group *)a)->digest, &((const Group *)b)->digest, sizeof(Digest));
}

/* Names the nodes of a group after `start`, and takes them out of `labels`. */
static void name_group(const Group *group, Str start, uint32_t *labels, Str *texts, Arena *arena)
{
    for (size_t i = 0; i < 2 * group->count; i++) {
        TermId term =
            i % 2 ? group->mentions[i / 2].quad.object : group->mentions[i / 2].quad.subject;

        if (labels[term] != ABSENT)
            texts[term] = JOIN(arena, STR("_:g"), start, STR("n"), NUMBER(labels[term]));
        labels[term] = ABSENT;
    }
}

/* Twins are interchangeable, so it does not matter which of them gets which number. */
static void name_groups(Labelling *labelling, Str *texts, Arena *arena)
{
    const Group *groups = labelling->groups.items;
    Buffer start = {0};

    SORT(labelling->groups, by_digest);
    for (size_t i = 0, twin = 0; i < labelling->groups.count; i++) {
        bool is_twin = i && !memcmp(&groups[i].digest, &groups[i - 1].digest, DIGITS_SHOWN / 2);

        twin = is_twin ? twin + 1 : 0;
        start.size = 0;
        append_digest(&start, &groups[i].digest);
        start.size = DIGITS_SHOWN;
        if (twin)
            APPEND(&start, STR("t"), NUMBER(twin));
        name_group(&groups[i], buffer_str(&start), labelling->labels, texts, arena);
    }
    buffer_free(&start);
}

static bool mentions_any(const Group *group, const bool *is_wanted)
{
    for (size_t i = 0; i < group->count; i++)
        if (is_wanted[group->mentions[i].quad.subject] || is_wanted[group->mentions[i].quad.object])
            return true;
    return false;
}

/* If `is_wanted` is given, the groups without such a node are left out, and trees are spared from
 * the start. */
static bool label(const Store *store, const bool *is_wanted, ThreadPool *threads, Str *texts,
                  Arena *arena)
{
    Labelling labelling = {.store = store,
                           .labels = allocate_zeros(table_count(&store->terms), sizeof(uint32_t))};
    Mentions mentions = mentions_by_group(store);

    for (TermId term = 0; term < table_count(&store->terms); term++)
        labelling.labels[term] = ABSENT;
    for (size_t first = 0, end = 0; first < mentions.count; first = end) {
        while (end < mentions.count && mentions.items[end].group == mentions.items[first].group)
            end++;

        Group group = {.mentions = &mentions.items[first], .count = end - first};
        if (!is_wanted || mentions_any(&group, is_wanted))
            PUSH(labelling.groups, group);
    }

    bool is_labelled = (!is_wanted && label_groups(&labelling, false, threads)) ||
                       label_groups(&labelling, true, threads);
    name_groups(&labelling, texts, arena);
    free(labelling.groups.items);
    free(labelling.labels);
    free(mentions.items);
    return is_labelled;
}

bool stable_label(const Store *store, ThreadPool *threads, Str *texts, Arena *arena)
{
    return label(store, NULL, threads, texts, arena);
}

bool stable_label_some(const Store *store, const bool *is_wanted, ThreadPool *threads, Str *texts,
                       Arena *arena)
{
    return label(store, is_wanted, threads, texts, arena);
}
