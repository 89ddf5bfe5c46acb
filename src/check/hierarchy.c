#include "check/hierarchy.h"

#include "graph/schema.h"

TUNING_SIZE(MOST_ANSWERS, 2000000, 1);

#define PAIR(a, b) ((Str){(const char *)(TermId[]){a, b}, 2 * sizeof(TermId)})

static void list_once(Hierarchy *hierarchy, TermId term, size_t reached_from)
{
    if (!hierarchy->is_listed[term])
        PUSH(hierarchy->ancestors, (Ancestor){term, reached_from});
    hierarchy->is_listed[term] = true;
    hierarchy->steps++;
}

static void start_list(Hierarchy *hierarchy, TermId term)
{
    if (!hierarchy->is_listed)
        hierarchy->is_listed = allocate_zeros(table_count(&hierarchy->graph->terms), sizeof(bool));
    while (hierarchy->ancestors.count)
        hierarchy->is_listed[hierarchy->ancestors.items[--hierarchy->ancestors.count].term] = false;
    list_once(hierarchy, term, 0);
}

static void list_parents(Hierarchy *hierarchy, size_t index)
{
    for (TermId relation = hierarchy->relation - 1; relation <= hierarchy->relation; relation++) {
        Quads parents =
            store_values(hierarchy->graph, hierarchy->ancestors.items[index].term, relation);

        for (size_t i = 0; i < parents.count; i++)
            list_once(hierarchy, parents.items[i].object, index);
    }
}

void hierarchy_list(Hierarchy *hierarchy, TermId term)
{
    start_list(hierarchy, term);
    for (size_t i = 0; i < hierarchy->ancestors.count; i++)
        list_parents(hierarchy, i);
}

/* The answer is kept for the terms on the way too, so that a long chain is climbed once. */
bool hierarchy_is_below(Hierarchy *hierarchy, TermId term, TermId top)
{
    if (table_count(&hierarchy->below) + table_count(&hierarchy->not_below) > MOST_ANSWERS) {
        table_clear(&hierarchy->below);
        table_clear(&hierarchy->not_below);
    }
    start_list(hierarchy, term);
    for (size_t i = 0; i < hierarchy->ancestors.count; i++) {
        const Ancestor *all = hierarchy->ancestors.items;

        if (all[i].term == top || table_find(&hierarchy->below, PAIR(all[i].term, top)) != ABSENT) {
            while (i) {
                i = all[i].reached_from;
                table_add(&hierarchy->below, PAIR(all[i].term, top));
            }
            return true;
        }
        if (table_find(&hierarchy->not_below, PAIR(all[i].term, top)) == ABSENT)
            list_parents(hierarchy, i);
    }
    for (size_t i = 0; i < hierarchy->ancestors.count; i++)
        table_add(&hierarchy->not_below, PAIR(hierarchy->ancestors.items[i].term, top));
    return false;
}

bool hierarchy_has_instance(Hierarchy *classes, TermId class, TermId term)
{
    Quads types = store_values(classes->graph, term, TYPE);

    for (size_t i = 0; i < types.count; i++)
        if (hierarchy_is_below(classes, types.items[i].object, class))
            return true;
    return false;
}

void hierarchy_free(Hierarchy *hierarchy)
{
    free(hierarchy->ancestors.items);
    free(hierarchy->is_listed);
    table_free(&hierarchy->below);
    table_free(&hierarchy->not_below);
}

typedef struct {
    TermId term;
    Quads untried;
} Step;

/* The path-based search for strong components, with its own stack. */
typedef struct {
    const Store *graph;
    TermId predicate;
    uint32_t *components;
    uint32_t *heights; /* by term: its place in `open`, counted from 1 */
    VECTOR(Step) path;
    VECTOR(TermId) open;
    VECTOR(uint32_t) roots; /* the heights at which components may start */
} CycleSearch;

static void reach(CycleSearch *search, TermId term)
{
    if (!search->heights[term]) {
        PUSH(search->open, term);
        search->heights[term] = (uint32_t)search->open.count;
        PUSH(search->roots, search->heights[term]);
        PUSH(search->path, (Step){term, store_values(search->graph, term, search->predicate)});
    } else if (!search->components[term]) {
        while (search->roots.count &&
               search->roots.items[search->roots.count - 1] > search->heights[term])
            search->roots.count--;
    }
}

static void advance(CycleSearch *search)
{
    Step *step = &search->path.items[search->path.count - 1];
    uint32_t height = search->heights[step->term];

    if (step->untried.count) {
        reach(search, step->untried.items[--step->untried.count].object);
        return;
    }
    search->path.count--;
    if (search->roots.items[search->roots.count - 1] != height)
        return;
    search->roots.count--;
    while (search->open.count >= height)
        search->components[search->open.items[--search->open.count]] = step->term + 1;
}

uint32_t *number_components(const Store *graph, TermId predicate)
{
    uint32_t count = table_count(&graph->terms);
    CycleSearch search = {.graph = graph,
                          .predicate = predicate,
                          .components = allocate_zeros(count, sizeof(uint32_t)),
                          .heights = allocate_zeros(count, sizeof(uint32_t))};

    for (TermId term = 0; term < count; term++)
        for (reach(&search, term); search.path.count;)
            advance(&search);
    free(search.heights);
    free(search.path.items);
    free(search.open.items);
    free(search.roots.items);
    return search.components;
}
