#include "cli/progress.h"

#include <inttypes.h>
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

#define FIRST_DELAY_MS 1000
#define DELAY_MS 200

static bool is_stopped_within(const Progress *progress, int milliseconds)
{
    return poll(&(struct pollfd){.fd = progress->alarm[0], .events = POLLIN}, 1, milliseconds) > 0;
}

static bool add_size(void *context, const Found *found)
{
    Progress *progress = context;
    struct stat file;

    if (found->is_selected && stat(found->path, &file) == 0)
        progress->total += (uint64_t)file.st_size;
    return !is_stopped_within(progress, 0);
}

/* Returns false if some input has no size, as a pipe. */
static bool measure_inputs(Progress *progress)
{
    const Settings *settings = progress->settings;

    for (size_t i = 0; i < settings->operands.count; i++) {
        const char *path = settings->operands.items[i];
        struct stat file;

        if ((strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &file) : stat(path, &file)) != 0)
            continue;
        if (S_ISDIR(file.st_mode))
            directory_visit(path, &settings->selection, add_size, progress);
        else if (S_ISREG(file.st_mode))
            progress->total += (uint64_t)file.st_size / MAX(1, settings->parts);
        else
            return false;
    }
    return progress->total;
}

static double seconds_now(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void show(const Progress *progress, bool has_total, double seconds)
{
    uint64_t bytes = progress->tally->bytes_read;
    double done = (double)bytes;
    double total = MAX((double)progress->total, done);
    char line[80];

    if (has_total && bytes) {
        uint64_t left = (uint64_t)(seconds * (total - done) / done + 0.5);

        snprintf(line, sizeof line, "%3d%% of %.1f MB, %.1f MB/s, %" PRIu64 ":%02d left",
                 (int)(100 * done / total), total / 1e6, done / 1e6 / seconds, left / 60,
                 (int)(left % 60));
    } else {
        snprintf(line, sizeof line, "%.1f MB, %.1f MB/s", done / 1e6, done / 1e6 / seconds);
    }
    console_show_status(progress->console, line);
}

/* The inputs are measured only once the work has proved long. */
static void *keep_showing(void *argument)
{
    Progress *progress = argument;
    double start = seconds_now();

    if (is_stopped_within(progress, FIRST_DELAY_MS))
        return NULL;

    bool has_total = measure_inputs(progress);
    do
        show(progress, has_total, seconds_now() - start);
    while (!is_stopped_within(progress, DELAY_MS));
    console_show_status(progress->console, "");
    return NULL;
}

void progress_start(Progress *progress)
{
    const Settings *settings = progress->settings;
    bool writes_lines =
        !settings->output && !settings->output_dir && !settings->count && !settings->check;

    if (settings->quiet || !progress->console->takes_escapes ||
        (writes_lines && isatty(STDOUT_FILENO)))
        return;
    progress->is_running =
        pipe(progress->alarm) == 0 && start_thread(&progress->thread, keep_showing, progress) == 0;
}

void progress_stop(Progress *progress)
{
    if (!progress->is_running)
        return;
    close(progress->alarm[1]);
    pthread_join(progress->thread, NULL);
    close(progress->alarm[0]);
}
