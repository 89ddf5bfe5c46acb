/* How many threads this process can put to use. */
#pragma once

/* The processors that it may run on, but no more than the quota of its cgroup allows. `root` is
 * put before the paths /proc and /sys, and is "" outside tests. */
unsigned usable_processors(const char *root);

/* At most `jobs`, and no more than there are file descriptors for. */
unsigned jobs_within_descriptors(unsigned jobs);
