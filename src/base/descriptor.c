#include "base/descriptor.h"

#include "base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <unistd.h>

void reserve_standard_descriptors(void)
{
    for (int descriptor = 0; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

int descriptor_named_by(Str path)
{
    static const char *const standard[] = {"/dev/stdin", "/dev/stdout", "/dev/stderr"};
    size_t slash = str_after_last(path, '/');
    Str number = str_from(path, slash);

    for (size_t i = 0; i < COUNT(standard); i++)
        if (str_equal(path, str_of(standard[i])))
            return (int)i;
    if (!str_among(str_first(path, slash), "/dev/fd/ /proc/self/fd/") || !number.size ||
        !str_all(number, is_digit))
        return -1;
    return (int)MIN(str_to_number(number), INT_MAX);
}

size_t write_all(int descriptor, Str bytes)
{
    size_t done = 0;

    while (done < bytes.size) {
        ssize_t count = write(descriptor, bytes.data + done, bytes.size - done);

        if (count >= 0)
            done += (size_t)count;
        else if (errno == EAGAIN)
            poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        else if (errno != EINTR)
            break;
    }
    return done;
}
