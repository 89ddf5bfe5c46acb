#include "load/warnings.h"

#include "base/utf8.h"

#include <assert.h>

void remarks_add(Remarks *remarks, Problem problem, uint64_t offset, Place place, Str name)
{
    Remark remark = {.offset = offset, .place = place, .problem = problem};

    assert(!remarks->all.count || remarks->all.items[remarks->all.count - 1].offset <= offset);
    put(remark.name, utf8_first(name, sizeof remark.name - 1));
    PUSH(remarks->all, remark);
}

void remarks_report(Remarks *remarks, Reporter *reporter, uint64_t offset)
{
    for (; remarks->reported < remarks->all.count; remarks->reported++) {
        const Remark *remark = &remarks->all.items[remarks->reported];

        if (remark->offset > offset)
            return;
        REPORT(reporter, remark->problem, remark->place, str_of(remark->name));
    }
    remarks_clear(remarks);
}

void remarks_drop_after(Remarks *remarks, uint64_t offset)
{
    while (remarks->all.count > remarks->reported &&
           remarks->all.items[remarks->all.count - 1].offset > offset)
        remarks->all.count--;
}

void remarks_clear(Remarks *remarks)
{
    remarks->all.count = 0;
    remarks->reported = 0;
}

void remarks_free(Remarks *remarks)
{
    free(remarks->all.items);
}
