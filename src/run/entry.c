#include "run/entry.h"

#include "base/descriptor.h"
#include "mirror/recipe.h"
#include "rdf/iri.h"
#include "rdf/iri_validity.h"

#include <unistd.h>

#define STAND_IN_BASE_IRI "file:///stdin"

/* For Turtle, which writes IRIs relative to it. It is deep, so that "../" finds no end, and its
 * segments are ones that no document would name. */
#define EIGHT_LEVELS "/%00/%00/%00/%00/%00/%00/%00/%00"
#define DEEP_STAND_IN_BASE_IRI STAND_IN_BASE_IRI EIGHT_LEVELS EIGHT_LEVELS EIGHT_LEVELS

/* Joins its arguments, and puts a null after the result. */
#define STRING(arena, ...) without_last(JOIN(arena, __VA_ARGS__, STR("\0")))

static Str without_last(Str s)
{
    return str_first(s, s.size - 1);
}

static Str path_as_reference(Arena *arena, Str path)
{
    return iri_make_valid(arena, iri_escape_path(arena, path));
}

static Str file_iri(Arena *arena, Str path)
{
    Base root = iri_base(STR("file:///"));
    char *directory = str_starts(path, STR("/")) ? NULL : unless_out_of_memory(getcwd(NULL, 0));
    Str whole = JOIN(arena, str_of(directory), STR("/"), path);
    Buffer tidy = {0};

    for (size_t i = 0; i < whole.size; i++)
        if (whole.data[i] != '/' || !str_ends(buffer_str(&tidy), STR("/")))
            buffer_push(&tidy, whole.data[i]);

    Str iri = iri_resolve(arena, &root, path_as_reference(arena, buffer_str(&tidy)));
    buffer_free(&tidy);
    free(directory);
    return iri;
}

/* Such a name, as process substitution gives, tells nothing about the document. */
static bool names_descriptor(Str path)
{
    return descriptor_named_by(path) >= 0 ||
           (str_starts(path, STR("/proc/")) && str_holds(path, STR("/fd/")));
}

static Str resolve_path(Arena *arena, Str directory, Str path)
{
    Base base = iri_base(directory);

    return iri_resolve(
        arena, &base,
        JOIN(arena, STR("./"), path_as_reference(arena, without_compression_suffix(path))));
}

static Str base_of_operand(const Settings *settings, Entry *entry, bool is_pipe)
{
    Arena *arena = &entry->arena;

    if (!settings->base && entry->source == FROM_STANDARD_INPUT)
        return STR(STAND_IN_BASE_IRI);
    entry->base_is_from_name = !is_pipe && (!settings->base || settings->names_bases);
    if (!settings->base)
        return file_iri(arena, is_directory(entry->name.data)
                                   ? entry->name
                                   : without_compression_suffix(entry->name));
    Str given = iri_repair(arena, str_of(settings->base), settings->rules.as_written);
    return entry->base_is_from_name && !is_directory(entry->name.data)
               ? resolve_path(arena, given, entry->relative)
               : given;
}

/* It stays the same if the operand and the output directory are moved together. Links are not
 * followed, so a link that is moved on to a new release is still the same operand. */
static uint64_t operand_hash(Arena *arena, const char *operand, const char *output_dir)
{
    Base directory = iri_base(file_iri(arena, JOIN(arena, str_of(output_dir), STR("/"))));

    return hash_onto(0, iri_relative(arena, &directory,
                                     file_iri(arena, JOIN(arena, str_of(operand), STR("/")))));
}

Entry entry_of_operand(const Settings *settings, const char *operand, size_t index)
{
    bool is_standard = strcmp(operand, "-") == 0;
    bool is_pipe = is_standard || names_descriptor(str_of(operand));
    Entry entry = {.source = is_standard ? FROM_STANDARD_INPUT : FROM_FILE,
                   .base_is_stand_in = !settings->base && is_pipe};
    Arena *arena = &entry.arena;

    entry.name = STRING(arena, is_standard ? STR("<stdin>") : str_of(operand));
    entry.operand = settings->output_dir ? operand_hash(arena, operand, settings->output_dir) : 0;
    entry.identity = entry.relative = is_standard ? STR("stdin") : file_name_of(entry.name);
    entry.serial = index ? JOIN(arena, STR("f"), NUMBER(index + 1)) : STR("");
    entry.base = base_of_operand(settings, &entry, is_pipe);
    return entry;
}

static Str join_paths(Arena *arena, Str parent, Str child)
{
    return STRING(arena, parent, str_ends(parent, STR("/")) ? STR("") : STR("/"), child);
}

Entry entry_of_member(const Settings *settings, const Entry *parent, Str path, uint64_t index)
{
    Entry entry = {.operand = parent->operand,
                   .stamp = parent->stamp,
                   .holder = parent->holder,
                   .base_is_stand_in = parent->base_is_stand_in,
                   .base_is_from_name = !settings->shares_base,
                   .is_member = true};
    Arena *arena = &entry.arena;
    Str number = NUMBER(index + 1);

    entry.name = join_paths(arena, parent->name, path);
    entry.relative =
        parent->is_member ? join_paths(arena, parent->relative, path) : JOIN(arena, path);
    entry.identity = settings->shares_base ? entry.relative : file_name_of(entry.relative);
    entry.serial = JOIN(arena, parent->serial, STR("m"), number);
    entry.is_judged_by_content = is_judged_by_content(&settings->selection, path);
    entry.is_guess =
        settings->selection.any_name && (entry.is_judged_by_content || has_xml_suffix(path));

    if (settings->shares_base)
        entry.base = JOIN(arena, parent->base);
    else if (settings->base && !parent->is_member)
        entry.base = resolve_path(arena, parent->base, path);
    else
        entry.base = join_paths(arena, parent->base,
                                path_as_reference(arena, without_compression_suffix(path)));
    return entry;
}

Entry entry_of_content(const Entry *archive)
{
    Entry entry = *archive;

    entry.arena = (Arena){0};
    entry.bytes = (Buffer){0};
    entry.name = STRING(&entry.arena, archive->name);
    entry.relative = JOIN(&entry.arena, archive->relative);
    entry.base = JOIN(&entry.arena, archive->base);
    entry.identity = JOIN(&entry.arena, archive->identity);
    entry.serial = JOIN(&entry.arena, archive->serial);
    entry.is_guess = archive->is_member;
    return entry;
}

void entry_distinguish(Entry *entry, Table *seen)
{
    HashKey key = {{hash((HashKey){{0}}, entry->base), 0}};
    uint64_t digest = hash(key, entry->identity);

    if (!table_add(seen, BYTES_OF(digest)))
        entry->identity = JOIN(&entry->arena, entry->identity, STR("/"), entry->serial);
}

Str common_directory(const Settings *settings, Arena *arena)
{
    Str common = STR("");

    for (size_t i = 0; i < settings->operands.count; i++) {
        Entry entry = entry_of_operand(settings, settings->operands.items[i], i);

        if (!entry.base_is_stand_in) {
            Str path = is_directory(entry.name.data) ? join_paths(&entry.arena, entry.base, STR(""))
                                                     : entry.base;

            common =
                common.size ? str_first(common, str_common_start(common, path)) : JOIN(arena, path);
            common = iri_directory(common);
        }
        entry_free(&entry);
    }
    return common;
}

/* The Turtle of one document is read in place of that. Any other is read beside its inputs, under a
 * name that no IRI can have, so that each input keeps its own. */
static void find_turtle_place(const Settings *settings, Entry *entry, Str directory)
{
    bool is_alone = settings->operands.count == 1 && !entry->is_member;

    if (entry->base_is_stand_in && is_alone) {
        entry->turtle_place = entry->base = STR(DEEP_STAND_IN_BASE_IRI);
        entry->base_is_stand_in = false;
    } else if (is_alone && !settings->output_dir) {
        entry->turtle_place = entry->base;
    } else if (!entry->base_is_stand_in) {
        entry->turtle_place = JOIN(
            &entry->arena, settings->output_dir ? iri_directory(entry->base) : directory, STR(" "));
    }
}

/* The base as the output has it, since the labels must depend on no more than that. */
static Str written_base(Entry *entry)
{
    Base place = iri_base(entry->turtle_place);

    return place.iri.size ? iri_relative(&entry->arena, &place, entry->base) : entry->base;
}

/* A count or a check writes no label, and so needs no hash. In canonical form all pipes keep one
 * base, so that two can be compared. */
InputLabel entry_identify(const Settings *settings, Entry *entry, Stream *bytes, Str directory)
{
    HashKey zeros = {{0}};
    Buffer text = {0};

    if (settings->turtle && !settings->base)
        find_turtle_place(settings, entry, directory);

    InputLabel label = {.key = {{hash(zeros, written_base(entry)), hash(zeros, entry->identity)}}};
    if (settings->count || settings->check)
        return label;
    if (settings->blank_prefix)
        label.chosen = JOIN(&entry->arena, str_of(settings->blank_prefix), entry->serial);
    else
        input_label_add_content(&label, bytes, entry->holder);
    if (entry->base_is_stand_in && !entry->is_member && !settings->canonical) {
        input_label_append(&text, &label);
        entry->base = JOIN(&entry->arena, STR(STAND_IN_BASE_IRI "/"), buffer_str(&text), STR("/"));
        buffer_free(&text);
    }
    return label;
}

Str entry_graph(const Settings *settings, Entry *entry)
{
    if (!settings->graph)
        return entry->base;

    Str graph = iri_repair(&entry->arena, str_of(settings->graph), settings->rules.as_written);
    if (!str_ends(graph, STR("/")))
        return graph;
    return JOIN(&entry->arena, graph,
                path_as_reference(&entry->arena, without_compression_suffix(entry->relative)));
}

Target entry_target(Mirror *mirror, Entry *entry)
{
    TargetInput input = {.name = entry->name,
                         .relative = entry->relative,
                         .base = entry->base,
                         .operand = entry->operand,
                         .stamp = entry->stamp,
                         .is_operand = !entry->is_member,
                         .is_in_archive = entry->source == FROM_ARCHIVE,
                         .keeps_whole_name = entry->is_judged_by_content};
    Target target = target_make(mirror, input, &entry->arena);

    entry->serial = JOIN(&entry->arena, STR("u"),
                         NUMBER(hash_onto(0, without_compression_suffix(target.record.path))));
    return target;
}

void entry_free(Entry *entry)
{
    arena_free(&entry->arena);
    buffer_free(&entry->bytes);
}

bool tidy_member_name(Str name, Buffer *tidy)
{
    bool stays_inside = !str_starts(name, STR("/"));

    while (name.size) {
        Str part = str_split(&name, '/');

        if (str_equal(part, STR("..")))
            stays_inside = false;
        else if (part.size && !str_equal(part, STR(".")))
            APPEND(tidy, tidy->size ? STR("/") : STR(""), part);
    }
    return stays_inside;
}
