#include "cli/options.h"

#include "base/converter.h"
#include "base/machine.h"
#include "base/nearest.h"
#include "base/utf8.h"
#include "cli/rapper.h"
#include "cli/usage.h"
#include "rdf/iri.h"
#include "rdf/iri_validity.h"

#include <unistd.h>

#define MOST_JOBS 1024
#define MOST_PARTS 1000000

typedef struct {
    Settings settings;
    bool given[OPTION_COUNT];
    ForeignLine foreign;
} Parse;

static const struct {
    OptionId first, second;
    const char *reason;
} conflicts[] = {
    {OPT_OUTPUT, OPT_OUTPUT_DIR, "the output is either one file or a tree"},
    {OPT_COUNT, OPT_OUTPUT_DIR, "a count writes no files"},
    {OPT_CHECK, OPT_OUTPUT, "a check writes no triples"},
    {OPT_CHECK, OPT_OUTPUT_DIR, "a check writes no triples"},
    {OPT_CHECK, OPT_COUNT, "a check writes no triples"},
    {OPT_CHECK, OPT_CANONICAL, "a check writes no triples"},
    {OPT_CHECK, OPT_INFER, "a check writes no triples"},
    {OPT_CHECK, OPT_QUADS, "a check writes no triples"},
    {OPT_CHECK, OPT_GRAPH, "a check writes no triples"},
    {OPT_CHECK, OPT_ASCII, "a check writes no triples"},
    {OPT_CHECK, OPT_COMPRESS, "a check writes no triples"},
    {OPT_CHECK, OPT_SKOLEM, "a check writes no triples"},
    {OPT_COUNT, OPT_COMPRESS, "a count is written as plain text"},
    {OPT_BASE, OPT_SHARED_BASE, "each of them gives the base"},
    {OPT_CANONICAL, OPT_SKOLEM, "the canonical form has its own labels"},
    {OPT_CANONICAL, OPT_ASCII, "the canonical form is UTF-8"},
    {OPT_CANONICAL, OPT_BLANK_PREFIX, "the canonical form has its own labels"},
    {OPT_CANONICAL, OPT_AS_WRITTEN, "the canonical form has one spelling for each term"},
    {OPT_TURTLE, OPT_CHECK, "a check writes no triples"},
    {OPT_TURTLE, OPT_COUNT, "a count writes no triples"},
    {OPT_TURTLE, OPT_CANONICAL, "the canonical form is N-Triples"},
    {OPT_TURTLE, OPT_QUADS, "Turtle has no named graphs"},
    {OPT_TURTLE, OPT_GRAPH, "Turtle has no named graphs"},
    {OPT_TURTLE, OPT_ASCII, "Turtle's prefixed names cannot be escaped"},
    {OPT_TURTLE, OPT_SKOLEM, "Turtle nests its blank nodes"},
    {OPT_TURTLE, OPT_PART, "Turtle is made from the whole graph"},
    {OPT_RECOVER, OPT_STRICT, "one repairs what the other refuses"},
    {OPT_PART, OPT_CANONICAL, "the canonical form needs the whole graph"},
    {OPT_PART, OPT_CHECK, "a check needs the whole graph"},
    {OPT_PART, OPT_OUTPUT_DIR, "the parts would overwrite each other"},
};

/* 0 unless `text` is a number from 1 to `most`. */
static unsigned number_of(Str text, unsigned most)
{
    uint64_t number = str_to_number(text);

    return str_all(text, is_digit) && number <= most ? (unsigned)number : 0;
}

static void expect(bool is_fine, OptionId id, const char *value, const char *wanted)
{
    if (!is_fine)
        MISUSE(STR("--"), str_of(options[id].name), STR(" needs "), str_of(wanted), STR(", not \""),
               str_of(value), STR("\""));
}

static bool is_label_character(char c)
{
    return is_alphanumeric(c) || c == '_' || c == '-' || c == '.';
}

/* The place of `value` among the choices that the option's help lists. */
static unsigned choice_of(OptionId id, const char *value)
{
    Str rest = str_of(options[id].argument);

    for (unsigned index = 0; rest.size; index++)
        if (str_equal(str_split(&rest, '|'), str_of(value)))
            return index;
    expect(false, id, value, options[id].argument);
    return 0;
}

static void set_part(Settings *settings, const char *value)
{
    Str parts = str_of(value);
    Str part = str_split(&parts, '/');

    settings->parts = number_of(parts, MOST_PARTS);
    settings->part = number_of(part, settings->parts);
    expect(settings->part, OPT_PART, value, "I/N, with I from 1 to N");
}

static bool is_prefix_character(char c)
{
    return is_label_character(c) || !is_ascii(c);
}

/* A prefix that is given again gets the later namespace. */
static void add_namespace(Settings *settings, const char *value)
{
    Str iri = str_of(value);
    Str prefix = str_split(&iri, '=');

    expect(iri_scheme_size(iri) && utf8_is_valid(str_of(value)) &&
               str_all(prefix, is_prefix_character) && !str_among(prefix, "xml xmlns") &&
               (!prefix.size || is_name_start(prefix.data[0])),
           OPT_NAMESPACE, value, "a prefix, \"=\" and an absolute IRI");
    for (size_t i = 0; i < settings->namespaces.count; i++)
        if (strncmp(settings->namespaces.items[i], value, prefix.size + 1) == 0)
            settings->namespaces.items[i] =
                settings->namespaces.items[--settings->namespaces.count];
    PUSH(settings->namespaces, value);
}

static const char *absolute_iri(OptionId id, const char *value)
{
    expect(iri_scheme_size(str_of(value)), id, value,
           "an absolute IRI, such as http://example.org/");
    return value;
}

/* It is written as it is given. */
static const char *skolem_iri(OptionId id, const char *value)
{
    Arena arena = {0};
    bool is_valid = !iri_flaw(JOIN(&arena, str_of(value), STR("label")));

    arena_free(&arena);
    expect(is_valid, id, value, "a valid IRI, with no space or other forbidden character");
    return absolute_iri(id, value);
}

static const char *label_start(OptionId id, const char *value)
{
    expect(str_all(str_of(value), is_label_character) && !is_one_of(value[0], "-."), id, value,
           "letters, digits and \"_\", and after the first also \"-\" and \".\"");
    return value;
}

static const char *known_encoding(OptionId id, const char *value)
{
    Converter *converter = converter_open(value);

    expect(converter, id, value, "a known encoding (see iconv -l)");
    converter_close(converter);
    return value;
}

/* With no value, the format is chosen once the output is known. */
static void set_compression(Settings *settings, const char *value)
{
    settings->compression = codec_named(str_of(value));
    expect(settings->compression || !*value, OPT_COMPRESS, value, options[OPT_COMPRESS].argument);
}

static unsigned job_count(OptionId id, const char *value)
{
    unsigned count = number_of(str_of(value), MOST_JOBS);

    expect(count, id, value, "a number from 1 to 1024");
    return count;
}

static void set_canonical(Settings *settings, const char *value)
{
    expect(!*value || strcmp(value, "stable") == 0, OPT_CANONICAL, value, "stable or no value");
    settings->canonical = true;
    settings->stable |= *value != '\0';
}

static void ignore_code(Settings *settings, const char *value)
{
    Str given = str_of(value);
    Nearest nearest = nearest_make(given);

    for (size_t problem = NO_PROBLEM + 1; problem < PROBLEM_COUNT; problem++) {
        Str code = str_of(problem_code((Problem)problem));

        settings->ignored[problem] |= str_equal(code, given);
        nearest_offer(&nearest, code);
    }
    if (nearest.best.size && !str_equal(nearest.best, given))
        MISUSE(STR("--ignore: there is no code \""), given, STR("\"; "), nearest.best,
               STR(" was probably meant"));
    expect(nearest.best.size, OPT_IGNORE, value, "a code that rdfxml2nt-codes(7) lists");
}

#define FLAG(field) settings->field = true
#define TEXT(argument, field) settings->field = value
#define LIST(argument, field) PUSH(settings->field, value)
#define VALUE(argument, field, reader) settings->field = reader(option, value)
#define ACTION(argument, function) function(settings, value)
#define OPTIONAL(argument, function) function(settings, value)
#define COMMAND(function) exit((function) ? EXIT_SUCCESS : EXIT_FAILURE)

/* `given` is the option's value, or null if there is none. */
static void apply(Parse *parse, OptionId option, const char *given)
{
    Settings *settings = &parse->settings;
    const char *value = given ? given : "";

    expect(!given || *value, option, value, options[option].argument);
    parse->given[option] = true;
#define X(id, heading, letter, name, effect, help)                                                 \
    if (option == (id))                                                                            \
        effect; /* NOLINT(bugprone-macro-parentheses): it is a statement. */
    OPTIONS(X)
#undef X
}

static OptionId option_with_code(int code)
{
    OptionId id = 0;

    while (id < OPTION_COUNT && code != options[id].letter && code != FIRST_LONG_CODE + (int)id)
        id++;
    return id;
}

/* `word` starts with two hyphens, and may end in a value. */
static void refuse_long_option(Str word)
{
    Str rest = str_from(word, strlen("--"));
    Str name = str_split(&rest, '=');
    Nearest nearest = nearest_make(name);
    size_t completions = 0;

    for (const struct option *option = long_options; option->name; option++) {
        completions += str_starts(str_of(option->name), name);
        nearest_offer(&nearest, str_of(option->name));
    }
    if (nearest.best.size && !completions)
        MISUSE(STR("unknown option "), word, STR("; --"), nearest.best, STR(" was probably meant"));
    MISUSE(completions ? STR("ambiguous option ") : STR("unknown option "), word);
}

static void refuse_option(int code, const char *word)
{
    OptionId id = optopt ? option_with_code(optopt) : OPTION_COUNT;
    char letter[] = {'-', (char)optopt};

    if (id < OPTION_COUNT)
        MISUSE(STR("--"), str_of(options[id].name),
               code == ':' ? STR(" needs ") : STR(" takes no value"), str_of(options[id].argument));
    if (code == ':')
        MISUSE(str_of(word), STR(" needs a value"));
    if (optopt && !str_starts(str_of(word), STR("--")))
        MISUSE(STR("unknown option "), (Str){letter, 2});
    if (optopt)
        MISUSE(str_of(word), STR(" cannot take that value"));
    refuse_long_option(str_of(word));
}

static void apply_foreign(Parse *parse, int code, char *value)
{
    const char *declaration = rapper_apply(&parse->foreign, &parse->settings, code, value);

    if (declaration)
        apply(parse, OPT_NAMESPACE, declaration);
    if (code == 'I' && strcmp(value, "-") != 0)
        parse->settings.base = absolute_iri(OPT_BASE, value);
}

static void read_arguments(Parse *parse, int argc, char **argv)
{
    char letters[2 * OPTION_COUNT + sizeof RAPPER_LETTERS + 1] = ":" RAPPER_LETTERS;
    char *end = letters + strlen(letters);

    for (int id = 0; id < OPTION_COUNT; id++)
        if (options[id].letter)
            end = put(end, (Str){(char[]){options[id].letter, ':'}, options[id].argument ? 2 : 1});
    for (int code; (code = getopt_long(argc, argv, letters, long_options, NULL)) != -1;) {
        OptionId id = option_with_code(code);

        if (code == '?' || code == ':')
            refuse_option(code, argv[optind - 1]);
        if (id < OPTION_COUNT)
            apply(parse, id, options[id].argument ? optarg : NULL);
        else
            apply_foreign(parse, code, optarg);
    }
    while (optind < argc)
        PUSH(parse->settings.operands, argv[optind++]);
}

/* What the line gives to rapper or riot counts as given, and no more. */
static void read_as_rapper(Parse *parse)
{
    if (str_equal(str_of(parse->settings.output), STR("-")))
        parse->settings.output = NULL;
    const char *output = parse->settings.output;
    rapper_finish(&parse->foreign, &parse->settings);
    if (parse->settings.output != output)
        parse->given[OPT_OUTPUT] = parse->settings.output;
    parse->given[OPT_CHECK] = parse->settings.check;
    parse->given[OPT_TURTLE] = parse->settings.turtle;
}

/* The suffix after -o chooses the compression, and Turtle unless the line asks for something else.
 * N-Triples is Turtle too, so that suffix is still true of it. */
static void follow_output_suffix(Parse *parse)
{
    Settings *settings = &parse->settings;
    Str output = str_of(settings->output);
    bool allows_turtle = !parse->foreign.names_syntax && !settings->replaces_newlines;

    for (size_t i = 0; i < COUNT(conflicts); i++)
        allows_turtle &= conflicts[i].first != OPT_TURTLE || !parse->given[conflicts[i].second];
    settings->turtle |= allows_turtle && str_equal_caseless(extension_of(output), STR("ttl"));
    if (!settings->compression && !settings->count)
        settings->compression = codec_of_path(output);
    if (!settings->compression && parse->given[OPT_COMPRESS])
        settings->compression = &gzip_codec;
}

static void require(bool is_fine, const char *complaint)
{
    if (!is_fine)
        MISUSE(str_of(complaint));
}

static size_t count_standard_input(StringList paths)
{
    size_t count = 0;

    for (size_t i = 0; i < paths.count; i++)
        count += strcmp(paths.items[i], "-") == 0;
    return count;
}

static void check_together(const Settings *settings, const bool *given)
{
    for (size_t i = 0; i < COUNT(conflicts); i++)
        if (given[conflicts[i].first] && given[conflicts[i].second])
            MISUSE(STR("--"), str_of(options[conflicts[i].first].name), STR(" and --"),
                   str_of(options[conflicts[i].second].name), STR(" do not go together: "),
                   str_of(conflicts[i].reason));
    require(!settings->update || settings->output_dir,
            "--update needs --output-dir, whose files it compares with the inputs");
    require(!settings->deletes || settings->output_dir,
            "--delete needs --output-dir, whose stale files it removes");
    require(!settings->keeps_suffix || settings->output_dir,
            "--keep-suffix needs --output-dir, whose files it names");
    require(!settings->replaces_newlines || !gathers_graph(settings),
            "-r works only on plain N-Triples");
    require(!settings->infer || settings->schemas.count, "--infer needs a --schema to infer from");
    require(!settings->schemas.count || settings->check || settings->infer,
            "--schema does nothing without --check or --infer");
    require(
        settings->rules.dialect != DIALECT_MODERN ||
            (!settings->rules.all_bags && !settings->resources),
        "--bags=all and --resources belong to the 1999 rules, which --dialect=modern turns off");
    require(!settings->parts ||
                (settings->operands.count == 1 && !is_directory(settings->operands.items[0])),
            "--part slices exactly one file");
    require(count_standard_input(settings->operands) + count_standard_input(settings->schemas) +
                    str_equal(str_of(settings->resources), STR("-")) <=
                1,
            "standard input can be read only once");
    if (settings->output || settings->output_dir || settings->check)
        return;
    require(!str_among(str_of(settings->report), "- /dev/stdout"),
            "the report cannot share standard output with the triples; add -o, -d or --check");
    require(!settings->compression || !isatty(STDOUT_FILENO),
            "compressed output is not written to a terminal; redirect it, or add -o");
}

Settings options_parse(int argc, char **argv)
{
    Parse parse = {.foreign = rapper_start(argv)};
    Settings *settings = &parse.settings;

    read_arguments(&parse, argc, argv);
    settings->shares_base = parse.given[OPT_SHARED_BASE];
    settings->quads |= parse.given[OPT_GRAPH];
    read_as_rapper(&parse);
    refuse_urls(settings);
    follow_output_suffix(&parse);
    if (!settings->operands.count && isatty(STDIN_FILENO)) {
        print_help(stderr);
        exit(EXIT_USAGE);
    }
    if (!settings->operands.count)
        PUSH(settings->operands, "-");
    if (!settings->jobs)
        settings->jobs = usable_processors("");
    settings->jobs = jobs_within_descriptors(MIN(settings->jobs, MOST_JOBS));
    settings->names_bases = (settings->operands.count > 1 || settings->output_dir) &&
                            !settings->shares_base && str_ends(str_of(settings->base), STR("/"));
    settings->rules.keep_going |= settings->recover;
    settings->rules.needs_places = settings->check || gathers_graph(settings);
    settings->rules.is_checked = settings->check;
    check_together(settings, parse.given);
    if (settings->parts == 1)
        settings->parts = 0;
    return *settings;
}

void options_free(Settings *settings)
{
    free(settings->operands.items);
    free(settings->selection.globs.items);
    free(settings->selection.excluded.items);
    free(settings->schemas.items);
    free(settings->namespaces.items);
}
