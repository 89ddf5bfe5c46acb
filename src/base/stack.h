/* The stacks of our threads. A stack counts against `ulimit -v` and `-d` even where it is
 * untouched, so each has a moderate size, and a deeper recursion goes on in a new one. */
#pragma once

#include <pthread.h>
#include <stdbool.h>

/* Starts a thread with such a stack. Returns 0 or an errno. */
int start_thread(pthread_t *thread, void *(*run)(void *), void *argument);

/* Whether so many more threads can run at once. Ask this before a library starts some of its own,
 * as it may not be able to go on without them. */
bool can_start_threads(unsigned count);

/* How many stacks fit into a quarter of the address space. */
unsigned affordable_stacks(void);

/* Whether the recursion should go on by call_on_new_stack(). What is left is enough for the lesser
 * recursions, such as those over an XML literal or an outline. */
bool is_stack_low(void);

void call_on_new_stack(void *(*run)(void *), void *argument);

/* For a process that can start no thread: lets the main stack grow, if the system allows it. */
void enlarge_main_stack(void);
