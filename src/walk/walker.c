#include "walk/walker.h"

Walker walker_make(const Walk *walk, Loader *loader)
{
    return (Walker){.walk = *walk, .loader = loader};
}

void walker_free(Walker *walker)
{
    arena_free(&walker->stack);
    arena_free(&walker->quoted);
    buffer_free(&walker->text);
    buffer_free(&walker->label_start);
}

Status complain(Walker *walker, Node *node, Problem problem, const Str *arguments, size_t count)
{
    Reporter *reporter = walker->walk.reporter;
    bool is_shown = reporter_would_show(reporter, problem);

    return report(reporter, problem, is_shown ? loader_place(walker->loader, node) : NOWHERE,
                  arguments, count);
}

Status gather_text(Walker *walker, Node *at, Str text)
{
    if (walker->text.size + text.size > LONGEST_STRING)
        return COMPLAIN(walker, at, TOO_LONG, STR(""));
    buffer_append(&walker->text, text);
    return OK;
}

Status next_after_asides(Walker *walker, Node *parent, Node **child)
{
    walker->text.size = 0;
    for (;;) {
        TRY(gather_text(walker, parent, (*child)->text_before));
        if ((*child)->kind <= NODE_END)
            break;
        TRY(loader_next(walker->loader, parent, child));
    }
    (*child)->text_before = buffer_str(&walker->text);
    return OK;
}

Status refuse_text(Walker *walker, const Node *parent, Node *child)
{
    Str all = child->text_before;
    size_t space = str_span(all, is_space);
    Str text = str_from(all, space);
    Place place = loader_place(walker->loader, child);
    Place extent = place_after((Place){0, 0}, text);

    /* Counted back from the tag, so references and comments in the text can put it off a little. */
    if (extent.line) {
        place.line -= MIN(extent.line, place.line - 1);
        place.column = space - str_after_last(str_first(all, space), '\n') + 1;
    } else {
        place.column -= MIN(extent.column, place.column - 1);
    }
    return REPORT(walker->walk.reporter, STRAY_TEXT, place, str_trim(text), name_of(parent));
}
