#include "mirror/presence.h"

#include "bytes/directory.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#define RUNS_FOLDER "/" DRAFT_PREFIX "runs"

/* Before we have the lock, another run may take the new file for a killed run's, and remove it. */
Output *presence_begin(const char *directory, Drafts *drafts)
{
    Buffer path = {0};
    Output *presence = NULL;

    APPEND(&path, str_of(directory), STR(RUNS_FOLDER "/run"));
    do {
        output_free(presence);
        presence = output_in_tree(drafts, buffer_string(&path));
        presence->folder =
            str_duplicate(str_first(buffer_str(&path), str_after_last(buffer_str(&path), '/')));
        if (output_open(presence) == OK)
            flock(presence->descriptor, LOCK_EX);
    } while (presence->draft && access(presence->draft, F_OK) != 0);
    buffer_free(&path);
    return presence;
}

static bool remove_if_draft(void *prefix, const Found *found)
{
    if (str_starts(file_name_of(found->below), *(const Str *)prefix))
        unlink(found->path);
    return true;
}

static bool clean_up_if_killed(void *directory, const Found *run)
{
    Str prefix = str_first(run->below, str_after_last(run->below, '-'));
    bool is_of_run = str_starts(prefix, STR(DRAFT_PREFIX)) && prefix.size > strlen(DRAFT_PREFIX);
    int descriptor = is_of_run ? open(run->path, O_RDWR | O_NOFOLLOW | O_NONBLOCK) : -1;

    if (descriptor < 0)
        return true;
    if (flock(descriptor, LOCK_EX | LOCK_NB) == 0) {
        directory_visit(directory, &(Selection){0}, remove_if_draft, &prefix);
        unlink(run->path);
    }
    close(descriptor);
    return true;
}

void remove_leftovers(const char *directory)
{
    Buffer folder = {0};

    APPEND(&folder, str_of(directory), STR(RUNS_FOLDER));
    directory_visit(buffer_string(&folder), &(Selection){0}, clean_up_if_killed, (void *)directory);
    rmdir(folder.data);
    buffer_free(&folder);
}
