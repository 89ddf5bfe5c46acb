/* A pool of threads, in which whoever waits for a task lends a hand. */
#pragma once

#include <pthread.h>
#include <stdbool.h>

typedef struct ThreadPool ThreadPool;

/* The first member of a piece of work, which stays its submitter's. `run` must not wait. */
typedef struct Task Task;
struct Task {
    void (*run)(Task *task);
    Task *next;
    enum { TASK_DONE, TASK_QUEUED, TASK_RUNNING } state;
};

/* Starts a thread whose stack takes the deepest document. Returns 0 or an errno. */
int start_thread(pthread_t *thread, void *(*run)(void *), void *argument);

/* `count` includes the caller. Threads start only when there is work for them, and their stacks
 * get at most a quarter of the address space. */
ThreadPool *thread_pool_open(unsigned count);

/* No task may be left. */
void thread_pool_close(ThreadPool *workers);

void workers_submit(ThreadPool *workers, Task *task);

/* Returns when the task is done. */
void workers_wait(ThreadPool *workers, Task *task);

/* The same, but a task that has not started never will. */
void workers_cancel(ThreadPool *workers, Task *task);
