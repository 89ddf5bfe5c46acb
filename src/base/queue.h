/* All work on threads: tasks are submitted to a queue, and come back in the same order. */
#pragma once

#include "base/stack.h"

#include <stddef.h>

typedef struct ThreadPool ThreadPool;

/* The first member of a piece of work, which stays its submitter's. Set only `run`. */
typedef struct Task Task;
struct Task {
    void (*run)(Task *task);
    Task *next;         /* in its queue */
    Task *next_waiting; /* in the pool */
    enum { TASK_DONE, TASK_WAITING, TASK_RUNNING } state;
};

/* Set `threads` and zero the rest. One thread uses it at a time. Without a pool, as within a task,
 * each task runs when it is taken. */
typedef struct {
    ThreadPool *threads;
    Task *first, *last;
    size_t count;
} Queue;

void queue_submit(Queue *queue, Task *task);

/* Removes the first task when it is done. Until then the caller works on tasks too. */
void *queue_take(Queue *queue);

/* Removes the first task, which never starts if it has not started yet. */
void *queue_cancel(Queue *queue);

/* `count` includes the caller. Threads start only when there is work for them, and their stacks
 * get at most a quarter of the address space. */
ThreadPool *thread_pool_open(unsigned count);

/* How many threads can work on a queue of this pool, which may be null. */
unsigned thread_pool_size(const ThreadPool *threads);

/* All queues must be empty. */
void thread_pool_close(ThreadPool *threads);
