#include "run/inputs.h"

#include "bytes/archive.h"
#include "bytes/decompress.h"
#include "bytes/file.h"
#include "run/convert.h"

#include <unistd.h>

static void add_input(Inputs *inputs, const char *path)
{
    struct stat file;

    if (!path || (strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &file) : stat(path, &file)) != 0)
        return;
    table_add(&inputs->named, FILE_IDENTITY(&file));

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
    if (!S_ISREG(inputs.output.st_mode) && !settings->output_dir && !settings->report)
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

/* What shows that an existing file is worth keeping, in words; or null. */
static const char *contents_of(const char *path)
{
    FileWatch watch = {0};
    Stream *bytes = decompress(file_open(path, &watch), NULL);
    Settings settings = {.jobs = 1};
    Shared shared = {.settings = &settings};
    Conversion conversion = {.shared = &shared, .base = STR("file:///")};

    if (is_archive(bytes)) {
        stream_close(bytes);
        return "holds an archive";
    }

    bool has_namespaces = str_holds(stream_peek(bytes, KIB), STR("xmlns"));
    Status result = convert_first_triple(conversion, bytes);
    bool is_damaged_xml = result != NOT_RDF && has_namespaces;
    return result == OK || result == HALTED || is_damaged_xml ? "holds RDF/XML" : NULL;
}

/* Whether the shell may have made both names from one pattern, as in "-o *.owl". */
static bool is_named_like_operand(const Settings *settings, Str path)
{
    return has_usual_suffix(path) &&
           str_equal_caseless(extension_of(path),
                              extension_of(str_of(settings->operands.items[0])));
}

Status inputs_allow_writing(const Inputs *inputs, const char *path, Reporter *reporter)
{
    struct stat file;

    if ((path ? stat(path, &file) : fstat(STDOUT_FILENO, &file)) != 0 || !S_ISREG(file.st_mode))
        return OK;
    if (table_find(&inputs->named, FILE_IDENTITY(&file)) != ABSENT)
        return REPORT(reporter, OUTPUT_IS_INPUT, NOWHERE, reporter->file);

    const char *contents = path ? contents_of(path) : NULL;
    if (!contents && is_named_like_operand(inputs->settings, str_of(path)))
        contents = "has the suffix of the first operand";
    return contents ? REPORT(reporter, OUTPUT_IS_RDF, NOWHERE, str_of(contents)) : OK;
}

bool is_same_file(const char *path, const char *other)
{
    struct stat first;
    struct stat second;

    return stat(path, &first) == 0 &&
           (other ? stat(other, &second) : fstat(STDOUT_FILENO, &second)) == 0 &&
           S_ISREG(first.st_mode) && str_equal(FILE_IDENTITY(&first), FILE_IDENTITY(&second));
}

bool inputs_output_is(const Inputs *inputs, const struct stat *input)
{
    return S_ISREG(inputs->output.st_mode) &&
           str_equal(FILE_IDENTITY(&inputs->output), FILE_IDENTITY(input));
}

/* Whether a file is among those that are read in the directory `top`. Both are real paths. */
static bool is_selected_below(const Selection *selection, Str top, Str path)
{
    Str rest = str_from(path, top.size);

    return str_starts(path, top) && str_starts(rest, STR("/")) &&
           is_selected(selection, top, str_from(rest, 1));
}

/* Only --include and --any-name can select a file that has the name of an output. */
bool inputs_hold_target(const Inputs *inputs, const char *path, const struct stat *target)
{
    const Selection *selection = &inputs->settings->selection;
    char *real = selection->globs.count || selection->any_name
                     ? unless_out_of_memory(realpath(path, NULL))
                     : NULL;
    bool is_member = false;

    for (uint32_t i = 0; real && i < table_count(&inputs->directories); i++)
        is_member |= is_selected_below(selection, table_key(&inputs->directories, i), str_of(real));
    free(real);
    return table_find(&inputs->named, FILE_IDENTITY(target)) != ABSENT ||
           (is_member && (!selection->any_name || (S_ISREG(target->st_mode) && contents_of(path))));
}

/* The real path of the file with this name, or of the archive that has such a member; or null. */
static char *real_file_of(Str name)
{
    char *real = NULL;

    for (; name.size && !real; name = str_first(name, MAX(str_after_last(name, '/'), 1) - 1)) {
        char *path = str_duplicate(name);

        real = unless_out_of_memory(realpath(path, NULL));
        free(path);
    }
    return real;
}

bool is_among_operands(const Settings *settings, Str name)
{
    char *real = real_file_of(name);
    bool is_among = false;

    for (size_t i = 0; real && i < settings->operands.count && !is_among; i++) {
        char *operand = unless_out_of_memory(realpath(settings->operands.items[i], NULL));

        is_among =
            operand && (strcmp(operand, real) == 0 ||
                        is_selected_below(&settings->selection, str_of(operand), str_of(real)));
        free(operand);
    }
    free(real);
    return is_among;
}
