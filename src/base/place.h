/* A line and column in a text. */
#pragma once

#include "base/scan.h"

/* Both count from 1, columns in characters. Line 0 stands for the file as a whole. */
typedef struct {
    uint64_t line, column;
} Place;

#define NOWHERE ((Place){0, 0})
#define FIRST_PLACE ((Place){1, 1})

/* The place that follows `text`, which starts at `place`. */
static inline Place place_after(Place place, Str text)
{
    size_t last_line = str_after_last(text, '\n');

    if (last_line)
        place = (Place){place.line + scan_count_lines(str_first(text, last_line)), 1};
    place.column += scan_count_characters(str_from(text, last_line));
    return place;
}
