/* To be preloaded. It gives Linux two rules of the kernels of macOS and the BSDs: SIGURG is
 * discarded while its action is the default, even if it is blocked; and a pipe has no lock and no
 * size. It also ends the process at a write to a pipe that those kernels could split. */
#undef _FILE_OFFSET_BITS
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdarg.h>
#include <stdbool.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#define SPLIT_WRITE 97

int discarding_kill(pthread_t thread, int number) __asm__("pthread_kill");
int lockless_fcntl(int descriptor, int command, ...) __asm__("fcntl");
int lockless_fcntl64(int descriptor, int command, ...) __asm__("fcntl64")
    __attribute__((alias("fcntl")));
ssize_t watched_write(int descriptor, const void *bytes, size_t size) __asm__("write");

static bool is_pipe(int descriptor)
{
    struct stat status;

    return fstat(descriptor, &status) == 0 && S_ISFIFO(status.st_mode);
}

int discarding_kill(pthread_t thread, int number)
{
    int (*real_kill)(pthread_t, int);
    struct sigaction action;

    *(void **)&real_kill = dlsym(RTLD_NEXT, "pthread_kill");
    sigaction(number, NULL, &action);
    return number == SIGURG && action.sa_handler == SIG_DFL ? 0 : real_kill(thread, number);
}

int lockless_fcntl(int descriptor, int command, ...)
{
    va_list arguments;

    va_start(arguments, command);

    long argument = va_arg(arguments, long);
    va_end(arguments);
    if (command != F_GETFD && is_pipe(descriptor)) {
        errno = EINVAL;
        return -1;
    }
    return (int)syscall(SYS_fcntl, descriptor, command, argument);
}

ssize_t watched_write(int descriptor, const void *bytes, size_t size)
{
    if (size > PIPE_BUF && is_pipe(descriptor))
        _exit(SPLIT_WRITE);
    return syscall(SYS_write, descriptor, bytes, size);
}
