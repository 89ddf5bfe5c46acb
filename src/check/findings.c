#include "check/findings.h"

Str checker_show(Checker *checker, TermId term)
{
    return prefixes_shorten(&checker->prefixes, &checker->shown, store_text(&checker->graph, term));
}

Str checker_suggest(Checker *checker, Str term)
{
    if (!term.size)
        return term;
    return JOIN(&checker->shown, STR("the nearest term is "),
                prefixes_shorten(&checker->prefixes, &checker->shown, term));
}

/* One element can state a triple twice, or two that have the same fault. It gets one finding. */
void checker_report(Checker *checker, Message message)
{
    uint64_t key[] = {message_digest(message.problem, message.arguments, MOST_ARGUMENTS),
                      message.place.line, message.place.column};

    if (table_add(&checker->warnings, (Str){(const char *)key, sizeof key}))
        checker->own_errors += report(checker->reporter, message) != OK;
    arena_free(&checker->shown);
}

bool checker_is_new(Checker *checker, Problem problem, TermId term, TermId other)
{
    uint32_t key[] = {problem, term, other};

    return table_add(&checker->warnings, (Str){(const char *)key, sizeof key});
}
