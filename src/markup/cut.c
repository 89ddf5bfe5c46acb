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

EndTag find_end_tag(Text *text, uint64_t offset, uint64_t limit)
{
    size_t depth = 0;

    for (size_t size = 2 * KIB; offset < limit;) {
        Str window = text_peek(text, offset, size);
        size_t passed = window.size;
        Markup markup;

        for (Str rest = window; markup_next(&rest, &markup);) {
            if (!markup.is_whole) {
                passed = (size_t)(markup.bytes.data - window.data);
                break;
            }
            if (markup.kind == MARKUP_END && !depth--)
                return (EndTag){END_TAG_FOUND, markup.name, offset + window.size - rest.size};
            depth += markup.kind == MARKUP_START;
        }
        if (window.size < size)
            return (EndTag){END_TAG_MISSING};
        if (!passed && size >= limit - offset)
            break;
        offset += passed;
        size = passed ? size : 2 * size;
    }
    return (EndTag){END_TAG_FAR};
}
