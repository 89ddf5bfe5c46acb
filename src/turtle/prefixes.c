#include "turtle/prefixes.h"

#include "base/scan.h"
#include "base/utf8.h"
#include "rdf/iri.h"
#include "rdf/iri_validity.h"
#include "rdf/vocabulary.h"
#include "text/xml_name.h"

typedef VECTOR(Declaration) Declarations;

/* By source, and then the better name first. The default namespace comes after the named ones. */
static int by_preference(const void *a, const void *b)
{
    const Declaration *x = a;
    const Declaration *y = b;
    int order = str_compare(x->prefix, y->prefix);

    if (x->source != y->source)
        return ORDER(x->source, y->source);
    if (!x->prefix.size != !y->prefix.size)
        return x->prefix.size ? -1 : 1;
    return order ? order : str_compare(x->namespace_iri, y->namespace_iri);
}

/* A reader resolves a namespace, which would change one that is relative or has dot segments, and
 * refuses one that is no valid IRI. RDF's own reads better by its usual prefix than as the default.
 */
static bool is_usable(Declaration declaration)
{
    Str iri = declaration.namespace_iri;

    return declaration.source != LOCAL_DIRECTORY && iri_scheme_size(iri) &&
           scan_iri(iri) != IRI_TO_REPAIR && !iri_flaw(iri) &&
           (declaration.prefix.size || !usual_prefix(iri));
}

static Declarations sorted_declarations(const Store *store)
{
    Declarations all = {0};

    for (uint32_t i = 0; i < table_count(&store->declarations); i++)
        if (is_usable(store_declaration(store, i)))
            PUSH(all, store_declaration(store, i));
    for (size_t i = 0; i < USUAL_PREFIX_COUNT; i++)
        PUSH(all, usual_declaration(i));
    SORT(all, by_preference);
    return all;
}

/* PN_PREFIX or nothing, but for what some readers misread: a dot, or a keyword at the start. */
static bool is_turtle_prefix(Str name)
{
    return !name.size || (is_ncname(name) && name.data[0] != '_' && !str_holds(name, STR(".")) &&
                          !str_equal_caseless(str_first(name, 4), STR("true")) &&
                          !str_equal_caseless(str_first(name, 5), STR("false")));
}

static bool is_no_letter(char c)
{
    return !is_letter(c);
}

/* What is left of a name that Turtle may forbid. */
static Str stem_of_name(Str name)
{
    if (!is_turtle_prefix(name)) {
        name = str_from(name, str_span(name, is_no_letter));
        name = str_first(name, str_span(name, is_alphanumeric));
    }
    return name.size && is_turtle_prefix(name) ? name : STR("ns");
}

/* The names that are taken, each with the last number that was added to it to make another. */
typedef struct {
    Table names;
    VECTOR(uint64_t) last_numbers;
} TakenNames;

static bool take_name(TakenNames *taken, Str name)
{
    bool is_free = table_add(&taken->names, name);

    if (is_free)
        PUSH(taken->last_numbers, 1);
    return is_free;
}

static Str take_other_name(TakenNames *taken, Arena *arena, Str wanted)
{
    Str stem = stem_of_name(wanted);
    Str joint = is_digit(stem.data[stem.size - 1]) ? STR("_") : STR("");
    Str name = stem;

    while (!take_name(taken, name)) {
        uint64_t number = ++taken->last_numbers.items[table_find(&taken->names, stem)];

        name = JOIN(arena, stem, joint, NUMBER(number));
    }
    return name;
}

static int by_namespace(const void *a, const void *b)
{
    return str_compare(((const TurtlePrefix *)a)->namespace_iri,
                       ((const TurtlePrefix *)b)->namespace_iri);
}

/* The longest namespace that `iri` starts with, or ABSENT, given that just `count` of them sort no
 * later than it. Such a namespace also starts the last of those. */
static uint32_t longest_namespace(const TurtlePrefix *prefixes, size_t count, Str iri)
{
    uint32_t found = count ? (uint32_t)count - 1 : ABSENT;
    size_t shared = count ? str_common_start(prefixes[found].namespace_iri, iri) : 0;

    while (found != ABSENT && prefixes[found].namespace_iri.size > shared)
        found = prefixes[found].shorter;
    return found;
}

/* First each namespace gets the best of its own names that is free. The rest then get others. */
static void name_namespaces(TurtlePrefixes *prefixes, Declarations all)
{
    Table named = {0};
    TakenNames taken = {0};

    for (int round = 0; round < 2; round++) {
        for (size_t i = 0; i < all.count; i++) {
            Str name = all.items[i].prefix;
            Str iri = all.items[i].namespace_iri;

            if (table_find(&named, iri) != ABSENT)
                continue;
            if (round)
                name = take_other_name(&taken, &prefixes->arena, name);
            else if (!is_turtle_prefix(name) || !take_name(&taken, name))
                continue;
            table_add(&named, iri);
            PUSH(prefixes->prefixes, (TurtlePrefix){.name = name, .namespace_iri = iri});
        }
    }
    table_free(&named);
    table_free(&taken.names);
    free(taken.last_numbers.items);
}

TurtlePrefixes turtle_prefixes_of(const Store *store)
{
    Declarations all = sorted_declarations(store);
    TurtlePrefixes prefixes = {0};

    name_namespaces(&prefixes, all);
    SORT(prefixes.prefixes, by_namespace);

    TurtlePrefix *sorted = prefixes.prefixes.items;
    for (size_t i = 0; i < prefixes.prefixes.count; i++)
        sorted[i].shorter = longest_namespace(sorted, i, sorted[i].namespace_iri);
    free(all.items);
    return prefixes;
}

void turtle_prefixes_free(TurtlePrefixes *prefixes)
{
    free(prefixes->prefixes.items);
    arena_free(&prefixes->arena);
}

/* The index from which on an IRI has only characters that PN_LOCAL allows without an escape. */
static size_t start_of_local_characters(Str iri)
{
    size_t start = 0;

    for (size_t at = 0, size = 1; at < iri.size; at += size) {
        Str rest = str_from(iri, at);
        uint32_t character = (unsigned char)rest.data[0];

        size = is_ascii(rest.data[0]) ? 1 : MAX(utf8_decode(rest, &character), 1);
        if (size > 1 ? !is_wide_name_character(character, false)
                     : !is_name_character(rest.data[0]) && !starts_with_percent_code(rest))
            start = at + size;
    }
    return start;
}

static bool may_start_local_name(Str local)
{
    uint32_t character = 0;

    if (utf8_decode(local, &character) > 1)
        return is_wide_name_character(character, true);
    return character != '-' && character != '.';
}

/* How many namespaces sort no later than `iri`. */
static size_t count_up_to(const TurtlePrefixes *prefixes, Str iri)
{
    size_t low = 0;

    for (size_t high = prefixes->prefixes.count; low < high;) {
        size_t middle = low + (high - low) / 2;

        if (str_compare(prefixes->prefixes.items[middle].namespace_iri, iri) <= 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void turtle_append_iri(Buffer *text, TurtlePrefixes *prefixes, Str iri)
{
    TurtlePrefix *all = prefixes->prefixes.items;
    size_t shortest = start_of_local_characters(iri);

    for (uint32_t i = longest_namespace(all, count_up_to(prefixes, iri), iri);
         i != ABSENT && all[i].namespace_iri.size >= shortest; i = all[i].shorter) {
        Str local = str_from(iri, all[i].namespace_iri.size);

        if (!str_ends(local, STR(".")) && may_start_local_name(local)) {
            all[i].is_used = true;
            APPEND(text, all[i].name, STR(":"), local);
            return;
        }
    }
    APPEND(text, STR("<"), iri, STR(">"));
}

void turtle_append_prefixes(Buffer *text, TurtlePrefixes *prefixes)
{
    SORT(prefixes->prefixes, str_compare_items);
    for (size_t i = 0; i < prefixes->prefixes.count; i++) {
        const TurtlePrefix *prefix = &prefixes->prefixes.items[i];

        if (prefix->is_used)
            APPEND(text, STR("@prefix "), prefix->name, STR(": <"), prefix->namespace_iri,
                   STR("> .\n"));
    }
}
