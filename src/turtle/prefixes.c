#include "turtle/prefixes.h"

#include "base/scan.h"
#include "base/utf8.h"
#include "rdf/iri.h"
#include "rdf/vocabulary.h"
#include "text/xml_name.h"

typedef VECTOR(Declaration) Declarations;

/* Before a colon, some readers take these for the keyword. */
#define KEYWORDS "true false"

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

/* A reader resolves a namespace, which would change one that is relative or has dot segments. RDF's
 * own reads better by its usual prefix than as the default. */
static bool is_usable(Declaration declaration)
{
    Str iri = declaration.namespace_iri;

    return declaration.source != LOCAL_DIRECTORY && iri_scheme_size(iri) &&
           scan_iri(iri) != IRI_TO_REPAIR && (declaration.prefix.size || !usual_prefix(iri));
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

/* PN_PREFIX, or nothing. */
static bool is_turtle_prefix(Str name)
{
    return !name.size || (is_ncname(name) && name.data[0] != '_' && !str_ends(name, STR(".")) &&
                          !str_among_caseless(name, KEYWORDS));
}

static void add_prefix(TurtlePrefixes *prefixes, Str name, Str namespace_iri)
{
    Buffer *has_size = &prefixes->has_size;

    table_add(&prefixes->namespaces, namespace_iri);
    PUSH(prefixes->prefixes, (TurtlePrefix){.name = name, .namespace_iri = namespace_iri});
    while (has_size->size <= namespace_iri.size)
        buffer_push(has_size, false);
    has_size->data[namespace_iri.size] = true;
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

/* First each namespace gets the best of its own names that is free. The rest then get others. */
TurtlePrefixes turtle_prefixes_of(const Store *store)
{
    Declarations all = sorted_declarations(store);
    TurtlePrefixes prefixes = {0};
    TakenNames taken = {0};

    for (int round = 0; round < 2; round++) {
        for (size_t i = 0; i < all.count; i++) {
            Str name = all.items[i].prefix;
            Str iri = all.items[i].namespace_iri;

            if (table_find(&prefixes.namespaces, iri) != ABSENT)
                continue;
            if (round)
                add_prefix(&prefixes, take_other_name(&taken, &prefixes.arena, name), iri);
            else if (is_turtle_prefix(name) && take_name(&taken, name))
                add_prefix(&prefixes, name, iri);
        }
    }
    free(all.items);
    table_free(&taken.names);
    free(taken.last_numbers.items);
    return prefixes;
}

void turtle_prefixes_free(TurtlePrefixes *prefixes)
{
    table_free(&prefixes->namespaces);
    free(prefixes->prefixes.items);
    buffer_free(&prefixes->has_size);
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

void turtle_append_iri(Buffer *text, TurtlePrefixes *prefixes, Str iri)
{
    Str has_size = buffer_str(&prefixes->has_size);
    size_t start = start_of_local_characters(iri);
    size_t shortest = MAX(start, 1);

    for (size_t size = MIN(iri.size, has_size.size - 1); size >= shortest; size--) {
        Str local = str_from(iri, size);

        if (!has_size.data[size] || str_ends(local, STR(".")) || !may_start_local_name(local))
            continue;

        uint32_t number = table_find(&prefixes->namespaces, str_first(iri, size));
        if (number != ABSENT) {
            prefixes->prefixes.items[number].is_used = true;
            APPEND(text, prefixes->prefixes.items[number].name, STR(":"), local);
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
