#include "bytes/channel.h"

#include "base/descriptor.h"
#include "base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

/* A pipe that holds a whole block lets its reader work while the next one is made. */
#define PIPE_SIZE (256 * KIB)

/* By default Linux lets no ordinary user make a pipe larger. */
#define LARGEST_PIPE MIB

/* How long a signal waits for a reader that must make room for the rest of a line. */
#define PATIENCE_MS 3000

/* Makes the pipe hold at least `size` bytes if it can, and returns what it holds; 0 if unknown. */
static size_t enlarge_pipe(int descriptor, size_t size)
{
#ifdef F_SETPIPE_SZ
    if (fcntl(descriptor, F_GETPIPE_SZ) < (int)size)
        fcntl(descriptor, F_SETPIPE_SZ, (int)size);

    int result = fcntl(descriptor, F_GETPIPE_SZ);
    return (size_t)MAX(result, 0);
#else
    (void)descriptor;
    (void)size;
    return 0;
#endif
}

/* A write to a full pipe is finished at a signal by doubling the pipe. If it cannot grow or be
 * locked, as on macOS and the BSDs, each write is so small that the system makes all of it or none.
 */
void channel_open(Channel *channel, int descriptor)
{
    struct stat file;

    channel->descriptor = descriptor;
    channel->is_pipe =
        fstat(descriptor, &file) == 0 && (S_ISFIFO(file.st_mode) || S_ISSOCK(file.st_mode));

    size_t size = channel->is_pipe ? enlarge_pipe(descriptor, PIPE_SIZE) : 0;
    bool takes_blocks =
        size ? size >= PIPE_SIZE && size < LARGEST_PIPE
             : channel->is_pipe && S_ISSOCK(file.st_mode) &&
                   fcntl(descriptor, F_GETLK, &(struct flock){.l_type = F_WRLCK}) == 0;
    channel->most_at_once = !channel->is_pipe ? SIZE_MAX
                            : takes_blocks    ? PIPE_SIZE - 8 * KIB
                                              : PIPE_BUF;
}

/* When a disk fills within a line, takes the start of that line back. */
static void cut_back(int descriptor, Str written)
{
    off_t excess = (off_t)(written.size - str_after_last(written, '\n'));
    off_t end = lseek(descriptor, 0, SEEK_CUR);
    struct stat file;

    if (excess && fstat(descriptor, &file) == 0 && file.st_size == end &&
        ftruncate(descriptor, end - excess) == 0)
        lseek(descriptor, end - excess, SEEK_SET);
}

/* A pipe keeps only small writes in one piece, so runs that share one take turns. */
static void lock_pipe(const Channel *channel, short type)
{
    struct flock lock = {.l_type = type, .l_whence = SEEK_SET};

    while (channel->is_pipe && fcntl(channel->descriptor, F_SETLKW, &lock) != 0 && errno == EINTR)
        continue;
}

/* As many whole lines as fit into `most` bytes, and at least one. */
static Str next_lines(Str lines, size_t most)
{
    size_t size = lines.size <= most ? lines.size : str_after_last(str_first(lines, most), '\n');

    return str_first(lines, size ? size : str_find(lines, STR("\n")) + 1);
}

static int write_lines(Channel *channel, Str lines)
{
    int error = 0;

    channel->is_writing = !channel->is_pipe || lines.size > PIPE_BUF;
    while (channel->is_stopped) {
        channel->is_writing = false;
        pause();
    }

    size_t done = write_all(channel->descriptor, lines);
    if (done < lines.size) {
        error = errno;
        cut_back(channel->descriptor, str_first(lines, done));
    }
    channel->is_writing = false;
    return error;
}

int channel_write(Channel *channel, Str bytes, bool are_lines)
{
    int error = 0;

    lock_pipe(channel, F_WRLCK);
    if (!are_lines && write_all(channel->descriptor, bytes) < bytes.size)
        error = errno;
    while (are_lines && bytes.size && !error) {
        Str lines = next_lines(bytes, channel->most_at_once);

        error = write_lines(channel, lines);
        bytes = str_from(bytes, lines.size);
    }
    lock_pipe(channel, F_UNLCK);
    return error;
}

void channel_stop(Channel *channel)
{
    channel->is_stopped = true;
    if (channel->is_writing && channel->is_pipe)
        enlarge_pipe(channel->descriptor, 2 * enlarge_pipe(channel->descriptor, 0));
    for (int waited = 0; channel->is_writing && waited < PATIENCE_MS; waited++)
        poll(NULL, 0, 1);
}
