#include "bytes/output.h"

#include "base/descriptor.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define MOST_LINKS 40

/* Another run may remove a directory that is still empty, just after we have made it. */
#define MOST_TRIES_AT_DIRECTORIES 10

Output *output_new(Drafts *drafts, const char *path)
{
    Output *output = NEW(Output);

    *output = (Output){
        .drafts = drafts, .path = path ? str_duplicate(str_of(path)) : NULL, .descriptor = -1};
    return output;
}

Output *output_in_tree(Drafts *drafts, const char *path)
{
    Output *output = output_new(drafts, path);

    output->is_in_tree = true;
    return output;
}

/* Notes errno unless the call succeeded. */
static Status check(Output *output, bool succeeded)
{
    if (!succeeded && !output->error)
        output->error = errno;
    return output->error ? HALTED : OK;
}

static Str directory_of(const char *path)
{
    return str_first(str_of(path), str_after_last(str_of(path), '/'));
}

/* A failure shows when the file is opened. */
static void make_directories(const char *path)
{
    char *copy = str_duplicate(str_of(path));

    for (char *slash = strchr(copy + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(copy, 0777);
        *slash = '/';
    }
    free(copy);
}

/* The file that `path` leads to, which need not exist yet, for the caller to free. Following stops
 * at the name of a descriptor. */
static char *follow_links(const char *path)
{
    char *current = str_duplicate(str_of(path));
    char target[4 * KIB];
    ssize_t size;

    for (int i = 0; i < MOST_LINKS && descriptor_named_by(str_of(current)) < 0 &&
                    (size = readlink(current, target, sizeof target)) > 0;
         i++) {
        Buffer next = {0};

        APPEND(&next, target[0] == '/' ? STR("") : directory_of(current), {target, (size_t)size});
        buffer_string(&next);
        free(current);
        current = next.data;
    }
    return current;
}

int open_in_place(const char *path)
{
    char *real = follow_links(path);
    int named = descriptor_named_by(str_of(real));

    free(real);
    return named >= 0 ? dup(named) : open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666);
}

/* Returns 0 or an errno. Nothing is allocated under the lock: out_of_memory() takes it. */
static int create_draft(Output *output, mode_t mode)
{
    Drafts *drafts = output->drafts;
    Str serial = NUMBER(drafts->serial++);
    Buffer name = {0};

    APPEND(&name, directory_of(output->path), STR(DRAFT_PREFIX), NUMBER(drafts->run), STR("-"),
           serial);
    buffer_string(&name);
    pthread_mutex_lock(&drafts->lock);
    output->descriptor = open(name.data, O_WRONLY | O_CREAT | O_EXCL, mode);
    int error = output->descriptor < 0 ? errno : 0;
    if (!error) {
        output->draft = name.data;
        output->next_draft = drafts->first;
        output->link_to_draft = &drafts->first;
        if (drafts->first)
            drafts->first->link_to_draft = &output->next_draft;
        drafts->first = output;
    }
    pthread_mutex_unlock(&drafts->lock);
    if (error)
        buffer_free(&name);
    return error;
}

static Status open_draft(Output *output, mode_t mode)
{
    int error = create_draft(output, mode);

    for (int tries = 0; error == ENOENT && output->is_in_tree && tries < MOST_TRIES_AT_DIRECTORIES;
         tries++) {
        make_directories(output->path);
        error = create_draft(output, mode);
    }
    errno = error;
    return check(output, !error);
}

static bool is_standard_output(const struct stat *file)
{
    struct stat standard;

    return fstat(STDOUT_FILENO, &standard) == 0 && standard.st_dev == file->st_dev &&
           standard.st_ino == file->st_ino;
}

static Status write_directly(Output *output, int descriptor)
{
    output->descriptor = descriptor;
    TRY(check(output, descriptor >= 0));
    channel_open(&output->drafts->channel, descriptor);
    return OK;
}

/* Until it has the old file's owner and group, the draft is closed to everyone else. */
static Status open_replacement(Output *output, const struct stat *old)
{
    TRY(open_draft(output, old->st_mode & S_IRWXU));
    if (fchown(output->descriptor, old->st_uid, old->st_gid) != 0 &&
        fchown(output->descriptor, (uid_t)-1, old->st_gid) != 0)
        errno = 0; /* We may give it to neither, so it stays ours. */
    fchmod(output->descriptor, old->st_mode & 0777);
    return OK;
}

Status output_open(Output *output)
{
    struct stat old;

    if (output->descriptor >= 0 || output->error)
        return check(output, true);
    if (!output->path)
        return write_directly(output, STDOUT_FILENO);

    bool exists = (output->is_in_tree ? lstat : stat)(output->path, &old) == 0;
    if (!output->is_in_tree) {
        char *given = output->path;

        if (exists && is_standard_output(&old))
            return write_directly(output, dup(STDOUT_FILENO));
        if (exists && !S_ISREG(old.st_mode))
            return write_directly(output, open_in_place(given));
        output->path = follow_links(given);
        free(given);
        if (descriptor_named_by(str_of(output->path)) >= 0)
            return write_directly(output, open_in_place(output->path));
    }
    return exists && S_ISREG(old.st_mode) ? open_replacement(output, &old)
                                          : open_draft(output, 0666);
}

static Status write_whole(Output *output, Str bytes)
{
    TRY(output_open(output));
    if (output->hasher)
        hasher_add(output->hasher, bytes);
    if (output->draft)
        return check(output, write_all(output->descriptor, bytes) == bytes.size);
    output->error = channel_write(&output->drafts->channel, bytes, !output->compressor.encoder);
    return check(output, true);
}

static Status write_compressed(Output *output)
{
    for (Str bytes; compressor_take(&output->compressor, &bytes);)
        TRY(write_whole(output, bytes));
    return OK;
}

Status output_write(Output *output, Str lines)
{
    if (lines.size && !output->compressor.encoder)
        return write_whole(output, lines);
    while (lines.size && !output->error) {
        compressor_add(&output->compressor, &lines);
        write_compressed(output);
    }
    return check(output, true);
}

Status output_drain(Output *output)
{
    if (output->compressor.encoder && !output->error) {
        compressor_finish(&output->compressor);
        write_compressed(output);
    }
    compressor_free(&output->compressor);
    return check(output, true);
}

Status output_close(Output *output)
{
    TRY(output_drain(output));
    TRY(output_open(output));

    /* Syncing each of the many files of a tree would take far longer than converting it. */
    if (output->draft && !output->is_in_tree)
        TRY(check(output, fsync(output->descriptor) == 0 || errno == EINVAL));
    if (output->is_in_tree)
        TRY(check(output, fstat(output->descriptor, &output->file) == 0));

    bool closed = !output->path || close(output->descriptor) == 0;
    output->descriptor = -1;
    return check(output, closed);
}

void backdate(const char *path)
{
    /* gzip and others take second 0 for no date, and west of Greenwich that day is in 1969. */
    struct timespec date = {.tv_sec = 2 * 24 * 60 * 60};

    utimensat(AT_FDCWD, path, (struct timespec[]){date, date}, 0);
}

static void forget_draft(Output *output)
{
    pthread_mutex_lock(&output->drafts->lock);
    *output->link_to_draft = output->next_draft;
    if (output->next_draft)
        output->next_draft->link_to_draft = output->link_to_draft;
    pthread_mutex_unlock(&output->drafts->lock);
    free(output->draft);
    output->draft = NULL;
}

Status output_commit(Output *output)
{
    if (output->draft) {
        int error = rename(output->draft, output->path) == 0 ? 0 : errno;

        if (error)
            unlink(output->draft);
        forget_draft(output);
        output->error = error;
    }
    return check(output, true);
}

static void remove_draft(const Output *output)
{
    unlink(output->draft);
    if (output->folder)
        rmdir(output->folder);
}

void output_free(Output *output)
{
    if (!output)
        return;
    compressor_free(&output->compressor);
    if (output->path && output->descriptor >= 0)
        close(output->descriptor);
    if (output->draft) {
        remove_draft(output);
        forget_draft(output);
    }
    free(output->folder);
    free(output->path);
    free(output);
}

void drafts_abandon(Drafts *drafts)
{
    pthread_mutex_lock(&drafts->lock);
    for (const Output *output = drafts->first; output; output = output->next_draft)
        remove_draft(output);
    channel_stop(&drafts->channel);
}
