#include "graph/rdfc.h"

#include "base/batches.h"
#include "graph/digest.h"
#include "write/ntriples.h"

/* A step is about one block of SHA-256. */
#define FREE_STEPS 20000000
#define MOST_DEPTH 5000

#define UNLABELLED UINT32_MAX

typedef struct {
    Digest first_degree;
    uint32_t canonical, temporary;
    size_t first_mention, mention_count;
} Blank;

typedef struct {
    Digest hash;
    uint32_t blank;
} Hashed;

typedef VECTOR(uint32_t) Blanks;

/* The temporary issuer is the one stack `issued`, cut back where the text would use a copy. */
typedef struct {
    const Store *store;
    uint32_t *blank_of; /* by term, or ABSENT */
    VECTOR(Blank) blanks;
    const Quad **mentions;
    Blanks issued;
    uint32_t canonical_count;
    int64_t steps_left;
    Buffer text;
    VECTOR(Str) lines;
} State;

static Digest hash_n_degree(State *state, uint32_t reference, int depth);

static int compare_hashes(const Hashed *a, const Hashed *b)
{
    return memcmp(a->hash.bytes, b->hash.bytes, sizeof a->hash.bytes);
}

static int by_hash(const void *a, const void *b)
{
    int order = compare_hashes(a, b);

    return order ? order : ORDER(((const Hashed *)a)->blank, ((const Hashed *)b)->blank);
}

/* How many of the sorted items share the hash of the first. */
static size_t group_size(const Hashed *items, size_t count)
{
    size_t size = 1;

    while (size < count && compare_hashes(&items[0], &items[size]) == 0)
        size++;
    return size;
}

/* The blank node to quads map. The first round counts, the second fills in. */
static void map_mentions(State *state)
{
    const Store *store = state->store;
    size_t total = 0;

    for (int round = 0; round < 2; round++) {
        for (size_t i = 0; i < store->quads.count; i++) {
            const Quad *quad = &store->quads.items[i];
            uint32_t ends[] = {state->blank_of[quad->subject], state->blank_of[quad->object]};

            for (size_t end = ends[0] == ends[1]; end < 2; end++) {
                Blank *blank = ends[end] == ABSENT ? NULL : &state->blanks.items[ends[end]];

                if (blank && round == 0)
                    blank->mention_count++;
                else if (blank)
                    state->mentions[--blank->first_mention] = quad;
            }
        }
        for (size_t i = 0; round == 0 && i < state->blanks.count; i++)
            state->blanks.items[i].first_mention = total += state->blanks.items[i].mention_count;
        if (round == 0)
            state->mentions = allocate_zeros(total, sizeof(Quad *));
    }
}

static Str anonymous(const State *state, TermId term, uint32_t reference)
{
    if (state->blank_of[term] == ABSENT)
        return store_text(state->store, term);
    return state->blank_of[term] == reference ? STR("_:a") : STR("_:z");
}

/* Section 4.6. */
static Digest hash_first_degree(State *state, uint32_t reference)
{
    const Blank *blank = &state->blanks.items[reference];
    Buffer *text = &state->text;

    text->size = state->lines.count = 0;
    for (size_t i = 0; i < blank->mention_count; i++) {
        const Quad *quad = state->mentions[blank->first_mention + i];
        size_t start = text->size;

        append_quad_line(text, anonymous(state, quad->subject, reference),
                         store_text(state->store, quad->predicate),
                         anonymous(state, quad->object, reference),
                         store_text(state->store, quad->graph));
        PUSH(state->lines, (Str){NULL, text->size - start});
    }
    return digest_of_sorted(text, state->lines.items, state->lines.count);
}

static void issue_canonical(State *state, uint32_t blank)
{
    if (state->blanks.items[blank].canonical == UNLABELLED)
        state->blanks.items[blank].canonical = state->canonical_count++;
}

static void issue_temporary(State *state, uint32_t blank)
{
    state->blanks.items[blank].temporary = (uint32_t)state->issued.count;
    PUSH(state->issued, blank);
}

/* Takes back the temporary labels past the first `count`, noting their nodes in any `saved`. */
static void retract(State *state, size_t count, Blanks *saved)
{
    for (size_t i = count; i < state->issued.count; i++) {
        state->blanks.items[state->issued.items[i]].temporary = UNLABELLED;
        if (saved)
            PUSH(*saved, state->issued.items[i]);
    }
    state->steps_left -= (int64_t)(state->issued.count - count) / 16;
    state->issued.count = count;
}

/* Returns false if the node has no label yet. */
static bool append_label(Buffer *text, const Blank *blank)
{
    bool is_canonical = blank->canonical != UNLABELLED;
    uint32_t number = is_canonical ? blank->canonical : blank->temporary;

    if (number == UNLABELLED)
        return false;
    buffer_append(text, is_canonical ? STR("_:c14n") : STR("_:b"));
    buffer_append(text, NUMBER(number));
    return true;
}

static Digest spend_on_digest(State *state, Str text)
{
    state->steps_left -= (int64_t)(text.size / SHA256_BLOCK_SIZE + 1);
    return digest_of(text);
}

/* Section 4.7. */
static Hashed hash_related(State *state, uint32_t related, const Quad *quad, Str position)
{
    const Blank *blank = &state->blanks.items[related];

    state->text.size = 0;
    APPEND(&state->text, position, store_text(state->store, quad->predicate));
    if (!append_label(&state->text, blank))
        append_digest(&state->text, &blank->first_degree);
    return (Hashed){spend_on_digest(state, buffer_str(&state->text)), related};
}

static void swap_blanks(Hashed *a, Hashed *b)
{
    uint32_t blank = a->blank;

    a->blank = b->blank;
    b->blank = blank;
}

/* Steps to the next arrangement in lexical order, or returns false after the last. */
static bool permute(Hashed *items, size_t count)
{
    size_t tail = count - 1;
    size_t larger = count - 1;

    while (tail && items[tail - 1].blank >= items[tail].blank)
        tail--;
    if (!tail)
        return false;
    while (items[larger].blank <= items[tail - 1].blank)
        larger--;
    swap_blanks(&items[tail - 1], &items[larger]);
    for (size_t end = count - 1; tail < end; tail++, end--)
        swap_blanks(&items[tail], &items[end]);
    return true;
}

static bool loses_to(const Buffer *path, const Buffer *chosen)
{
    return chosen->size && path->size >= chosen->size &&
           str_compare(buffer_str(path), buffer_str(chosen)) > 0;
}

/* Steps 5.4.4 and 5.4.5 of section 4.8. Returns whether `path` is the best so far. */
static bool try_path(State *state, const Hashed *related, size_t count, int depth, Buffer *path,
                     const Buffer *chosen)
{
    size_t first_new = state->issued.count;

    path->size = 0;
    state->steps_left -= (int64_t)count;
    for (size_t i = 0; i < count; i++) {
        while (!append_label(path, &state->blanks.items[related[i].blank]))
            issue_temporary(state, related[i].blank);
    }
    for (size_t i = first_new, end = state->issued.count; i < end; i++) {
        if (loses_to(path, chosen) || state->steps_left < 0)
            return false;

        uint32_t blank = state->issued.items[i];
        Digest digest = hash_n_degree(state, blank, depth + 1);
        append_label(path, &state->blanks.items[blank]);
        buffer_push(path, '<');
        append_digest(path, &digest);
        buffer_push(path, '>');
    }
    return !chosen->size || str_compare(buffer_str(path), buffer_str(chosen)) < 0;
}

/* Every arrangement takes a step for each node. */
static bool can_afford_arrangements(const State *state, size_t count)
{
    int64_t steps = state->steps_left;

    for (size_t factor = 2; factor <= count && steps; factor++)
        steps /= (int64_t)factor;
    return count < 2 || steps;
}

/* Step 5.4: appends the least path over all arrangements, and keeps the labels that it issued. */
static void choose_path(State *state, Hashed *related, size_t count, int depth, Buffer *data)
{
    size_t first_new = state->issued.count;
    Buffer path = {0};
    Buffer chosen = {0};
    Blanks chosen_issued = {0};

    if (!can_afford_arrangements(state, count))
        state->steps_left = -1;
    for (bool more = true; more && state->steps_left >= 0;) {
        bool is_best = try_path(state, related, count, depth, &path, &chosen);

        more = permute(related, count);
        if (is_best) {
            chosen.size = chosen_issued.count = 0;
            buffer_append(&chosen, buffer_str(&path));
        }
        if (more || !is_best)
            retract(state, first_new, is_best ? &chosen_issued : NULL);
    }
    for (size_t i = 0; i < chosen_issued.count; i++)
        issue_temporary(state, chosen_issued.items[i]);
    buffer_append(data, buffer_str(&chosen));
    buffer_free(&path);
    buffer_free(&chosen);
    free(chosen_issued.items);
}

/* Section 4.8. Once the steps are spent, results mean nothing. */
static Digest hash_n_degree(State *state, uint32_t reference, int depth)
{
    const Blank *blank = &state->blanks.items[reference];
    VECTOR(Hashed) related = {0};
    Buffer data = {0};

    state->steps_left -= (int64_t)blank->mention_count;
    if (depth > MOST_DEPTH)
        state->steps_left = -1;
    for (size_t i = 0; i < blank->mention_count && state->steps_left >= 0; i++) {
        const Quad *quad = state->mentions[blank->first_mention + i];
        uint32_t subject = state->blank_of[quad->subject];
        uint32_t object = state->blank_of[quad->object];

        if (subject != ABSENT && subject != reference)
            PUSH(related, hash_related(state, subject, quad, STR("s")));
        if (object != ABSENT && object != reference)
            PUSH(related, hash_related(state, object, quad, STR("o")));
    }
    SORT(related, by_hash);
    for (size_t i = 0, size; i < related.count; i += size) {
        size = group_size(related.items + i, related.count - i);
        append_digest(&data, &related.items[i].hash);
        choose_path(state, related.items + i, size, depth, &data);
    }

    Digest digest = spend_on_digest(state, buffer_str(&data));
    free(related.items);
    buffer_free(&data);
    return digest;
}

/* The hash of `first` has just visited the nodes that have temporary labels, and that of each later
 * look-alike among them will visit them all again. This tells early whether the steps can last. */
static bool can_afford_lookalikes(const State *state, const Hashed *first)
{
    int64_t lookalikes = 0;
    int64_t least_steps = 0;

    for (size_t i = 0; i < state->issued.count; i++) {
        const Blank *blank = &state->blanks.items[state->issued.items[i]];

        lookalikes += state->issued.items[i] > first->blank &&
                      !memcmp(&blank->first_degree, &first->hash, sizeof first->hash);
        least_steps += 1 + (int64_t)blank->mention_count;
    }

    /* At least so many quads join them, and each takes two more steps at either end. */
    least_steps += 4 * ((int64_t)state->issued.count - 1);
    return lookalikes * least_steps <= state->steps_left;
}

/* Step 5 of section 4.4, for the nodes that share one first-degree hash. */
static void label_lookalikes(State *state, const Hashed *group, size_t count)
{
    VECTOR(Hashed) results = {0}; /* where `blank` is an index in `issuers` */
    Blanks issuers = {0};         /* each ends with UNLABELLED */

    for (size_t i = 0; i < count && state->steps_left >= 0; i++) {
        if (state->blanks.items[group[i].blank].canonical != UNLABELLED)
            continue;
        issue_temporary(state, group[i].blank);
        PUSH(results, (Hashed){hash_n_degree(state, group[i].blank, 1), (uint32_t)issuers.count});
        if (!can_afford_lookalikes(state, &group[i]))
            state->steps_left = -1;
        retract(state, 0, &issuers);
        PUSH(issuers, UNLABELLED);
    }
    SORT(results, by_hash);
    for (size_t i = 0; i < results.count; i++)
        for (size_t at = results.items[i].blank; issuers.items[at] != UNLABELLED; at++)
            issue_canonical(state, issuers.items[at]);
    free(results.items);
    free(issuers.items);
}

/* Steps 3 to 5 of section 4.4. */
static void label_all(State *state, ThreadPool *threads)
{
    size_t count = state->blanks.count;
    Hashed *hashed = allocate_zeros(count, sizeof *hashed);

    for (uint32_t i = 0; i < count; i++) {
        state->blanks.items[i].first_degree = hash_first_degree(state, i);
        hashed[i] = (Hashed){state->blanks.items[i].first_degree, i};
    }
    sort_on_threads(hashed, count, sizeof *hashed, by_hash, threads);
    for (size_t i = 0, size; i < count; i += size) {
        size = group_size(hashed + i, count - i);
        if (size == 1)
            issue_canonical(state, hashed[i].blank);
    }
    for (size_t i = 0, size; i < count; i += size) {
        size = group_size(hashed + i, count - i);
        if (size > 1)
            label_lookalikes(state, hashed + i, size);
    }
    free(hashed);
}

int64_t rdfc_work_limit(const Store *store)
{
    return FREE_STEPS + STEPS_PER_QUAD * (int64_t)store->quads.count;
}

bool rdfc_label(const Store *store, ThreadPool *threads, uint32_t *labels, int64_t *steps_left)
{
    State state = {.store = store, .blank_of = labels, .steps_left = *steps_left};

    for (TermId term = 0; term < table_count(&store->terms); term++) {
        labels[term] = store_is_blank(store, term) ? (uint32_t)state.blanks.count : ABSENT;
        if (labels[term] != ABSENT)
            PUSH(state.blanks, (Blank){.canonical = UNLABELLED, .temporary = UNLABELLED});
    }
    if (!state.blanks.count)
        return true;
    map_mentions(&state);
    label_all(&state, threads);
    for (TermId term = 0; term < table_count(&store->terms); term++)
        if (labels[term] != ABSENT)
            labels[term] = state.blanks.items[labels[term]].canonical;
    free(state.blanks.items);
    free(state.mentions);
    free(state.issued.items);
    free(state.lines.items);
    buffer_free(&state.text);
    *steps_left = state.steps_left;
    return state.steps_left >= 0;
}
