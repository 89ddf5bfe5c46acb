#include "load/names.h"

static void resize(Names *names, size_t size)
{
    NameSlot *old = names->slots;
    size_t old_size = old ? names->mask + 1 : 0;

    names->slots = allocate_zeros(size, sizeof *old);
    names->mask = size - 1;
    for (size_t i = 0; i < old_size; i++)
        if (old[i].name)
            *names_slot(names, old[i]) = old[i];
    free(old);
}

Names *names_open(xmlDict *dictionary, Names *older)
{
    Names *names = NEW(Names);

    xmlDictReference(dictionary);
    names->dictionary = dictionary;
    names->older = older;
    resize(names, 128);
    return names;
}

Name *names_add(Names *names, NameSlot key)
{
    Name *name = arena_allocate(&names->arena, sizeof *name);

    *name = (Name){.namespace_iri = str_of(key.namespace_iri),
                   .prefix = str_of(key.prefix),
                   .local = str_of(key.local),
                   .arena = &names->arena};
    name->qualified =
        key.prefix ? JOIN(name->arena, name->prefix, STR(":"), name->local) : name->local;
    if (++names->count > names->mask / 4)
        resize(names, 2 * (names->mask + 1));
    key.name = name;
    *names_slot(names, key) = key;
    return name;
}

Names *names_sweep(Names *names)
{
    for (Names **link = &names; *link;) {
        Names *these = *link;

        if (these->is_pinned) {
            these->is_pinned = false;
            link = &these->older;
        } else {
            *link = these->older;
            xmlDictFree(these->dictionary);
            arena_free(&these->arena);
            free(these->slots);
            free(these);
        }
    }
    return names;
}
