#include "mirror/stale.h"

#include "bytes/file.h"
#include "mirror/recipe.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct {
    const StaleSearch *search;
    Buffer suffix; /* of this run's outputs */
    Buffer path;   /* of the current one */
    char *real_directory;
    Buffer first_kept;
    uint64_t kept_count;
} Sweep;

void survey_note_document(Survey *survey, uint64_t operand)
{
    table_add(&survey->with_documents, BYTES_OF(operand));
}

void survey_note_unfinished(Survey *survey, uint64_t operand)
{
    table_add(&survey->unfinished, BYTES_OF(operand));
}

void survey_spare(Survey *survey, uint64_t operand, Str path)
{
    const uint64_t key[] = {operand, hash_onto(0, path)};

    table_add(&survey->spared, BYTES_OF(key));
}

void survey_free(Survey *survey)
{
    table_free(&survey->with_documents);
    table_free(&survey->unfinished);
    table_free(&survey->spared);
}

static Str parent_of(Str path)
{
    return str_first(path, MAX(str_after_last(path, '/'), 1) - 1);
}

/* An output lies in directories with the names of those, or of the archives, that its input is in.
 */
static bool is_spared(const Survey *survey, const ManifestRecord *record)
{
    uint64_t key[] = {record->operand, record->source};

    for (Str path = record->path; path.size; key[1] = hash_onto(0, path)) {
        if (table_find(&survey->spared, BYTES_OF(key)) != ABSENT)
            return true;
        path = parent_of(path);
    }
    return false;
}

static bool is_surveyed(const Survey *survey, uint64_t operand)
{
    return table_find(&survey->with_documents, BYTES_OF(operand)) != ABSENT &&
           table_find(&survey->unfinished, BYTES_OF(operand)) == ABSENT;
}

/* Whether the current file lies in the directory, and no link leads to it. */
static bool is_inside(Sweep *sweep, const ManifestRecord *record)
{
    char *real = unless_out_of_memory(realpath(sweep->path.data, NULL));
    Str top = str_of(sweep->real_directory);
    bool is_below =
        top.size && str_starts(str_of(real), top) &&
        str_equal(str_from(str_of(real), top.size + !str_ends(top, STR("/"))), record->path);

    free(real);
    return is_below;
}

/* Removes the current file, and the directories that this leaves empty. */
static bool delete_file(Sweep *sweep, const ManifestRecord *record)
{
    const StaleSearch *search = sweep->search;
    char *path = str_duplicate(buffer_str(&sweep->path));
    bool is_deleted = unlink(path) == 0;

    if (!is_deleted)
        REPORT(search->reporter, CANNOT_DELETE, NOWHERE, buffer_str(&sweep->path),
               str_of(strerror(errno)));
    for (Str parent = parent_of(record->path); is_deleted && parent.size;
         parent = parent_of(parent)) {
        path[search->directory.size + parent.size] = '\0';
        rmdir(path);
    }
    free(path);
    search->listener->deleted += is_deleted;
    return is_deleted;
}

static void handle_record(void *context, const ManifestRecord *record, Str line)
{
    Sweep *sweep = context;
    const StaleSearch *search = sweep->search;
    struct stat file = {0};
    bool is_gone = false;

    (void)line;
    sweep->path.size = search->directory.size;
    buffer_append(&sweep->path, record->path);
    if (owners_find(search->owners, buffer_str(&sweep->path), &file).turns ||
        !is_surveyed(search->survey, record->operand) ||
        !str_ends(record->path, buffer_str(&sweep->suffix)) || is_spared(search->survey, record))
        return;
    if (lstat(buffer_string(&sweep->path), &file) != 0) {
        is_gone = errno == ENOENT || errno == ENOTDIR;
    } else if (!owners_find(search->owners, buffer_str(&sweep->path), &file).turns) {
        if (search->settings->deletes && is_inside(sweep, record) &&
            has_content(sweep->path.data, &file, record->content))
            is_gone = delete_file(sweep, record);
        else if (!sweep->kept_count++)
            buffer_append(&sweep->first_kept, buffer_str(&sweep->path));
        if (search->listener->hear)
            search->listener->hear(search->listener->context, buffer_str(&sweep->path), is_gone);
    }
    if (is_gone)
        journal_add(search->journal, &(ManifestRecord){.path = record->path, .flags = RECORD_GONE});
}

/* The manifest is read anew, as another run may have taken over an output in the meantime. */
void handle_stale_outputs(const StaleSearch *search)
{
    const Settings *settings = search->settings;
    Manifest manifest = manifest_read(search->journal->path);
    Sweep sweep = {.search = search,
                   .real_directory = unless_out_of_memory(realpath(settings->output_dir, NULL))};
    Buffer others = {0};

    APPEND(&sweep.suffix, STR("."), output_suffix(settings));
    if (settings->compression)
        APPEND(&sweep.suffix, STR("."), str_of(settings->compression->suffix));
    buffer_append(&sweep.path, search->directory);
    manifest_visit(&manifest, handle_record, &sweep);
    if (sweep.kept_count > 1)
        APPEND(&others, STR(", nor "), NUMBER(sweep.kept_count - 1),
               STR(" more, which --report lists"));
    if (sweep.kept_count)
        REPORT(search->reporter, settings->deletes ? CHANGED_STALE_OUTPUTS : STALE_OUTPUTS, NOWHERE,
               buffer_str(&sweep.first_kept), buffer_str(&others));
    buffer_free(&others);
    buffer_free(&sweep.suffix);
    buffer_free(&sweep.path);
    buffer_free(&sweep.first_kept);
    free(sweep.real_directory);
    manifest_free(&manifest);
}
