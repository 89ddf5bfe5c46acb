/* Preloaded, it makes the FAILING_ALLOCATION-th allocation fail. It needs glibc. */
#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *memory, size_t size);
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

static _Atomic long countdown;

/* Libraries that were loaded before have had their memory by now. */
__attribute__((constructor)) static void start(void)
{
    const char *number = getenv("FAILING_ALLOCATION");

    countdown = number ? strtol(number, NULL, 10) : 0;
}

static bool fails(void)
{
    if (--countdown != 0)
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
