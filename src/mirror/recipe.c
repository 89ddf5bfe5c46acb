#include "mirror/recipe.h"

#include "bytes/file.h"
#include "bytes/file_hash.h"

#include <poll.h>
#include <time.h>

/* How far the date of a file can lag behind the clock: on most file systems, and on those that keep
 * no fractions of a second. */
#define TICK_MS 11
#define COARSE_TICK_MS 2001

static uint64_t hash_keys(uint64_t so_far, const Table *table)
{
    for (uint32_t i = 0; i < table_count(table); i++)
        so_far = hash_onto(so_far, table_key(table, i));
    return hash_onto(so_far, STR(""));
}

uint64_t settings_hash(const Shared *shared)
{
    const Settings *settings = shared->settings;
    const Rules *rules = &settings->rules;
    const Store *schema = &shared->schema;
    const char *texts[] = {VERSION,
                           settings->base,
                           settings->graph,
                           settings->encoding,
                           settings->blank_prefix,
                           settings->skolem};
    const uint8_t choices[] = {
        (uint8_t)rules->dialect,    rules->all_bags,          rules->fixes_terms, rules->as_written,
        settings->strict,           settings->fatal_warnings, settings->ascii,    settings->quads,
        settings->canonical,        settings->stable,         settings->turtle,   settings->infer,
        settings->replaces_newlines};
    uint64_t sum = hash_onto(0, BYTES_OF(choices));

    for (size_t i = 0; i < COUNT(texts); i++)
        sum = hash_onto(sum, str_of(texts[i]));
    for (size_t i = 0; i < settings->namespaces.count; i++)
        sum = hash_onto(sum, str_of(settings->namespaces.items[i]));
    if (settings->fatal_warnings)
        sum = hash_onto(sum, BYTES_OF(settings->ignored));
    sum = hash_keys(hash_keys(sum, &shared->resources), &schema->terms);
    for (size_t i = 0; i < schema->quads.count; i++)
        sum = hash_onto(sum, BYTES_OF(schema->quads.items[i]));
    return sum;
}

/* The device is left out, as its number differs between the machines that share a file system. */
uint64_t file_stamp(const struct stat *file)
{
    struct timespec written = file_written(file);
    struct timespec changed = file_changed(file);
    const int64_t fields[] = {(int64_t)file->st_ino, file->st_size,  written.tv_sec,
                              written.tv_nsec,       changed.tv_sec, changed.tv_nsec};

    return hash_onto(0, BYTES_OF(fields));
}

uint64_t input_stamp(const struct stat *file)
{
    struct timespec changed = file_changed(file);
    struct timespec now;
    int64_t tick = changed.tv_nsec ? TICK_MS : COARSE_TICK_MS;

    clock_gettime(CLOCK_REALTIME, &now);
    int64_t age =
        (int64_t)(now.tv_sec - changed.tv_sec) * 1000 + (now.tv_nsec - changed.tv_nsec) / 1000000;
    if (age >= 0 && age < tick)
        poll(NULL, 0, (int)(tick - age));
    return file_stamp(file);
}

bool has_content(const char *path, const struct stat *file, uint64_t content)
{
    FileWatch watch = {0};

    return S_ISREG(file->st_mode) && stream_hash(file_open(path, &watch)) == content;
}
