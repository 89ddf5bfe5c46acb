#include "base/stack.h"

#include "base/libxml.h"
#include "base/memory.h"

#include <limits.h>
#include <sys/resource.h>

/* Sanitizers and unoptimized code take far larger frames. */
#if !REUSES_MEMORY || !defined __OPTIMIZE__
#define STACK_SIZE (128 * MIB)
#else
#define STACK_SIZE (32 * MIB)
#endif

/* A level of elements takes up to 1 KiB. */
TUNING_SIZE(STACK_FOR_RECURSION, 10 * MIB, 4 * KIB);

typedef struct {
    void *(*run)(void *);
    void *argument;
} Start;

/* The address below which this thread's stack is low; 0 in a thread that is not ours. */
static _Thread_local uintptr_t low_address;

static void *begin_thread(void *argument)
{
    Start start = *(Start *)argument;

    free(argument);
    low_address = (uintptr_t)__builtin_frame_address(0) - STACK_FOR_RECURSION;
    libxml_start_thread();
    return start.run(start.argument);
}

int start_thread(pthread_t *thread, void *(*run)(void *), void *argument)
{
    Start *start = NEW(Start);
    pthread_attr_t attributes;

    *start = (Start){run, argument};
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);

    int error = pthread_create(thread, &attributes, begin_thread, start);
    pthread_attr_destroy(&attributes);
    if (error)
        free(start);
    return error;
}

static void *wait_for_lock(void *lock)
{
    pthread_mutex_lock(lock);
    pthread_mutex_unlock(lock);
    return NULL;
}

bool can_start_threads(unsigned count)
{
    pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_t *threads = allocate_zeros(count, sizeof *threads);
    unsigned started = 0;

    pthread_mutex_lock(&lock);
    while (started < count && pthread_create(&threads[started], NULL, wait_for_lock, &lock) == 0)
        started++;
    pthread_mutex_unlock(&lock);
    for (unsigned i = 0; i < started; i++)
        pthread_join(threads[i], NULL);
    free(threads);
    return started == count;
}

unsigned affordable_stacks(void)
{
    return (unsigned)MIN(address_space() / 4 / STACK_SIZE, UINT_MAX);
}

bool is_stack_low(void)
{
    return (uintptr_t)__builtin_frame_address(0) < low_address;
}

/* The new thread only lends its stack, while this one waits. */
void call_on_new_stack(void *(*run)(void *), void *argument)
{
    pthread_t thread;

    if (start_thread(&thread, run, argument) != 0)
        out_of_memory();
    pthread_join(thread, NULL);
}

void enlarge_main_stack(void)
{
    rlim_t wanted = 4 * STACK_SIZE;
    struct rlimit limit;

    if (getrlimit(RLIMIT_STACK, &limit) == 0 && limit.rlim_cur < wanted) {
        limit.rlim_cur = MIN(limit.rlim_max, wanted);
        setrlimit(RLIMIT_STACK, &limit);
    }
}
