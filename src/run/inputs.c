#include "run/inputs.h"

#include <unistd.h>

#define IDENTITY(file)                                                                             \
    ((Str){(const char *)(uint64_t[]){(file)->st_dev, (file)->st_ino}, 2 * sizeof(uint64_t)})

static void add_input(Inputs *inputs, const char *path)
{
    struct stat file;

    if (!path || (strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &file) : stat(path, &file)) != 0)
        return;
    table_add(&inputs->named, IDENTITY(&file));

    char *real = S_ISDIR(file.st_mode) ? unless_out_of_memory(realpath(path, NULL)) : NULL;
    if (real)
        table_add(&inputs->directories, str_of(real));
    free(real);
}

Inputs inputs_make(const Settings *settings)
{
    Inputs inputs = {.settings = settings};
    int result = settings->output ? stat(settings->output, &inputs.output)
                                  : fstat(STDOUT_FILENO, &inputs.output);

    if (result != 0 || settings->output_dir || settings->check)
        inputs.output.st_mode = 0;
    if (!S_ISREG(inputs.output.st_mode) && !settings->output_dir)
        return inputs;
    for (size_t i = 0; i < settings->operands.count; i++)
        add_input(&inputs, settings->operands.items[i]);
    for (size_t i = 0; i < settings->schemas.count; i++)
        add_input(&inputs, settings->schemas.items[i]);
    add_input(&inputs, settings->resources);
    return inputs;
}

void inputs_free(Inputs *inputs)
{
    table_free(&inputs->named);
    table_free(&inputs->directories);
}

bool inputs_name_output(const Inputs *inputs)
{
    return S_ISREG(inputs->output.st_mode) &&
           table_find(&inputs->named, IDENTITY(&inputs->output)) != ABSENT;
}

bool inputs_output_is(const Inputs *inputs, const struct stat *input)
{
    return S_ISREG(inputs->output.st_mode) && str_equal(IDENTITY(&inputs->output), IDENTITY(input));
}

/* Only --include can select a file that has the name of an output. */
bool inputs_hold_target(const Inputs *inputs, const char *path, const struct stat *target)
{
    bool is_input = table_find(&inputs->named, IDENTITY(target)) != ABSENT;
    char *real =
        inputs->settings->include.count ? unless_out_of_memory(realpath(path, NULL)) : NULL;

    for (uint32_t i = 0; real && i < table_count(&inputs->directories); i++) {
        Str top = table_key(&inputs->directories, i);
        Str rest = str_from(str_of(real), top.size);

        is_input |= str_starts(str_of(real), top) && str_starts(rest, STR("/")) &&
                    is_selected(inputs->settings->include, str_from(rest, 1));
    }
    free(real);
    return is_input;
}
