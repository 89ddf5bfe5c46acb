#include "base/nearest.h"

#include "base/memory.h"

#define LONGEST_COMPARED 64

/* A change of letter case costs 1, so any number of them is less than another edit. */
#define EDIT (2 * LONGEST_COMPARED)

static size_t cost_of_change(char from, char to)
{
    return to_lower(from) == to_lower(to) ? from != to : EDIT;
}

/* Whether the last two characters of `a` are those of `b`, in the other order. */
static bool end_swapped(Str a, Str b)
{
    return a.size > 1 && b.size > 1 && a.data[a.size - 1] == b.data[b.size - 2] &&
           a.data[a.size - 2] == b.data[b.size - 1];
}

/* Levenshtein's distance, in which a swap of two neighbours is one edit too. */
static size_t distance(Str a, Str b)
{
    size_t cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];

    a = str_first(a, LONGEST_COMPARED);
    b = str_first(b, LONGEST_COMPARED);
    for (size_t i = 0; i <= a.size; i++) {
        for (size_t j = 0; j <= b.size; j++) {
            if (!i || !j) {
                cost[i][j] = (i + j) * EDIT;
                continue;
            }
            cost[i][j] = MIN(cost[i - 1][j - 1] + cost_of_change(a.data[i - 1], b.data[j - 1]),
                             MIN(cost[i - 1][j], cost[i][j - 1]) + EDIT);
            if (end_swapped(str_first(a, i), str_first(b, j)))
                cost[i][j] = MIN(cost[i][j], cost[i - 2][j - 2] + EDIT);
        }
    }
    return cost[a.size][b.size];
}

/* A near name is one edit away, or one for each three characters. */
Nearest nearest_make(Str name)
{
    return (Nearest){name, STR(""), (MAX(name.size / 3, 1) + 1) * EDIT};
}

bool nearest_offer(Nearest *nearest, Str candidate)
{
    size_t longer_by =
        MAX(candidate.size, nearest->name.size) - MIN(candidate.size, nearest->name.size);

    if (longer_by * EDIT >= nearest->distance)
        return false;

    size_t cost = distance(nearest->name, candidate);
    if (cost >= nearest->distance)
        return false;
    nearest->best = candidate;
    nearest->distance = cost;
    return true;
}

void nearest_offer_each(Nearest *nearest, const char *candidates)
{
    for (Str rest = str_of(candidates); rest.size;)
        nearest_offer(nearest, str_split(&rest, ' '));
}

Str nearest_among(Str name, const char *candidates)
{
    Nearest nearest = nearest_make(name);

    nearest_offer_each(&nearest, candidates);
    return nearest.best;
}
