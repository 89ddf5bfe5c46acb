#include "cli/rapper.h"

#include "base/descriptor.h"
#include "cli/usage.h"
#include "rdf/iri.h"
#include "run/mistakes.h"

#include <sys/stat.h>
#include <unistd.h>

#define RDFXML_NAMES                                                                               \
    "rdfxml rdf/xml rdf-xml rdfxml-abbrev rdf/xml-abbrev application/rdf+xml rdf xml owl guess"
#define LINE_NAMES                                                                                 \
    "nt ntriples n-triples ntriple n-triple application/n-triples text/plain nq nquads n-quads "   \
    "nquad n-quad application/n-quads"
#define TURTLE_NAMES                                                                               \
    "turtle ttl n3 trig text/turtle application/turtle application/x-turtle text/n3 "              \
    "application/trig"
#define NULL_NAMES "null rdf/null"

/* riot's long options that start with one of the short options here. */
#define RIOT_NAMES_LIKE_LETTERS                                                                    \
    "base check compress count debug def define defn out output verbose version"

/* The codes of riot's options, which no letter has. */
enum {
    INPUT_SYNTAX = 1,
    OUTPUT_SYNTAX,
    VALIDATE,
    SINK,
    NO_CHECK,
    NO_EFFECT,
    LAST_OF_RIOT = NO_EFFECT
};

static const struct {
    const char *name;
    int has_value, code;
} long_options[] = {
    {"input", required_argument, 'i'},
    {"guess", no_argument, 'g'},
    {"input-uri", required_argument, 'I'},
    {"output-uri", required_argument, 'O'},
    {"ignore-errors", no_argument, 'e'},
    {"ignore-warnings", no_argument, 'w'},
    {"feature", required_argument, 'f'},
    {"replace-newlines", no_argument, 'r'},
    {"syntax", required_argument, INPUT_SYNTAX},
    {"stream", required_argument, OUTPUT_SYNTAX},
    {"out", required_argument, OUTPUT_SYNTAX},
    {"formatted", required_argument, OUTPUT_SYNTAX},
    {"pretty", required_argument, OUTPUT_SYNTAX},
    {"fmt", required_argument, OUTPUT_SYNTAX},
    {"validate", no_argument, VALIDATE},
    {"sink", no_argument, SINK},
    {"null", no_argument, SINK},
    {"nocheck", no_argument, NO_CHECK},
    {"noCheck", no_argument, NO_CHECK},
    {"time", no_argument, NO_EFFECT},
    {"verbose", no_argument, NO_EFFECT},
    {"merge", no_argument, NO_EFFECT},
    {"union", no_argument, NO_EFFECT},

    /* Abbreviations that later options of ours would have made ambiguous. */
    {"g", no_argument, 'g'},
    {"m", no_argument, NO_EFFECT},
    {"me", no_argument, NO_EFFECT},
};
_Static_assert(COUNT(long_options) == RAPPER_OPTION_COUNT, "options.c makes room for these");

ForeignLine rapper_start(char **argv)
{
    Str program = file_name_of(str_of(*argv));
    bool is_riot = str_equal(program, STR("riot"));

    for (; *argv && strcmp(*argv, "--") != 0; argv++) {
        Str name = str_first(str_of(*argv), str_find_any(str_of(*argv), "=:"));

        if (str_starts(name, STR("-")) && str_among(str_from(name, 1), RIOT_NAMES_LIKE_LETTERS))
            MISUSE(STR("a long option needs two hyphens: -"), name);
    }
    return (ForeignLine){.is_rappers = str_equal(program, STR("rapper")),
                         .is_riots = is_riot,
                         .has_riots_check = is_riot};
}

static bool is_spelt_in(char **argv, const char *name)
{
    for (; *argv; argv++) {
        Str word = str_of(*argv);

        word = str_split(&word, '=');
        if (str_starts(word, STR("--")) && str_equal(str_from(word, 2), str_of(name)))
            return true;
    }
    return false;
}

void rapper_add_long_options(struct option *longs, char **argv)
{
    for (size_t i = 0; i < COUNT(long_options); i++)
        if (is_spelt_in(argv, long_options[i].name))
            *longs++ = (struct option){.name = long_options[i].name,
                                       .has_arg = long_options[i].has_value,
                                       .val = long_options[i].code};
}

/* serdi's name for a syntax that it knows, or nothing. */
static Str serdi_syntax(Str name)
{
    if (str_among_caseless(name, "turtle ttl n3"))
        return STR("turtle");
    if (str_among_caseless(name, LINE_NAMES))
        return STR("nquads");
    return str_equal_caseless(name, STR("trig")) ? STR("trig") : STR("");
}

static void check_input_syntax(Str name)
{
    Str known = serdi_syntax(name);

    if (!str_among_caseless(name, RDFXML_NAMES))
        MISUSE(STR("only RDF/XML is read, not "), name, STR("; for that, run "),
               known.size ? STR("serdi -i ") : STR("rapper -i "), known.size ? known : name,
               STR(" -o ntriples FILE"));
}

/* Turtle is also N3 and TriG. */
static void set_output_syntax(ForeignLine *line, Str name)
{
    line->has_riots_check = true;
    line->wants_turtle = str_among_caseless(name, TURTLE_NAMES);
    line->discards_output |= str_among_caseless(name, NULL_NAMES);
    if (!str_among_caseless(name, LINE_NAMES " " TURTLE_NAMES " " NULL_NAMES))
        MISUSE(STR("only N-Triples and Turtle are written, not "), name,
               STR("; for that, run rdfxml2nt FILE | "),
               line->is_riots ? STR("riot --syntax=NT --output=") : STR("rapper -i ntriples -o "),
               name, line->is_riots ? STR("") : STR(" - BASE-IRI"));
}

/* RDF in other XML is always found, nothing is ever fetched, and IRIs are always absolute. Returns
 * what rapper_apply() does. */
static const char *take_feature(char *feature)
{
    Str quoted = str_of(feature);
    Str prefix = str_split(&quoted, '=');
    bool is_declaration = str_equal(str_split(&prefix, ':'), STR("xmlns"));

    if (is_declaration && quoted.size > 2 && is_quote(quoted.data[0])) {
        char *iri = (char *)quoted.data + 1;

        iri[quoted.size - 2] = '\0';
        iri[-1] = '=';
        return memmove(iri - 1 - prefix.size, prefix.data, prefix.size);
    }
    if (!str_among_caseless(str_of(feature),
                            "scanForRDF scanForRDF=1 noNet noNet=1 noFile noFile=1 "
                            "relativeURIs=0 writeBaseURI=0"))
        MISUSE(STR("of rapper's features, only scanForRDF, noNet, noFile, relativeURIs=0, "
                   "writeBaseURI=0 and xmlns:PREFIX=\"IRI\" are known, not "),
               str_of(feature));
    return NULL;
}

static void set_base(Settings *settings, const char *iri)
{
    if (strcmp(iri, "-") == 0)
        return;
    if (!iri_scheme_size(str_of(iri)))
        MISUSE(STR("the base must be an absolute IRI, such as http://example.org/, not \""),
               str_of(iri), STR("\""));
    settings->base = iri;
}

/* -g needs nothing, as the input is always recognized, and absolute IRIs have no use for -O. */
const char *rapper_apply(ForeignLine *line, Settings *settings, int code, char *value)
{
    line->is_riots |= code <= LAST_OF_RIOT;
    line->is_rappers |= code > LAST_OF_RIOT && code != 'v';
    line->has_riots_check |= code == SINK || code == NO_EFFECT;
    line->validates |= code == VALIDATE;
    line->discards_output |= code == SINK;
    line->has_v |= code == 'v';
    settings->rules.keep_going |= code == 'e';
    settings->quiet |= code == 'w';
    settings->replaces_newlines |= code == 'r';
    if (code == 'i' || code == INPUT_SYNTAX)
        check_input_syntax(str_of(value));
    else if (code == OUTPUT_SYNTAX)
        set_output_syntax(line, str_of(value));
    else if (code == 'I')
        set_base(settings, value);
    return code == 'f' ? take_feature(value) : NULL;
}

static bool exists(const char *path)
{
    return access(path, F_OK) == 0;
}

bool rapper_take_compress(ForeignLine *line, Settings *settings, const char *next)
{
    if (next && (codec_named(str_of(next)) || (next[0] != '-' && !exists(next))))
        return false;
    line->is_riots = line->has_riots_check = true;
    settings->compression = codec_named(STR("gzip"));
    return true;
}

static bool is_regular_file(const char *path)
{
    struct stat file;

    return stat(path, &file) == 0 && S_ISREG(file.st_mode);
}

/* rapper's second operand is the base, or "-" for the input's own. A relative one cannot be used,
 * so any IRI that depends on it gets the warning that standard input has no base. */
static void take_base_operand(Settings *settings)
{
    if (settings->operands.count != 2)
        return;

    Str first = str_of(settings->operands.items[0]);
    const char *second = settings->operands.items[1];
    bool is_iri = iri_scheme_size(str_of(second)) && !exists(second);
    bool follows_standard_input =
        str_equal(first, STR("-")) || descriptor_named_by(first) == STDIN_FILENO;

    if (is_iri || strcmp(second, "-") == 0 ||
        (follows_standard_input && !is_regular_file(second))) {
        settings->base = is_iri ? second : NULL;
        settings->operands.count--;
    }
}

static void decode_file_url(char *operand)
{
    Buffer path = {0};

    if (!str_starts(str_of(operand), STR("file:")) || exists(operand))
        return;
    append_path_of_url(&path, str_of(operand));
    *put(operand, buffer_str(&path)) = '\0';
    buffer_free(&path);
}

/* To rapper -v asks for the version, and to riot for more talk. */
static void take_v(const ForeignLine *line, const Settings *settings)
{
    if (line->is_riots)
        return;
    if (!line->is_rappers && settings->operands.count)
        MISUSE(STR("-v is rapper's --version and riot's --verbose; write the one that is meant"));
    exit(print_version() ? EXIT_SUCCESS : EXIT_FAILURE);
}

void rapper_finish(ForeignLine *line, Settings *settings)
{
    Str output = str_of(settings->output);
    bool names_syntax =
        is_syntax_name(output) || str_among_caseless(output, LINE_NAMES " " NULL_NAMES);

    /* Our own --check takes no output. */
    line->is_riots |= settings->check && names_syntax;
    if (line->has_v)
        take_v(line, settings);
    if (!line->is_rappers && !line->is_riots)
        return;
    if (names_syntax) {
        set_output_syntax(line, output);
        settings->output = NULL;
    }
    settings->check = line->validates || (settings->check && !line->has_riots_check);
    settings->turtle |=
        line->wants_turtle && !settings->count && !line->validates && !line->discards_output;
    settings->strict |= line->validates && !settings->recover;
    if (line->discards_output && !settings->check && !settings->count)
        settings->output = "/dev/null";
    if (line->is_rappers)
        take_base_operand(settings);
    for (size_t i = 0; i < settings->operands.count; i++)
        decode_file_url((char *)settings->operands.items[i]);
}
