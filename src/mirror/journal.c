#include "mirror/journal.h"

#include "base/descriptor.h"
#include "base/threshold.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

/* Every run reads all of the log, and sorting it in writes all of the manifest. The two costs
 * together are least if the log may grow to about the square root of the manifest's size, times
 * this. */
TUNING_SIZE(LOG_ALLOWANCE, 32, 1);

Journal journal_make(const char *path, const Manifest *manifest, Drafts *drafts)
{
    return (Journal){.path = path,
                     .drafts = drafts,
                     .descriptor = -1,
                     .must_repair = manifest->is_damaged,
                     .sorted_size = manifest->sorted.size,
                     .log_size = manifest->log_size};
}

static bool is_log_long(size_t log_size, size_t sorted_size)
{
    uint64_t share = log_size / LOG_ALLOWANCE;

    return share * share > MAX(sorted_size, 64 * KIB);
}

static bool is_at_path(const Journal *journal)
{
    struct stat held;
    struct stat named;

    return fstat(journal->descriptor, &held) == 0 && stat(journal->path, &named) == 0 &&
           held.st_ino == named.st_ino;
}

/* Another run may replace the file while we wait for its lock. On a file system with no locks, we
 * go on without: a record that is garbled then costs a conversion. */
static bool lock(Journal *journal)
{
    while (!journal->error) {
        if (journal->descriptor < 0)
            journal->descriptor =
                open(journal->path, O_WRONLY | O_APPEND | O_CREAT | O_NOFOLLOW | O_NONBLOCK, 0666);
        if (journal->descriptor < 0) {
            journal->error = errno;
            break;
        }
        flock(journal->descriptor, LOCK_EX);
        if (is_at_path(journal))
            return true;
        close(journal->descriptor);
        journal->descriptor = -1;
    }
    return false;
}

static void measure_line(void *size, const ManifestRecord *record, Str line)
{
    (void)record;
    *(size_t *)size += line.size;
}

typedef struct {
    Output *output;
    Buffer lines;
} Copy;

static void copy_line(void *context, const ManifestRecord *record, Str line)
{
    Copy *copy = context;

    (void)record;
    buffer_append(&copy->lines, line);
    if (copy->lines.size >= 64 * KIB) {
        output_write(copy->output, buffer_str(&copy->lines));
        copy->lines.size = 0;
    }
}

/* Replaces the file by one with the sound records, all sorted. */
static void rewrite(Journal *journal, const Manifest *manifest)
{
    Copy copy = {.output = output_in_tree(journal->drafts, journal->path)};

    journal->sorted_size = journal->log_size = 0;
    manifest_visit(manifest, measure_line, &journal->sorted_size);
    manifest_append_header(&copy.lines, journal->sorted_size);
    manifest_visit(manifest, copy_line, &copy);
    if (output_write(copy.output, buffer_str(&copy.lines)) == OK && output_close(copy.output) == OK)
        output_commit(copy.output);
    journal->error = copy.output->error;
    output_free(copy.output);
    buffer_free(&copy.lines);
}

/* Another run may have done it since we read the file, so this looks again. */
static void tidy(Journal *journal)
{
    if (!lock(journal))
        return;
    Manifest manifest = manifest_read(journal->path);

    if (manifest.is_damaged || is_log_long(manifest.log_size, manifest.sorted.size))
        rewrite(journal, &manifest);
    manifest_free(&manifest);
    flock(journal->descriptor, LOCK_UN);
    journal->must_repair = false;
}

void journal_add(Journal *journal, const ManifestRecord *record)
{
    Buffer line = {0};

    if (journal->must_repair)
        tidy(journal);
    manifest_append_record(&line, record);
    if (lock(journal)) {
        if (write_all(journal->descriptor, buffer_str(&line)) < line.size)
            journal->error = errno;
        flock(journal->descriptor, LOCK_UN);
    }
    journal->log_size += line.size;
    buffer_free(&line);
}

int journal_close(Journal *journal)
{
    if (journal->descriptor >= 0 && is_log_long(journal->log_size, journal->sorted_size))
        tidy(journal);
    if (journal->descriptor >= 0)
        close(journal->descriptor);
    return journal->error;
}
