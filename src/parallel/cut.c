#include "parallel/cut.h"

uint64_t guess_cut(Text *text, Span window, Buffer *copy)
{
    uint64_t cut = 0;
    size_t excess = 0; /* how many more elements are open than at `cut` */
    Markup markup;

    text_copy(text, window.from, (size_t)(window.to - window.from), copy);
    for (Str rest = buffer_str(copy); markup_next(&rest, &markup) && markup.is_whole;) {
        if (markup.kind == MARKUP_START)
            excess++;
        else if (markup.kind == MARKUP_END && excess)
            excess--;
        if (!excess && !markup.is_broken &&
            (markup.kind == MARKUP_END || markup.kind == MARKUP_EMPTY))
            cut = window.from + copy->size - rest.size;
    }
    return cut;
}
