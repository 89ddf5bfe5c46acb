#include "run/guard.h"

#include <unistd.h>

#define IDENTITY(file)                                                                             \
    ((Str){(const char *)(uint64_t[]){(file)->st_dev, (file)->st_ino}, 2 * sizeof(uint64_t)})

static void add_input(Guard *guard, const char *path)
{
    struct stat file;

    if (!path || (strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &file) : stat(path, &file)) != 0)
        return;
    table_add(&guard->named, IDENTITY(&file));

    char *real = S_ISDIR(file.st_mode) ? unless_out_of_memory(realpath(path, NULL)) : NULL;
    if (real)
        table_add(&guard->directories, str_of(real));
    free(real);
}

Guard guard_make(const Settings *settings)
{
    Guard guard = {.settings = settings};
    int result = settings->output ? stat(settings->output, &guard.output)
                                  : fstat(STDOUT_FILENO, &guard.output);

    if (result != 0 || settings->output_dir || settings->check)
        guard.output.st_mode = 0;
    if (!S_ISREG(guard.output.st_mode) && !settings->output_dir)
        return guard;
    for (size_t i = 0; i < settings->operands.count; i++)
        add_input(&guard, settings->operands.items[i]);
    for (size_t i = 0; i < settings->schemas.count; i++)
        add_input(&guard, settings->schemas.items[i]);
    add_input(&guard, settings->resources);
    return guard;
}

void guard_free(Guard *guard)
{
    table_free(&guard->named);
    table_free(&guard->directories);
}

bool guard_output_is_named(const Guard *guard)
{
    return S_ISREG(guard->output.st_mode) &&
           table_find(&guard->named, IDENTITY(&guard->output)) != ABSENT;
}

bool guard_output_is(const Guard *guard, const struct stat *input)
{
    return S_ISREG(guard->output.st_mode) && str_equal(IDENTITY(&guard->output), IDENTITY(input));
}

/* Only --include can select a file that has the name of an output. */
bool guard_target_is_input(const Guard *guard, const char *path, const struct stat *target)
{
    bool is_input = table_find(&guard->named, IDENTITY(target)) != ABSENT;
    char *real = guard->settings->include.count ? unless_out_of_memory(realpath(path, NULL)) : NULL;

    for (uint32_t i = 0; real && i < table_count(&guard->directories); i++) {
        Str top = table_key(&guard->directories, i);
        Str rest = str_from(str_of(real), top.size);

        is_input |= str_starts(str_of(real), top) && str_starts(rest, STR("/")) &&
                    is_selected(guard->settings->include, str_from(rest, 1));
    }
    free(real);
    return is_input;
}
