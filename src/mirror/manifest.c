#include "mirror/manifest.h"

#include "bytes/file.h"
#include "rdf/iri.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#define HEADER "# rdfxml2nt manifest 1\n# sorted "
#define LINE_START "# "
#define HASH_DIGITS 16

/* A line with its line feed, which it lacks only at the end of a damaged file. */
static Str first_line(Str text)
{
    return str_first(text, str_find(text, STR("\n")) + 1);
}

/* As it is written there, percent-encoded. */
static Str path_in(Str line)
{
    Str rest = str_from(line, strlen(LINE_START));

    return str_split(&rest, ' ');
}

static void append_hash(Buffer *text, uint64_t value)
{
    buffer_escape(text, STR(" "), (uint32_t)(value >> 32), HASH_DIGITS / 2);
    buffer_escape(text, STR(""), (uint32_t)value, HASH_DIGITS / 2);
}

static uint64_t take_hash(Str *fields)
{
    Str digits = str_first(*fields, HASH_DIGITS);
    uint64_t value = 0;

    for (size_t i = 0; i < digits.size; i++)
        value = value << 4 | (uint64_t)(hex_value(digits.data[i]) & 15);
    *fields = str_from(*fields, HASH_DIGITS + 1);
    return value;
}

void manifest_append_header(Buffer *text, size_t sorted_size)
{
    APPEND(text, STR(HEADER), NUMBER(sorted_size), STR("\n"));
}

void manifest_append_record(Buffer *text, const ManifestRecord *record)
{
    const uint64_t hashes[] = {record->operand, record->source, record->recipe, record->stamp,
                               record->content};
    size_t start = text->size;
    Arena arena = {0};

    APPEND(text, STR(LINE_START), iri_escape_path(&arena, record->path), STR(" "),
           NUMBER(record->flags), STR(" "), NUMBER(record->repeats));
    for (size_t i = 0; i < COUNT(hashes); i++)
        append_hash(text, hashes[i]);
    append_hash(text, content_hash(str_from(buffer_str(text), start)));
    buffer_push(text, '\n');
    arena_free(&arena);
}

/* Reads all but the path. Returns false if the line fails its checksum, or says that the file is
 * gone. */
static bool parse_record(Str line, ManifestRecord *record)
{
    Str checked = str_first(line, line.size - MIN(line.size, HASH_DIGITS + strlen(" \n")));
    Str checksum = str_from(line, checked.size + 1);
    Str fields = str_from(checked, strlen(LINE_START) + path_in(line).size + 1);

    if (!str_ends(line, STR("\n")) || take_hash(&checksum) != content_hash(checked))
        return false;
    record->flags = str_to_number(str_split(&fields, ' '));
    record->repeats = str_to_number(str_split(&fields, ' '));
    record->operand = take_hash(&fields);
    record->source = take_hash(&fields);
    record->recipe = take_hash(&fields);
    record->stamp = take_hash(&fields);
    record->content = take_hash(&fields);
    return !(record->flags & RECORD_GONE);
}

/* The file is only ever appended to or replaced, so what is mapped stays as it is. */
static void map_file(Manifest *manifest, const char *path)
{
    int descriptor = open(path, O_RDONLY | O_NONBLOCK);
    struct stat file;

    if (descriptor < 0)
        return;
    if (fstat(descriptor, &file) == 0 && file.st_size > 0) {
        void *bytes = mmap(NULL, (size_t)file.st_size, PROT_READ, MAP_PRIVATE, descriptor, 0);
        if (bytes != MAP_FAILED)
            manifest->mapped = (Str){bytes, (size_t)file.st_size};
        manifest->written = file_written(&file);
    }
    close(descriptor);
}

static void index_log(Manifest *manifest, Str log)
{
    manifest->log_size = log.size;
    for (Str line; (line = first_line(log)).size; log = str_from(log, line.size)) {
        uint32_t number = table_intern(&manifest->logged_paths, path_in(line));
        if (number == manifest->logged_lines.count)
            PUSH(manifest->logged_lines, line);
        manifest->logged_lines.items[number] = line;
        manifest->is_damaged |= !str_starts(line, STR(LINE_START)) || !str_ends(line, STR("\n"));
    }
}

Manifest manifest_read(const char *path)
{
    Manifest manifest = {0};

    map_file(&manifest, path);
    if (!str_starts(manifest.mapped, STR(HEADER))) {
        manifest.is_damaged = true;
        return manifest;
    }
    Str records = str_from(manifest.mapped, strlen(HEADER));
    uint64_t sorted_size = str_to_number(str_split(&records, '\n'));

    manifest.is_damaged = !str_ends(manifest.mapped, STR("\n")) || sorted_size > records.size ||
                          (sorted_size && records.data[sorted_size - 1] != '\n');
    manifest.sorted = str_first(records, manifest.is_damaged ? 0 : (size_t)sorted_size);
    index_log(&manifest, str_from(records, manifest.sorted.size));
    return manifest;
}

void manifest_free(Manifest *manifest)
{
    if (manifest->mapped.size)
        munmap((void *)manifest->mapped.data, manifest->mapped.size);
    table_free(&manifest->logged_paths);
    free(manifest->logged_lines.items);
}

/* The line for a percent-encoded path among sorted ones, or nothing. */
static Str search(Str lines, Str path)
{
    while (lines.size) {
        size_t middle = str_after_last(str_first(lines, lines.size / 2), '\n');
        Str line = first_line(str_from(lines, middle));
        int order = str_compare(path, path_in(line));

        if (!order)
            return line;
        lines = order < 0 ? str_first(lines, middle) : str_from(lines, middle + line.size);
    }
    return lines;
}

bool manifest_find(const Manifest *manifest, Str path, ManifestRecord *record)
{
    Arena arena = {0};
    Str encoded = iri_escape_path(&arena, path);
    uint32_t number = table_find(&manifest->logged_paths, encoded);
    Str line =
        number == ABSENT ? search(manifest->sorted, encoded) : manifest->logged_lines.items[number];

    arena_free(&arena);
    record->path = path;
    return parse_record(line, record);
}

static int by_path(const void *a, const void *b)
{
    return str_compare(path_in(*(const Str *)a), path_in(*(const Str *)b));
}

void manifest_visit(const Manifest *manifest, RecordVisitor *visit, void *context)
{
    VECTOR(Str) logged = {0};
    Buffer path = {0};
    Str sorted = manifest->sorted;
    size_t next = 0;

    for (size_t i = 0; i < manifest->logged_lines.count; i++)
        PUSH(logged, manifest->logged_lines.items[i]);
    SORT(logged, by_path);
    while (sorted.size || next < logged.count) {
        Str line = first_line(sorted);
        int order = next == logged.count ? -1
                    : !line.size         ? 1
                                         : by_path(&line, &logged.items[next]);
        ManifestRecord record;

        if (order <= 0)
            sorted = str_from(sorted, line.size);
        if (order >= 0)
            line = logged.items[next++];
        path.size = 0;
        iri_append_decoded(&path, path_in(line));
        record.path = buffer_str(&path);
        if (parse_record(line, &record))
            visit(context, &record, line);
    }
    buffer_free(&path);
    free(logged.items);
}
