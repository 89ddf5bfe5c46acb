#include "graph/findings.h"

Str checker_show(Checker *checker, TermId term)
{
    return prefixes_shorten(&checker->prefixes, &checker->shown, store_text(&checker->graph, term));
}

void checker_report(Checker *checker, Problem problem, Place place, const Str *arguments,
                    size_t count)
{
    checker->own_errors +=
        report(checker->reporter, problem, place, NO_SEQUEL, arguments, count) != OK;
    arena_free(&checker->shown);
}

bool checker_is_new(Checker *checker, Problem problem, TermId term, TermId other)
{
    uint32_t key[] = {problem, term, other};

    return table_add(&checker->warnings, (Str){(const char *)key, sizeof key});
}
