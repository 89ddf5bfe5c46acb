#include "base/nearest.h"

#include "base/memory.h"

#define LONGEST_COMPARED 64

/* Levenshtein's, where a change of case counts 1 and any other edit 4. */
static size_t distance(Str a, Str b)
{
    size_t row[LONGEST_COMPARED + 1];

    a = str_first(a, LONGEST_COMPARED);
    b = str_first(b, LONGEST_COMPARED);
    for (size_t j = 0; j <= b.size; j++)
        row[j] = 4 * j;
    for (size_t i = 0; i < a.size; i++) {
        size_t diagonal = row[0];

        row[0] += 4;
        for (size_t j = 0; j < b.size; j++) {
            size_t change = to_lower(a.data[i]) == to_lower(b.data[j]) ? a.data[i] != b.data[j] : 4;
            size_t best = MIN(diagonal + change, MIN(row[j], row[j + 1]) + 4);

            diagonal = row[j + 1];
            row[j + 1] = best;
        }
    }
    return row[b.size];
}

/* About half of the name may differ. */
Nearest nearest_make(Str name)
{
    return (Nearest){name, STR(""), 2 * name.size + 5};
}

bool nearest_offer(Nearest *nearest, Str candidate)
{
    size_t edits = distance(nearest->name, candidate);

    if (edits >= nearest->distance)
        return false;
    nearest->best = candidate;
    nearest->distance = edits;
    return true;
}
