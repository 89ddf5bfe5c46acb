/* Finding a Name by the pointers that libxml2 has interned, without reading its characters. */
#pragma once

#include "load/dom.h"

typedef struct {
    const xmlChar *local, *prefix, *namespace_iri;
    Name *name;
} NameSlot;

/* The names in one of libxml2's dictionaries, which they keep alive. */
typedef struct Names Names;
struct Names {
    Arena arena; /* first, so that a Name leads to its Names */
    xmlDict *dictionary;
    NameSlot *slots;
    size_t count, mask;
    bool assumes_prefixes;
    Names *older;
    uint64_t last_page; /* the last page of nodes that use them */
    size_t holders;     /* how many open elements that have been handed out use them */
    unsigned reuses;    /* how many earlier loaders have had them */
};

Names *names_open(xmlDict *dictionary, bool assumes_prefixes, Names *older);

/* The slot that has this name, or else the empty one where it belongs. */
static inline NameSlot *names_slot(const Names *names, const xmlChar *local, const xmlChar *prefix,
                                   const xmlChar *namespace_iri)
{
    uint64_t mixed = (uintptr_t)local + ((uint64_t)(uintptr_t)prefix << 10) +
                     ((uint64_t)(uintptr_t)namespace_iri << 20);

    for (size_t at = (size_t)(mixed * 0x9E3779B97F4A7C15 >> 32);; at++) {
        NameSlot *slot = &names->slots[at & names->mask];

        if ((slot->local == local && slot->namespace_iri == namespace_iri &&
             slot->prefix == prefix) ||
            !slot->name)
            return slot;
    }
}

Name *names_add(Names *names, const xmlChar *local, const xmlChar *prefix,
                const xmlChar *namespace_iri);

static inline Name *names_find(Names *names, const xmlChar *local, const xmlChar *prefix,
                               const xmlChar *namespace_iri)
{
    Name *name = names_slot(names, local, prefix, namespace_iri)->name;

    return name ? name : names_add(names, local, prefix, namespace_iri);
}

/* Whether an unsplit name cannot be split into a prefix and a local part. */
bool name_has_misplaced_colon(const Name *name);

/* Splits an unsplit name at its colon, which must not be misplaced. */
Name *names_split(Names *names, const Name *name, const xmlNode *element);

static inline Names *names_of(const Name *name)
{
    return (Names *)name->arena;
}

/* Frees each Names in the list that no node uses any more: none from `first_page` on, and none that
 * holds them. Returns the new list. */
Names *names_sweep(Names *names, uint64_t first_page);

/* Frees the list, of which no node is left. The newest may be kept for this thread's next loader,
 * since learning the same names again takes a tenth of the time of a small document. */
void names_close(Names *names);

/* The names that this thread has kept, which are then the caller's; or null. */
Names *names_reopen(bool assumes_prefixes);
