#include "mirror/mirror.h"

#include "mirror/presence.h"
#include "mirror/recipe.h"

#include <stdlib.h>

Mirror *mirror_open(const Shared *shared, Drafts *drafts)
{
    Str directory = str_of(shared->settings->output_dir);
    Mirror *mirror = NEW(Mirror);

    mirror->settings = shared->settings;
    mirror->drafts = drafts;
    mirror->settings_hash = settings_hash(shared);
    pthread_mutex_init(&mirror->lock, NULL);
    APPEND(&mirror->directory, directory, str_ends(directory, STR("/")) ? STR("") : STR("/"));
    APPEND(&mirror->manifest_path, buffer_str(&mirror->directory), STR(MANIFEST_NAME));
    mirror->manifest = manifest_read(buffer_string(&mirror->manifest_path));
    mirror->journal = journal_make(mirror->manifest_path.data, &mirror->manifest, drafts);
    remove_leftovers(shared->settings->output_dir);
    return mirror;
}

Output *mirror_new_draft(Mirror *mirror, const char *path)
{
    pthread_mutex_lock(&mirror->lock);
    if (!mirror->presence)
        mirror->presence = presence_begin(mirror->settings->output_dir, mirror->drafts);
    pthread_mutex_unlock(&mirror->lock);
    return output_in_tree(mirror->drafts, path);
}

/* Renaming a file changes its stamp, so that is taken only now. */
static void add_record(Mirror *mirror, Placement *placement, const char *path)
{
    struct stat file;

    placement->record.path = str_from(str_of(path), mirror->directory.size);
    placement->record.stamp = lstat(path, &file) == 0 ? file_stamp(&file) : 0;
    journal_add(&mirror->journal, &placement->record);
}

static bool commit(Mirror *mirror, Placement *placement, Reporter *reporter)
{
    Output *draft = placement->draft;
    bool is_placed = output_commit(draft) == OK;

    if (is_placed)
        add_record(mirror, placement, draft->path);
    else
        REPORT(reporter, CANNOT_WRITE_TO, NOWHERE, str_of(draft->path),
               str_of(strerror(draft->error)));
    mirror->has_write_failed |= !is_placed;
    output_free(draft);
    placement->draft = NULL;
    return is_placed;
}

bool mirror_place(Mirror *mirror, Placement placement, bool replaces_file, Reporter *reporter)
{
    bool must_wait = mirror->pending_checksums && replaces_file;

    if (!must_wait && !commit(mirror, &placement, reporter))
        return false;
    if (mirror->pending_checksums)
        PUSH(mirror->unconfirmed, placement);
    return true;
}

void mirror_await_checksum(Mirror *mirror)
{
    mirror->pending_checksums++;
}

static void mark_as_failed(Mirror *mirror, Placement *placement)
{
    char *path = str_duplicate(owners_path(&mirror->owners, placement->owned_path));

    backdate(path);
    placement->record.flags |= RECORD_FAILED | RECORD_PARTIAL;
    add_record(mirror, placement, path);
    free(path);
}

void mirror_settle(Mirror *mirror, bool is_sound, Reporter *reporter)
{
    size_t kept = 0;

    mirror->is_corrupt |= !is_sound;
    if (--mirror->pending_checksums)
        return;
    for (size_t i = 0; i < mirror->unconfirmed.count; i++) {
        Placement *placement = &mirror->unconfirmed.items[i];

        if (placement->draft && !mirror->is_corrupt) {
            commit(mirror, placement, reporter);
        } else if (placement->draft) {
            output_free(placement->draft);
            kept++;
        } else if (mirror->is_corrupt) {
            mark_as_failed(mirror, placement);
        }
    }
    if (kept)
        REPORT(reporter, OLD_OUTPUTS_KEPT, NOWHERE, NUMBER(kept));
    mirror->unconfirmed.count = 0;
    mirror->is_corrupt = false;
}

/* After a failure to write, a stale output may be all that there is of an input that was renamed.
 */
void mirror_close(Mirror *mirror, StaleListener *listener, Reporter *reporter)
{
    manifest_free(&mirror->manifest);
    if (listener && mirror->survey.may_have_stale && !mirror->has_write_failed &&
        !mirror->journal.error)
        handle_stale_outputs(&(StaleSearch){.settings = mirror->settings,
                                            .directory = buffer_str(&mirror->directory),
                                            .survey = &mirror->survey,
                                            .owners = &mirror->owners,
                                            .journal = &mirror->journal,
                                            .listener = listener,
                                            .reporter = reporter});
    owners_free(&mirror->owners);
    int error = journal_close(&mirror->journal);
    if (error)
        REPORT(reporter, CANNOT_WRITE_TO, NOWHERE, buffer_str(&mirror->manifest_path),
               str_of(strerror(error)));
    output_free(mirror->presence);
    survey_free(&mirror->survey);
    free(mirror->unconfirmed.items);
    buffer_free(&mirror->directory);
    buffer_free(&mirror->manifest_path);
    pthread_mutex_destroy(&mirror->lock);
    free(mirror);
}
