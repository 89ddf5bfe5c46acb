/* Preloaded, it makes the FAILING_ALLOCATION-th allocation fail, or, after a delay, the first of
 * the FAILING_THREAD-th thread that allocates. It needs glibc. */
#include <errno.h>
#include <poll.h>
#include <stdbool.h>
#include <stdlib.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *memory, size_t size);
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

static _Atomic long allocations_left, threads_left;
static _Thread_local bool has_allocated;

static long setting(const char *name)
{
    const char *number = getenv(name);

    return number ? strtol(number, NULL, 10) : 0;
}

/* Libraries that were loaded before have had their memory by now. */
__attribute__((constructor)) static void start(void)
{
    allocations_left = setting("FAILING_ALLOCATION");
    threads_left = setting("FAILING_THREAD");
    has_allocated = false;
}

static bool fails(void)
{
    bool is_late = !has_allocated && --threads_left == 0;

    has_allocated = true;
    if (is_late)
        poll(NULL, 0, 300);
    else if (--allocations_left != 0)
        return false;
    errno = ENOMEM;
    return true;
}

void *malloc(size_t size)
{
    return fails() ? NULL : __libc_malloc(size);
}

void *calloc(size_t nmemb, size_t size)
{
    return fails() ? NULL : __libc_calloc(nmemb, size);
}

void *realloc(void *ptr, size_t size)
{
    return fails() ? NULL : __libc_realloc(ptr, size);
}
