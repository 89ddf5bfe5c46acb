#include "bytes/file.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#ifdef __APPLE__
#define st_mtim st_mtimespec
#define st_ctim st_ctimespec
#endif

typedef struct {
    Stream stream;
    int descriptor;
    uint64_t origin;  /* standard input may stand in the middle of a file */
    FileWatch *watch; /* null if the descriptor is another File's */
} File;

static size_t read_file(Stream *stream, char *into, size_t room)
{
    File *file = (File *)stream;
    off_t position = (off_t)(file->origin + stream->fetched);
    ssize_t count;

    while ((count = stream->size ? pread(file->descriptor, into, room, position)
                                 : read(file->descriptor, into, room)) < 0) {
        if (errno == EAGAIN)
            poll(&(struct pollfd){.fd = file->descriptor, .events = POLLIN}, 1, -1);
        else if (errno != EINTR)
            return stream_fail(stream, CANNOT_READ, str_of(strerror(errno)));
    }
    if (!count && stream->fetched < stream->size)
        return stream_fail(stream, FILE_SHRANK, STR(""));
    if (file->watch && file->watch->meter)
        *file->watch->meter += (uint64_t)count;
    return (size_t)count;
}

static Stream *reopen_file(Stream *stream, uint64_t offset)
{
    const File *file = (File *)stream;
    File *again = NEW(File);

    *again = (File){.stream = {.read = read_file,
                               .reopen = reopen_file,
                               .offset = offset,
                               .fetched = offset,
                               .size = stream->size},
                    .descriptor = file->descriptor,
                    .origin = file->origin};
    return &again->stream;
}

static void close_file(Stream *stream)
{
    const File *file = (File *)stream;
    const struct stat *then = &file->watch->status;
    struct stat now;

    file->watch->has_changed =
        stream->size && fstat(file->descriptor, &now) == 0 &&
        (now.st_size != then->st_size || now.st_mtim.tv_sec != then->st_mtim.tv_sec ||
         now.st_mtim.tv_nsec != then->st_mtim.tv_nsec);
    if (file->descriptor > STDIN_FILENO)
        close(file->descriptor);
}

Stream *file_open(const char *path, FileWatch *watch)
{
    struct stat *status = &watch->status;
    int descriptor = path ? open(path, O_RDONLY) : STDIN_FILENO;

    *status = (struct stat){0};

    int error = descriptor < 0 || fstat(descriptor, status) != 0 ? errno : 0;
    off_t origin = path ? 0 : lseek(descriptor, 0, SEEK_CUR);
    File *file = NEW(File);
    Stream *stream = &file->stream;

    *file = (File){.stream = {.read = read_file, .close = close_file},
                   .descriptor = descriptor,
                   .origin = (uint64_t)origin,
                   .watch = watch};
    if (S_ISREG(status->st_mode) && origin >= 0 && status->st_size > origin) {
        stream->size = (uint64_t)(status->st_size - origin);
        stream->reopen = reopen_file;
    }
    if (error) {
        stream_fail(stream, CANNOT_READ, str_of(strerror(error)));
        stream->ended = true;
    }
    return stream;
}

int file_open_temporary(void)
{
    Str directory = str_of(getenv("TMPDIR"));
    Buffer path = {0};

    APPEND(&path, directory.size ? directory : STR("/tmp"), STR("/rdfxml2nt-XXXXXX"));
    buffer_string(&path);

    int descriptor = mkstemp(path.data);
    int error = errno;
    if (descriptor >= 0)
        unlink(path.data);
    buffer_free(&path);
    errno = error;
    return descriptor;
}

struct timespec file_written(const struct stat *status)
{
    return status->st_mtim;
}

struct timespec file_changed(const struct stat *status)
{
    return status->st_ctim;
}
