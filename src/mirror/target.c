#include "mirror/target.h"

#include "bytes/file.h"
#include "mirror/recipe.h"

static Str path_for(const Mirror *mirror, const TargetInput *input, bool keeps_suffix, Arena *arena)
{
    const Codec *codec = mirror->settings->compression;
    Str stem = input->keeps_whole_name ? without_compression_suffix(input->relative)
                                       : stem_of(input->relative);
    Str path = JOIN(arena, buffer_str(&mirror->directory), keeps_suffix ? input->relative : stem,
                    STR("."), output_suffix(mirror->settings), codec ? STR(".") : STR(""),
                    str_of(codec ? codec->suffix : NULL), STR("\0"));

    return str_first(path, path.size - 1);
}

static void look_at_file(Target *target)
{
    if (lstat(target->path.data, &target->old_file) != 0)
        target->old_file = (struct stat){0};
}

Target target_make(Mirror *mirror, TargetInput input, Arena *arena)
{
    Str path = path_for(mirror, &input, mirror->settings->keeps_suffix, arena);
    uint64_t recipe =
        hash_onto(hash_onto(mirror->settings_hash ^ input.stamp, input.base), input.relative);
    Target target = {.mirror = mirror,
                     .input = input,
                     .path = path,
                     .record = {.path = str_from(path, mirror->directory.size),
                                .operand = input.operand,
                                .source = hash_onto(0, input.relative),
                                .recipe = recipe}};

    look_at_file(&target);
    return target;
}

/* A file may have appeared there since the input ran ahead of its turn. */
bool target_was_taken(Target *target)
{
    if (!target->old_file.st_mode)
        look_at_file(target);
    Owner owner = owners_find(&target->mirror->owners, target->path, &target->old_file);

    if (target->input.is_in_archive && str_equal(owner.input, target->input.name))
        target->record.repeats = owner.turns;
    else
        target->other_owner = owner.input;
    return owner.turns;
}

/* Whether the file is the one of the record. Its stamp proves that, unless the file changed in the
 * same tick of the clock as the manifest, when it could have changed again unseen. Otherwise its
 * bytes decide, as they must for a tree that was copied. */
static bool is_as_recorded(const Target *target, const ManifestRecord *record)
{
    struct timespec changed = file_changed(&target->old_file);
    struct timespec written = target->mirror->manifest.written;
    bool is_older = changed.tv_sec != written.tv_sec ? changed.tv_sec < written.tv_sec
                                                     : changed.tv_nsec < written.tv_nsec;

    return (is_older && file_stamp(&target->old_file) == record->stamp) ||
           has_content(target->path.data, &target->old_file, record->content);
}

bool target_find_up_to_date(Target *target)
{
    const Settings *settings = target->mirror->settings;
    uint64_t refused = RECORD_FAILED | (settings->recover ? 0 : RECORD_NEEDS_RECOVER);
    ManifestRecord found;

    target->is_up_to_date = settings->update && target->input.stamp && !target->other_owner.size &&
                            manifest_find(&target->mirror->manifest, target->record.path, &found) &&
                            found.recipe == target->record.recipe &&
                            found.repeats >= target->record.repeats && !(found.flags & refused) &&
                            is_as_recorded(target, &found);
    if (target->is_up_to_date)
        target->record = found;
    return target->is_up_to_date;
}

Output *target_open(Target *target, ThreadPool *threads)
{
    target->draft = mirror_new_draft(target->mirror, target->path.data);
    target->draft->compressor = compressor_make(target->mirror->settings->compression, threads);
    target->draft->hasher = hasher_new();
    return target->draft;
}

/* A skipped entity or text before the document may be why it needs --recover, with no warning of
 * its own for that. */
static uint64_t flags_for_messages(const Settings *settings, const Reporter *reporter)
{
    uint64_t flags = reporter->errors ? RECORD_FAILED | RECORD_PARTIAL : 0;

    for (size_t problem = 0; problem < PROBLEM_COUNT; problem++) {
        if (!reporter->counts[problem])
            continue;
        if (settings->fatal_warnings && !settings->ignored[problem])
            flags |= RECORD_FAILED;
        if (settings->recover && (problem_gravity((Problem)problem) == MENDING ||
                                  problem == SKIPPED_ENTITY || problem == TEXT_BEFORE_DOCUMENT))
            flags |= RECORD_NEEDS_RECOVER;
    }
    return flags;
}

static bool is_cut_off_or_corrupt(const Reporter *reporter)
{
    const uint64_t *counts = reporter->counts;

    return counts[CUT_OFF] || counts[ZEROS] || counts[CORRUPT_DATA] || counts[FILE_SHRANK] ||
           counts[CANNOT_READ];
}

/* A file that the manifest does not know may be complete, and is taken to be. */
static bool has_complete_file(const Target *target)
{
    ManifestRecord found;

    return target->old_file.st_size &&
           !(manifest_find(&target->mirror->manifest, target->record.path, &found) &&
             (found.flags & RECORD_PARTIAL) && is_as_recorded(target, &found));
}

static void report_shared_output(const Target *target, Reporter *reporter)
{
    Str name = file_name_of(target->input.name);
    Str other = file_name_of(target->other_owner);
    bool differs_in_suffix = !target->mirror->settings->keeps_suffix &&
                             !str_equal_caseless(name, other) &&
                             str_equal_caseless(stem_of(name), stem_of(other));

    ADVISE(reporter, OUTPUT_TAKEN, NOWHERE,
           differs_in_suffix ? STR("--keep-suffix would give each its own") : STR(""), target->path,
           target->other_owner);
}

bool target_close(Target *target, bool is_wanted, uint64_t uses, Reporter *reporter)
{
    Output *draft = target->draft;

    if (is_wanted && is_cut_off_or_corrupt(reporter) && has_complete_file(target)) {
        REPORT(reporter, COMPLETE_OUTPUT_KEPT, NOWHERE, target->path);
        is_wanted = false;
    }
    if (is_wanted)
        output_close(draft);
    if (draft->error)
        REPORT(reporter, CANNOT_WRITE_TO, NOWHERE, target->path, str_of(strerror(draft->error)));
    target->record.content = hasher_finish(draft->hasher);
    target->record.flags = uses | flags_for_messages(target->mirror->settings, reporter);
    if (!is_wanted || draft->error)
        target_free(target);
    else if (target->record.flags & RECORD_FAILED)
        backdate(draft->draft);
    return target->draft;
}

/* Only a directory or an archive can lose an input. A file operand can leave a stale output only
 * under its other name, with or without its suffix. */
static bool may_have_stale(const Target *target)
{
    const Mirror *mirror = target->mirror;
    ManifestRecord found;
    Arena arena = {0};

    if (!target->input.is_operand)
        return true;
    Str other = path_for(mirror, &target->input, !mirror->settings->keeps_suffix, &arena);
    bool is_recorded =
        !str_equal(other, target->path) &&
        manifest_find(&mirror->manifest, str_from(other, mirror->directory.size), &found);

    arena_free(&arena);
    return is_recorded;
}

/* Brings the record of a file that is up to date in line, if its stamp or its operand is another
 * now. */
static void refresh_record(Target *target)
{
    ManifestRecord *record = &target->record;
    uint64_t stamp = file_stamp(&target->old_file);

    if (record->stamp == stamp && record->operand == target->input.operand)
        return;
    record->stamp = stamp;
    record->operand = target->input.operand;
    journal_add(&target->mirror->journal, record);
}

bool target_deliver(Target *target, Reporter *reporter)
{
    Mirror *mirror = target->mirror;
    Placement placement = {.draft = target->draft, .record = target->record};

    survey_note_document(&mirror->survey, target->input.operand);
    mirror->survey.may_have_stale = mirror->survey.may_have_stale || may_have_stale(target);
    mirror->has_write_failed |= reporter->counts[CANNOT_WRITE_TO] > 0;
    if (target->other_owner.size) {
        report_shared_output(target, reporter);
        return false;
    }
    placement.owned_path =
        owners_add(&mirror->owners, target->input.name, target->path, &target->old_file,
                   target->draft ? &target->draft->file : &target->old_file);
    if (target->is_up_to_date)
        refresh_record(target);
    target->draft = NULL;
    return placement.draft ? mirror_place(mirror, placement, target->old_file.st_mode, reporter)
                           : target->is_up_to_date;
}

void target_free(Target *target)
{
    output_free(target->draft);
    target->draft = NULL;
}
