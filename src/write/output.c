#include "write/output.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define PIPE_SIZE (256 * KIB)

Output *output_new(Drafts *drafts, const char *path)
{
    Output *output = NEW(Output);

    *output = (Output){drafts, path ? str_duplicate(str_of(path)) : NULL, .descriptor = -1};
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

    APPEND(&name, directory_of(output->path), STR(DRAFT_PREFIX), process, STR("-"), serial);
    buffer_string(&name);
    pthread_mutex_lock(&drafts->lock);
    output->descriptor = open(name.data, O_WRONLY | O_CREAT | O_EXCL, 0666);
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

/* A pipe that holds a whole block lets its reader work while the next one is made. */
static Status write_directly(Output *output, int descriptor)
{
    struct stat file;

    output->descriptor = descriptor;
    TRY(check(output, descriptor >= 0));
    output->is_pipe =
        fstat(descriptor, &file) == 0 && (S_ISFIFO(file.st_mode) || S_ISSOCK(file.st_mode));
#ifdef F_SETPIPE_SZ
    if (output->is_pipe && fcntl(descriptor, F_GETPIPE_SZ) < (int)PIPE_SIZE)
        fcntl(descriptor, F_SETPIPE_SZ, (int)PIPE_SIZE);
#endif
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
        if (exists && is_standard_output(&old))
            return write_directly(output, dup(STDOUT_FILENO));
        if (exists && !S_ISREG(old.st_mode))
            return write_directly(output, open(output->path, O_WRONLY));
        follow_links(output);
    }
    TRY(open_draft(output));
    if (exists && S_ISREG(old.st_mode))
        fchmod(output->descriptor, old.st_mode & 0777);
    return OK;
}

/* When a disk fills within a line or a compressed block, takes that back. */
static void cut_back(const Output *output, Str written)
{
    off_t excess =
        (off_t)(written.size - (output->compressor.encoder ? 0 : str_after_last(written, '\n')));
    off_t end = lseek(output->descriptor, 0, SEEK_CUR);
    struct stat file;

    if (excess && fstat(output->descriptor, &file) == 0 && file.st_size == end &&
        ftruncate(output->descriptor, end - excess) == 0)
        lseek(output->descriptor, end - excess, SEEK_SET);
}

/* A pipe keeps only small writes in one piece, so runs that share one take turns. */
static void lock_pipe(const Output *output, short type)
{
    struct flock lock = {.l_type = type, .l_whence = SEEK_SET};

    while (output->is_pipe && fcntl(output->descriptor, F_SETLKW, &lock) != 0 && errno == EINTR)
        continue;
}

static Status write_whole(Output *output, Str bytes)
{
    TRY(output_open(output));
    lock_pipe(output, F_WRLCK);
    for (size_t done = 0; done < bytes.size;) {
        ssize_t count = write(output->descriptor, bytes.data + done, bytes.size - done);

        if (count >= 0) {
            done += (size_t)count;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = output->descriptor, .events = POLLOUT}, 1, -1);
        } else if (check(output, errno == EINTR) != OK) {
            cut_back(output, str_first(bytes, done));
            break;
        }
    }
    lock_pipe(output, F_UNLCK);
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

    bool closed = !output->path || close(output->descriptor) == 0;
    output->descriptor = -1;
    return check(output, closed);
}

void backdate(const char *path)
{
    utimensat(AT_FDCWD, path, (struct timespec[2]){{0}}, 0);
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

void output_free(Output *output)
{
    if (!output)
        return;
    compressor_free(&output->compressor);
    if (output->path && output->descriptor >= 0)
        close(output->descriptor);
    if (output->draft) {
        unlink(output->draft);
        forget_draft(output);
    }
    free(output->path);
    free(output);
}

void drafts_abandon(Drafts *drafts)
{
    pthread_mutex_lock(&drafts->lock);
    for (const Output *output = drafts->first; output; output = output->next_draft)
        unlink(output->draft);
}
