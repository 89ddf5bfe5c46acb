#include "base/queue.h"

#include "base/memory.h"

#include <assert.h>

struct ThreadPool {
    pthread_mutex_t lock;
    pthread_cond_t has_task, has_result;
    Task *first, **end; /* the tasks of all queues that wait for a thread */
    unsigned started, idle, most;
    bool is_closing;
    pthread_t workers[];
};

/* Both of these hold the lock on entry and on return. */
static void withdraw(ThreadPool *threads, Task *task)
{
    Task **link = &threads->first;

    assert(task->state == TASK_WAITING);
    while (*link != task)
        link = &(*link)->next_waiting;
    *link = task->next_waiting;
    if (!task->next_waiting)
        threads->end = link;
    task->state = TASK_DONE;
}

static void perform(ThreadPool *threads, Task *task)
{
    withdraw(threads, task);
    task->state = TASK_RUNNING;
    pthread_mutex_unlock(&threads->lock);
    task->run(task);
    pthread_mutex_lock(&threads->lock);
    task->state = TASK_DONE;
    pthread_cond_broadcast(&threads->has_result);
}

static void *work(void *argument)
{
    ThreadPool *threads = argument;

    pthread_mutex_lock(&threads->lock);
    while (!threads->is_closing) {
        if (threads->first) {
            perform(threads, threads->first);
        } else {
            threads->idle++;
            pthread_cond_wait(&threads->has_task, &threads->lock);
            threads->idle--;
        }
    }
    pthread_mutex_unlock(&threads->lock);
    return NULL;
}

ThreadPool *thread_pool_open(unsigned count)
{
    ThreadPool *threads = allocate_zeros(1, sizeof *threads + count * sizeof(pthread_t));

    pthread_mutex_init(&threads->lock, NULL);
    pthread_cond_init(&threads->has_task, NULL);
    pthread_cond_init(&threads->has_result, NULL);
    threads->end = &threads->first;
    threads->most = MIN(count - 1, affordable_stacks());
    return threads;
}

unsigned thread_pool_size(const ThreadPool *threads)
{
    return threads ? threads->most + 1 : 1;
}

void thread_pool_close(ThreadPool *threads)
{
    pthread_mutex_lock(&threads->lock);
    assert(!threads->first);
    threads->is_closing = true;
    pthread_cond_broadcast(&threads->has_task);
    pthread_mutex_unlock(&threads->lock);
    while (threads->started)
        pthread_join(threads->workers[--threads->started], NULL);
    pthread_cond_destroy(&threads->has_task);
    pthread_cond_destroy(&threads->has_result);
    pthread_mutex_destroy(&threads->lock);
    free(threads);
}

/* If no thread can be had, the one that takes the task does the work. */
void queue_submit(Queue *queue, Task *task)
{
    ThreadPool *threads = queue->threads;

    *task = (Task){.run = task->run, .state = TASK_WAITING};
    if (queue->first)
        queue->last->next = task;
    else
        queue->first = task;
    queue->last = task;
    queue->count++;
    if (!threads)
        return;
    pthread_mutex_lock(&threads->lock);
    *threads->end = task;
    threads->end = &task->next_waiting;
    if (threads->idle)
        pthread_cond_signal(&threads->has_task);
    else if (threads->started < threads->most &&
             start_thread(&threads->workers[threads->started], work, threads) == 0)
        threads->started++;
    pthread_mutex_unlock(&threads->lock);
}

static Task *remove_first(Queue *queue, bool is_wanted)
{
    ThreadPool *threads = queue->threads;
    Task *task = queue->first;

    assert(task && queue->count);
    queue->first = task->next;
    queue->count--;
    if (!threads) {
        if (is_wanted)
            task->run(task);
        return task;
    }
    pthread_mutex_lock(&threads->lock);
    if (!is_wanted && task->state == TASK_WAITING)
        withdraw(threads, task);
    while (task->state != TASK_DONE) {
        if (is_wanted && threads->first)
            perform(threads, task->state == TASK_WAITING ? task : threads->first);
        else
            pthread_cond_wait(&threads->has_result, &threads->lock);
    }
    pthread_mutex_unlock(&threads->lock);
    return task;
}

void *queue_take(Queue *queue)
{
    return remove_first(queue, true);
}

void *queue_cancel(Queue *queue)
{
    return remove_first(queue, false);
}
