#include "base/machine.h"

#include "base/buffer.h"

#include <fcntl.h>
#include <limits.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

/* An input, a draft, and two temporary files. */
#define DESCRIPTORS_PER_JOB 4

/* The output, the report, a directory, and archives within archives. */
#define DESCRIPTORS_PER_RUN 8

static unsigned processor_count(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;

    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (unsigned)CPU_COUNT(&allowed);
#endif
    return (unsigned)MAX(1, sysconf(_SC_NPROCESSORS_ONLN));
}

/* The start of a small file, held by `content`; or nothing. */
static Str read_file(Str directory, const char *name, Buffer *content)
{
    content->size = 0;
    APPEND(content, directory, str_of(name));

    int descriptor = open(buffer_string(content), O_RDONLY);
    content->size = 0;
    if (descriptor >= 0) {
        ssize_t count = read(descriptor, buffer_reserve(content, 4 * KIB), 4 * KIB);

        content->size = (size_t)MAX(count, 0);
        close(descriptor);
    }
    return buffer_str(content);
}

/* 0 for "max" and "-1", which mean that there is no quota. */
static uint64_t leading_number(Str text)
{
    return str_to_number(str_first(text, str_span(text, is_digit)));
}

/* In whole processors, or UINT_MAX. Version 2 of cgroups has one file for it, and version 1 two. */
static unsigned quota_in(Str directory)
{
    Buffer content = {0};
    Str rest = read_file(directory, "/cpu.max", &content);
    uint64_t quota = leading_number(str_split(&rest, ' '));
    uint64_t period = leading_number(rest);

    if (!period) {
        quota = leading_number(read_file(directory, "/cpu.cfs_quota_us", &content));
        period = quota ? leading_number(read_file(directory, "/cpu.cfs_period_us", &content)) : 0;
    }
    buffer_free(&content);
    return quota && period ? (unsigned)MIN((quota - 1) / period + 1, UINT_MAX) : UINT_MAX;
}

/* The least quota of the group and those above it. In a container, only the top may be there. */
static unsigned quota_of_group(Str root, Str hierarchy, Str group)
{
    Buffer directory = {0};
    unsigned least = UINT_MAX;

    for (size_t end = group.size + 1; end; end = str_after_last(group, '/')) {
        group = str_first(group, end - 1);
        directory.size = 0;
        APPEND(&directory, root, STR("/sys/fs/cgroup"), hierarchy, group);

        unsigned quota = quota_in(buffer_str(&directory));
        least = MIN(least, quota);
    }
    buffer_free(&directory);
    return least;
}

unsigned usable_processors(const char *root)
{
    unsigned count = processor_count();
    Buffer content = {0};

    /* Each line is NUMBER:CONTROLLERS:GROUP, and version 2 names no controllers. */
    for (Str lines = read_file(str_of(root), "/proc/self/cgroup", &content); lines.size;) {
        Str group = str_split(&lines, '\n');

        str_split(&group, ':');

        Str controllers = str_split(&group, ':');
        if (controllers.size && !str_among(controllers, "cpu cpu,cpuacct cpuacct,cpu"))
            continue;

        unsigned quota =
            quota_of_group(str_of(root), controllers.size ? STR("/cpu") : STR(""), group);
        count = MIN(count, quota);
    }
    buffer_free(&content);
    return count;
}

unsigned jobs_within_descriptors(unsigned jobs)
{
    unsigned wanted = DESCRIPTORS_PER_RUN + DESCRIPTORS_PER_JOB * jobs;
    unsigned free_count = 0;
    struct rlimit limit;

    if (getrlimit(RLIMIT_NOFILE, &limit) != 0)
        return jobs;
    for (rlim_t number = 0; number < limit.rlim_cur && free_count < wanted; number++)
        free_count += fcntl((int)number, F_GETFD) < 0;
    return MAX(1, (free_count - MIN(free_count, DESCRIPTORS_PER_RUN)) / DESCRIPTORS_PER_JOB);
}
