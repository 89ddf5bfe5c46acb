#include "graph/stable.h"

#include "graph/digest.h"
#include "graph/rdfc.h"
#include "write/ntriples.h"

/* Of a hash, in a label. Groups that share these are numbered, so a collision does no harm. */
#define DIGITS_SHOWN 12

/* A quad with a blank node, and the term that stands for that node's group. */
typedef struct {
    TermId group;
    Quad quad;
} Mention;

typedef struct {
    Digest digest;
    const Mention *mentions;
    size_t count;
} Group;

typedef struct {
    const Store *store;
    uint32_t *labels; /* by term, within its group */
    int64_t steps_left;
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
    TermId copy = store_copy_term(&labeller->alone, labeller->store, term);

    if (copy == labeller->origins.count)
        PUSH(labeller->origins, term);
    return copy;
}

static bool label_alone(Labeller *labeller, const Group *group)
{
    Store *alone = &labeller->alone;

    table_clear(&alone->terms);
    alone->quads.count = labeller->origins.count = 0;
    for (size_t i = 0; i < group->count; i++) {
        Quad quad = group->mentions[i].quad;

        quad.subject = copy_term(labeller, quad.subject);
        quad.predicate = copy_term(labeller, quad.predicate);
        quad.object = copy_term(labeller, quad.object);
        quad.graph = copy_term(labeller, quad.graph);
        PUSH(alone->quads, quad);
    }
    store_index(alone);

    uint32_t *labels = allocate_zeros(labeller->origins.count, sizeof *labels);
    bool is_labelled = rdfc_label(alone, labels, &labeller->steps_left);
    for (size_t i = 0; i < labeller->origins.count; i++)
        labeller->labels[labeller->origins.items[i]] = labels[i];
    free(labels);
    return is_labelled;
}

/* A blank node is its bare number, which no other term could be. */
static Str text_within_group(const Labeller *labeller, TermId term, Digits *digits)
{
    uint32_t label = labeller->labels[term];

    return label == ABSENT ? store_text(labeller->store, term) : str_number(digits, label);
}

static Digest hash_group(Labeller *labeller, const Group *group)
{
    Buffer *text = &labeller->text;

    text->size = labeller->lines.count = 0;
    for (size_t i = 0; i < group->count; i++) {
        Quad quad = group->mentions[i].quad;
        size_t start = text->size;

        append_quad_line(text, text_within_group(labeller, quad.subject, &(Digits){{0}}),
                         store_text(labeller->store, quad.predicate),
                         text_within_group(labeller, quad.object, &(Digits){{0}}),
                         store_text(labeller->store, quad.graph));
        PUSH(labeller->lines, (Str){NULL, text->size - start});
    }
    return digest_of_sorted(text, labeller->lines.items, labeller->lines.count);
}

static int by_digest(const void *a, const void *b)
{
    return memcmp(&((const Group *)a)->digest, &((const Group *)b)->digest, sizeof(Digest));
}

/* Twins are interchangeable, so it does not matter which of them gets which number. */
static void name_group(Labeller *labeller, const Group *group, size_t twin, Str *texts,
                       Arena *arena)
{
    Buffer *start = &labeller->text;

    start->size = 0;
    append_digest(start, &group->digest);
    start->size = DIGITS_SHOWN;
    if (twin)
        APPEND(start, STR("t"), NUMBER(twin));
    for (size_t i = 0; i < 2 * group->count; i++) {
        TermId term =
            i % 2 ? group->mentions[i / 2].quad.object : group->mentions[i / 2].quad.subject;

        if (labeller->labels[term] != ABSENT)
            texts[term] = JOIN(arena, STR("_:g"), buffer_str(start), STR("n"),
                               NUMBER(labeller->labels[term]));
        labeller->labels[term] = ABSENT;
    }
}

bool stable_label(const Store *store, Str *texts, Arena *arena)
{
    Labeller labeller = {store, allocate_zeros(table_count(&store->terms), sizeof(uint32_t)),
                         rdfc_work_limit(store), store_make()};
    Mentions mentions = mentions_by_group(store);
    VECTOR(Group) groups = {0};
    bool is_labelled = true;

    for (size_t i = 0; i < mentions.count && is_labelled;) {
        Group group = {.mentions = &mentions.items[i]};

        for (; i < mentions.count && mentions.items[i].group == group.mentions->group; i++)
            group.count++;
        is_labelled = label_alone(&labeller, &group);
        group.digest = hash_group(&labeller, &group);
        PUSH(groups, group);
    }
    SORT(groups, by_digest);
    for (size_t i = 0, twin = 0; i < groups.count; i++) {
        bool is_twin =
            i && !memcmp(&groups.items[i].digest, &groups.items[i - 1].digest, DIGITS_SHOWN / 2);

        twin = is_twin ? twin + 1 : 0;
        name_group(&labeller, &groups.items[i], twin, texts, arena);
    }
    store_free(&labeller.alone);
    buffer_free(&labeller.text);
    free(labeller.labels);
    free(labeller.origins.items);
    free(labeller.lines.items);
    free(mentions.items);
    free(groups.items);
    return is_labelled;
}
