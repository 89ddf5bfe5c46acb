#include "base/queue.h"

#include "base/libxml.h"
#include "base/memory.h"

/* The deepest document takes about 12 MiB, and a thread that waits there may start on another.
 * Untouched pages cost nothing. */
#ifdef __SANITIZE_ADDRESS__
#define STACK_SIZE (128 * MIB)
#else
#define STACK_SIZE (32 * MIB)
#endif

struct ThreadPool {
    pthread_mutex_t lock;
    pthread_cond_t has_task, has_result;
    Task *first, **end;
    unsigned started, idle, most;
    bool is_closing;
    pthread_t threads[];
};

int start_thread(pthread_t *thread, void *(*run)(void *), void *argument)
{
    pthread_attr_t attributes;

    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);

    int error = pthread_create(thread, &attributes, run, argument);
    pthread_attr_destroy(&attributes);
    return error;
}

/* Both of these hold the lock on entry and on return. */
static void dequeue(ThreadPool *workers, const Task *task)
{
    Task **link = &workers->first;

    while (*link != task)
        link = &(*link)->next;
    *link = task->next;
    if (!task->next)
        workers->end = link;
}

static void perform(ThreadPool *workers, Task *task)
{
    dequeue(workers, task);
    task->state = TASK_RUNNING;
    pthread_mutex_unlock(&workers->lock);
    task->run(task);
    pthread_mutex_lock(&workers->lock);
    task->state = TASK_DONE;
    pthread_cond_signal(&workers->has_result);
}

static void *work(void *argument)
{
    ThreadPool *workers = argument;

    libxml_start_thread();
    pthread_mutex_lock(&workers->lock);
    while (!workers->is_closing) {
        if (workers->first) {
            perform(workers, workers->first);
        } else {
            workers->idle++;
            pthread_cond_wait(&workers->has_task, &workers->lock);
            workers->idle--;
        }
    }
    pthread_mutex_unlock(&workers->lock);
    return NULL;
}

ThreadPool *thread_pool_open(unsigned count)
{
    ThreadPool *workers = allocate_zeros(1, sizeof *workers + count * sizeof(pthread_t));

    pthread_mutex_init(&workers->lock, NULL);
    pthread_cond_init(&workers->has_task, NULL);
    pthread_cond_init(&workers->has_result, NULL);
    workers->end = &workers->first;
    workers->most = (unsigned)MIN(count - 1, address_space() / 4 / STACK_SIZE);
    return workers;
}

void thread_pool_close(ThreadPool *workers)
{
    pthread_mutex_lock(&workers->lock);
    workers->is_closing = true;
    pthread_cond_broadcast(&workers->has_task);
    pthread_mutex_unlock(&workers->lock);
    while (workers->started)
        pthread_join(workers->threads[--workers->started], NULL);
    pthread_cond_destroy(&workers->has_task);
    pthread_cond_destroy(&workers->has_result);
    pthread_mutex_destroy(&workers->lock);
    free(workers);
}

/* If no thread can be had, the one that waits does the work. */
void workers_submit(ThreadPool *workers, Task *task)
{
    pthread_mutex_lock(&workers->lock);
    task->state = TASK_QUEUED;
    task->next = NULL;
    *workers->end = task;
    workers->end = &task->next;
    if (workers->idle)
        pthread_cond_signal(&workers->has_task);
    else if (workers->started < workers->most &&
             start_thread(&workers->threads[workers->started], work, workers) == 0)
        workers->started++;
    pthread_mutex_unlock(&workers->lock);
}

void workers_wait(ThreadPool *workers, Task *task)
{
    pthread_mutex_lock(&workers->lock);
    while (task->state != TASK_DONE) {
        if (workers->first)
            perform(workers, task->state == TASK_QUEUED ? task : workers->first);
        else
            pthread_cond_wait(&workers->has_result, &workers->lock);
    }
    pthread_mutex_unlock(&workers->lock);
}

void workers_cancel(ThreadPool *workers, Task *task)
{
    pthread_mutex_lock(&workers->lock);
    if (task->state == TASK_QUEUED) {
        dequeue(workers, task);
        task->state = TASK_DONE;
    }
    while (task->state != TASK_DONE)
        pthread_cond_wait(&workers->has_result, &workers->lock);
    pthread_mutex_unlock(&workers->lock);
}
