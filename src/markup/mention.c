#include "markup/mention.h"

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
