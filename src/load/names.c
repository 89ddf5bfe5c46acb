#include "load/names.h"

#include "rdf/vocabulary.h"
#include "text/xml_name.h"

#include <pthread.h>

/* Names are kept for another loader only within these limits, so that memory stays flat. */
TUNING_SIZE(LARGEST_KEPT_DICTIONARY, 32 * KIB, 1);
TUNING_SIZE(MOST_KEPT_NAMES, 500, 1);
TUNING_SIZE(MOST_REUSES, 1000, 1);

static pthread_key_t kept_names;
static bool can_keep_names;

static void resize(Names *names, size_t size)
{
    NameSlot *old = names->slots;
    size_t old_size = old ? names->mask + 1 : 0;

    names->slots = allocate_zeros(size, sizeof *old);
    names->mask = size - 1;
    for (size_t i = 0; i < old_size; i++)
        if (old[i].name)
            *names_slot(names, old[i].local, old[i].prefix, old[i].namespace_iri) = old[i];
    free(old);
}

Names *names_open(xmlDict *dictionary, bool assumes_prefixes, Names *older)
{
    Names *names = NEW(Names);

    xmlDictReference(dictionary);
    names->dictionary = dictionary;
    names->assumes_prefixes = assumes_prefixes;
    names->older = older;
    names->last_page = UINT64_MAX;
    resize(names, 128);
    return names;
}

static void classify(Name *name)
{
    Str space = name->namespace_iri;
    bool is_rdf = str_equal(space, STR(RDF_NS)) || rdf_alias(space);
    Keyword keyword = keyword_of(is_rdf || !space.size ? STR(RDF_NS) : space, name->local);

    name->keyword = keyword;
    name->is_rdf_element = is_rdf && keyword == RDF_RDF;
}

Name *names_add(Names *names, const xmlChar *local, const xmlChar *prefix,
                const xmlChar *namespace_iri)
{
    Name *name = arena_allocate(&names->arena, sizeof *name);
    const xmlChar *href = namespace_iri;

    if (prefix && !href && names->assumes_prefixes)
        href = (const xmlChar *)usual_namespace(str_of(prefix));
    *name = (Name){.namespace_iri = str_of(href),
                   .prefix = str_of(prefix),
                   .local = str_of(local),
                   .is_assumed = href != namespace_iri,
                   .is_unsplit = str_holds(str_of(local), STR(":")),
                   .arena = &names->arena};
    if (href) {
        name->ns = arena_allocate(&names->arena, sizeof *name->ns);
        *name->ns = (xmlNs){.type = XML_NAMESPACE_DECL, .href = href, .prefix = prefix};
    }
    classify(name);
    name->qualified = prefix ? JOIN(name->arena, name->prefix, STR(":"), name->local) : name->local;
    if (++names->count > names->mask / 4)
        resize(names, 2 * (names->mask + 1));
    *names_slot(names, local, prefix, namespace_iri) =
        (NameSlot){.local = local, .prefix = prefix, .namespace_iri = namespace_iri, .name = name};
    return name;
}

static const xmlChar *intern(Names *names, Str text)
{
    return xmlDictLookup(names->dictionary, (const xmlChar *)text.data, (int)text.size);
}

bool name_has_misplaced_colon(const Name *name)
{
    Str local = name->local;
    Str prefix = str_split(&local, ':');

    return name->prefix.size || has_misplaced_colon(name->local) || str_among(prefix, "xml xmlns");
}

Name *names_split(Names *names, const Name *name, const xmlNode *element)
{
    Str local = name->local;
    Str prefix = str_split(&local, ':');
    const xmlNs *space = find_namespace(element, prefix);

    return names_find(names, intern(names, local), intern(names, prefix),
                      space ? intern(names, str_of(space->href)) : NULL);
}

Names *names_sweep(Names *names, uint64_t first_page)
{
    for (Names **link = &names; *link;) {
        Names *these = *link;

        if (these->holders || these->last_page >= first_page) {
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

static void free_names(void *names)
{
    names_sweep(names, UINT64_MAX);
}

static void create_key(void)
{
    can_keep_names = pthread_key_create(&kept_names, free_names) == 0;
}

/* Makes `names` the thread's, and returns those that are left over. */
static Names *exchange_kept(Names *names)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    pthread_once(&once, create_key);

    Names *old = can_keep_names ? pthread_getspecific(kept_names) : NULL;
    return can_keep_names && pthread_setspecific(kept_names, names) == 0 ? old : names;
}

void names_close(Names *names)
{
    if (!names)
        return;
    for (Names *these = names; these; these = these->older)
        these->last_page = 0;
    if (!names->older && names->count <= MOST_KEPT_NAMES && names->reuses < MOST_REUSES &&
        xmlDictGetUsage(names->dictionary) <= LARGEST_KEPT_DICTIONARY)
        names = exchange_kept(names);
    free_names(names);
}

Names *names_reopen(bool assumes_prefixes)
{
    Names *names = exchange_kept(NULL);

    if (!names || names->assumes_prefixes != assumes_prefixes) {
        free_names(names);
        return NULL;
    }
    names->last_page = UINT64_MAX;
    names->reuses++;
    return names;
}
