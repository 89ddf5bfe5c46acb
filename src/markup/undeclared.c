#include "markup/undeclared.h"

#include "text/tags.h"

static void note_name(Str name, Table *used, Table *declared)
{
    Str local = name;
    Str prefix = str_split(&local, ':');

    if (str_equal(prefix, STR("xmlns")))
        table_add(declared, local);
    else if (prefix.size < name.size && is_ncname(prefix) && !str_equal(prefix, STR("xml")))
        table_add(used, prefix);
}

void find_undeclared_prefixes(Str text, Table *undeclared)
{
    Table used = {0};
    Table declared = {0};
    TagAttribute attribute;

    for (Markup tag; markup_next(&text, &tag);) {
        if (!markup_is_element(&tag) || !tag.is_whole || tag.is_broken)
            continue;
        note_name(tag.name, &used, &declared);
        for (Str rest = markup_attributes(&tag); markup_next_attribute(&rest, &attribute);)
            note_name(attribute.name, &used, &declared);
    }
    for (uint32_t i = 0; i < table_count(&used); i++)
        if (table_find(&declared, table_key(&used, i)) == ABSENT)
            table_add(undeclared, table_key(&used, i));
    table_free(&used);
    table_free(&declared);
}
