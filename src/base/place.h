/* A line and column in a text. */
#pragma once

#include "base/scan.h"

/* Both count from 1, columns in characters. Line 0 stands for the file as a whole. */
typedef struct {
    uint64_t line, column;
} Place;

#define NOWHERE ((Place){0, 0})
#define FIRST_PLACE ((Place){1, 1})

static inline bool place_precedes(Place a, Place b)
{
    return a.line < b.line || (a.line == b.line && a.column < b.column);
}

/* A slice or a part does not know its first line, so it counts from one that no file reaches. */
#define SLICE_START ((Place){(uint64_t)1 << 62, 1})
#define PART_START ((Place){(uint64_t)1 << 61, 1})

/* Puts right the places that were counted from `assumed`, and leaves earlier ones alone. */
typedef struct {
    Place assumed, actual;
} Shift;

static inline Place place_shift(Place place, Shift shift)
{
    if (place.line < shift.assumed.line)
        return place;
    if (place.line == shift.assumed.line)
        place.column += shift.actual.column - 1;
    place.line += shift.actual.line - shift.assumed.line;
    return place;
}

/* The index at which the last line of `text` starts. */
static inline size_t last_line_start(Str text)
{
    size_t start = str_after_last(text, '\n');

    return start + str_after_last(str_from(text, start), '\r');
}

/* The place that follows `text`, which starts at `place`. */
static inline Place place_after(Place place, Str text)
{
    size_t last_line = last_line_start(text);

    if (last_line)
        place = (Place){place.line + scan_count_lines(str_first(text, last_line)), 1};
    place.column += scan_count_characters(str_from(text, last_line));
    return place;
}
