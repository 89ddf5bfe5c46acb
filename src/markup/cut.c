#include "markup/cut.h"

size_t guess_cut(Str window)
{
    size_t cut = 0;
    size_t excess = 0; /* how many more elements are open than at `cut` */
    Markup markup;

    for (Str rest = window; markup_next(&rest, &markup) && markup.is_whole;) {
        if (markup.kind == MARKUP_START)
            excess++;
        else if (markup.kind == MARKUP_END && excess)
            excess--;
        if (!excess && (markup.kind == MARKUP_END || markup.kind == MARKUP_EMPTY))
            cut = window.size - rest.size;
    }
    return cut;
}
