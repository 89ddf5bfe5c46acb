#include "document/mention.h"

TUNING_SIZE(MENTION_WINDOW, 64 * KIB, 32);
#define OVERLAP 16

static bool has_mention(Str window)
{
    return str_holds(window, STR("rdf-syntax")) || str_holds(window, STR(":RDF")) ||
           str_holds(window, STR("<RDF")) || str_holds(window, STR("rdf:about"));
}

bool mentions_rdf(Text *text)
{
    uint64_t offset = text_offset(text);
    Str window = text_peek(text, offset, MENTION_WINDOW);

    if (has_mention(window))
        return true;
    if (window.size < MENTION_WINDOW)
        return text->stream->error.problem;

    Text scout = text_scout(text, offset);
    do {
        offset += MENTION_WINDOW - OVERLAP;
        text_jump(&scout, offset, NOWHERE);
        window = text_peek(&scout, offset, MENTION_WINDOW);
    } while (window.size == MENTION_WINDOW && !has_mention(window));

    bool is_mentioned = has_mention(window) || scout.stream->error.problem;
    text_close(&scout);
    return is_mentioned;
}

bool has_root_of_plain_xml(Str head)
{
    Markup root = {0};
    TagAttribute attribute;

    while (!markup_is_element(&root))
        if (!markup_next(&head, &root))
            return false;

    Str prefix = str_first(root.name, MAX(str_after_last(root.name, ':'), 1) - 1);
    for (Str rest = markup_attributes(&root); markup_next_attribute(&rest, &attribute);) {
        Str declared = attribute.name;
        Str space = attribute.value;

        /* After a reference, the last character is unknown. */
        if (str_equal(str_split(&declared, ':'), STR("xmlns")) && str_equal(declared, prefix))
            return space.size && !is_one_of(space.data[space.size - 1], "#/;");
    }
    return false;
}
