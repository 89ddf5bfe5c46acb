#include "write/output.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

Output output_standard(void)
{
    return (Output){.descriptor = STDOUT_FILENO};
}

Output output_file(Drafts *drafts, const char *path)
{
    return (Output){.drafts = drafts, .path = str_duplicate(str_of(path)), .descriptor = -1};
}

Output output_in_tree(Drafts *drafts, const char *path)
{
    Output output = output_file(drafts, path);

    output.is_in_tree = true;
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

/* Makes `path` the file that it leads to, which need not exist yet. */
static void follow_links(Output *output)
{
    char target[4 * KIB];
    ssize_t size;

    for (int i = 0; i < 40 && (size = readlink(output->path, target, sizeof target)) > 0; i++) {
        Buffer path = {0};

        APPEND(&path, target[0] == '/' ? STR("") : directory_of(output->path),
               {target, (size_t)size});
        buffer_string(&path);
        free(output->path);
        output->path = path.data;
    }
}

/* Returns 0 or an errno. Nothing is allocated under the lock: out_of_memory() takes it. */
static int create_draft(Output *output)
{
    Drafts *drafts = output->drafts;
    Str process = NUMBER((uint64_t)getpid());
    Str serial = NUMBER(drafts->serial++);
    Buffer name = {0};

    APPEND(&name, directory_of(output->path), STR(".rdfxml2nt-"), process, STR("-"), serial);
    buffer_string(&name);
    pthread_mutex_lock(&drafts->lock);
    output->descriptor = open(name.data, O_WRONLY | O_CREAT | O_EXCL, 0666);
    int error = output->descriptor < 0 ? errno : 0;
    if (!error) {
        output->draft = name.data;
        output->next_draft = drafts->first;
        drafts->first = output;
    }
    pthread_mutex_unlock(&drafts->lock);
    if (error)
        buffer_free(&name);
    return error;
}

static Status open_draft(Output *output)
{
    int error = create_draft(output);

    if (error == ENOENT && output->is_in_tree) {
        make_directories(output->path);
        error = create_draft(output);
    }
    while (error == EEXIST)
        error = create_draft(output);
    errno = error;
    return check(output, !error);
}

static bool is_standard_output(const struct stat *file)
{
    struct stat standard;

    return fstat(STDOUT_FILENO, &standard) == 0 && standard.st_dev == file->st_dev &&
           standard.st_ino == file->st_ino;
}

Status output_open(Output *output)
{
    struct stat old;

    if (output->descriptor >= 0 || output->error)
        return check(output, true);

    bool exists = (output->is_in_tree ? lstat : stat)(output->path, &old) == 0;
    if (!output->is_in_tree) {
        if (exists && (is_standard_output(&old) || !S_ISREG(old.st_mode))) {
            output->descriptor =
                is_standard_output(&old) ? dup(STDOUT_FILENO) : open(output->path, O_WRONLY);
            return check(output, output->descriptor >= 0);
        }
        follow_links(output);
    }
    TRY(open_draft(output));
    if (exists && S_ISREG(old.st_mode))
        fchmod(output->descriptor, old.st_mode & 0777);
    return OK;
}

/* When a disk fills in mid-line, takes that line back. */
static void cut_back_to_line(const Output *output, Str written)
{
    off_t excess = (off_t)(written.size - str_after_last(written, '\n'));
    off_t end = lseek(output->descriptor, 0, SEEK_CUR);
    struct stat file;

    if (excess && fstat(output->descriptor, &file) == 0 && file.st_size == end &&
        ftruncate(output->descriptor, end - excess) == 0)
        lseek(output->descriptor, end - excess, SEEK_SET);
}

Status output_write(Output *output, Str lines)
{
    if (lines.size)
        TRY(output_open(output));
    for (size_t done = 0; done < lines.size;) {
        ssize_t count = write(output->descriptor, lines.data + done, lines.size - done);

        if (count >= 0) {
            done += (size_t)count;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = output->descriptor, .events = POLLOUT}, 1, -1);
        } else if (check(output, errno == EINTR) != OK) {
            cut_back_to_line(output, str_first(lines, done));
            break;
        }
    }
    return check(output, true);
}

Status output_close(Output *output)
{
    TRY(output_open(output));

    bool closed = !output->path || close(output->descriptor) == 0;
    output->descriptor = -1;
    return check(output, closed);
}

void output_backdate(const Output *output)
{
    utimensat(AT_FDCWD, output->draft, (struct timespec[2]){{0}}, 0);
}

static void forget_draft(Output *output)
{
    Output **link = &output->drafts->first;

    pthread_mutex_lock(&output->drafts->lock);
    while (*link != output)
        link = &(*link)->next_draft;
    *link = output->next_draft;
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

void output_free(Output *output)
{
    if (output->path && output->descriptor >= 0)
        close(output->descriptor);
    if (output->draft) {
        unlink(output->draft);
        forget_draft(output);
    }
    free(output->path);
    *output = (Output){0};
}

void drafts_abandon(Drafts *drafts)
{
    pthread_mutex_lock(&drafts->lock);
    for (const Output *output = drafts->first; output; output = output->next_draft)
        unlink(output->draft);
}
