#include "load/warnings.h"

#include "base/utf8.h"

#include <assert.h>

void warnings_add(ParserWarnings *warnings, Problem problem, uint64_t offset, Place place, Str name)
{
    ParserWarning warning = {.offset = offset, .place = place, .problem = problem};

    assert(!warnings->all.count || warnings->all.items[warnings->all.count - 1].offset <= offset);
    put(warning.name, utf8_first(name, sizeof warning.name - 1));
    PUSH(warnings->all, warning);
}

void warnings_report(ParserWarnings *warnings, Reporter *reporter, uint64_t offset)
{
    for (; warnings->reported < warnings->all.count; warnings->reported++) {
        const ParserWarning *warning = &warnings->all.items[warnings->reported];

        if (warning->offset > offset)
            return;
        REPORT(reporter, warning->problem, warning->place, str_of(warning->name));
    }
    warnings_clear(warnings);
}

void warnings_drop_after(ParserWarnings *warnings, uint64_t offset)
{
    while (warnings->all.count > warnings->reported &&
           warnings->all.items[warnings->all.count - 1].offset > offset)
        warnings->all.count--;
}

void warnings_clear(ParserWarnings *warnings)
{
    warnings->all.count = 0;
    warnings->reported = 0;
}

void warnings_free(ParserWarnings *warnings)
{
    free(warnings->all.items);
}
