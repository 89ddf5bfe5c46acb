#include "cli/rapper.h"

#include "cli/usage.h"
#include "rdf/iri.h"
#include "run/mistakes.h"

#include <unistd.h>

#define RDFXML_NAMES                                                                               \
    "rdfxml rdf/xml rdf-xml rdfxml-abbrev rdf/xml-abbrev application/rdf+xml rdf xml owl guess"
#define LINE_NAMES                                                                                 \
    "nt ntriples n-triples ntriple n-triple application/n-triples nq nquads n-quads nquad n-quad " \
    "application/n-quads"

/* Two letters that no short option has. */
enum { OUTPUT_SYNTAX = 1, VALIDATE };

static const struct option long_options[RAPPER_OPTION_COUNT] = {
    {"input", required_argument, NULL, 'i'},
    {"syntax", required_argument, NULL, 'i'},
    {"guess", no_argument, NULL, 'g'},
    {"input-uri", required_argument, NULL, 'I'},
    {"output-uri", required_argument, NULL, 'O'},
    {"ignore-errors", no_argument, NULL, 'e'},
    {"ignore-warnings", no_argument, NULL, 'w'},
    {"feature", required_argument, NULL, 'f'},
    {"stream", required_argument, NULL, OUTPUT_SYNTAX},
    {"out", required_argument, NULL, OUTPUT_SYNTAX},
    {"formatted", required_argument, NULL, OUTPUT_SYNTAX},
    {"pretty", required_argument, NULL, OUTPUT_SYNTAX},
    {"validate", no_argument, NULL, VALIDATE},
    {"nocheck", no_argument, NULL, 'g'},
};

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
            *longs++ = long_options[i];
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

static void check_output_syntax(Str name)
{
    Str known = serdi_syntax(name);

    if (!str_among_caseless(name, LINE_NAMES))
        MISUSE(STR("only N-Triples are written, not "), name,
               STR("; for that, run rdfxml2nt FILE | "), known.size ? STR("serdi") : STR("rapper"),
               STR(" -i ntriples -o "), known.size ? known : name,
               known.size ? STR(" -") : STR(" - BASE-IRI"));
}

/* RDF in other XML is always found, and nothing is ever fetched. */
static void check_feature(Str feature)
{
    if (!str_among_caseless(feature, "scanForRDF scanForRDF=1 noNet noNet=1 noFile noFile=1"))
        MISUSE(STR("of rapper's features, only scanForRDF, noNet and noFile are known, not "),
               feature);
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

/* -g needs nothing, as the input is always recognized, and N-Triples have no use for -O. */
void rapper_apply(Settings *settings, int letter, const char *value)
{
    settings->rules.keep_going |= letter == 'e';
    settings->quiet |= letter == 'w';
    settings->check |= letter == VALIDATE;
    if (letter == 'i')
        check_input_syntax(str_of(value));
    else if (letter == OUTPUT_SYNTAX)
        check_output_syntax(str_of(value));
    else if (letter == 'f')
        check_feature(str_of(value));
    else if (letter == 'I')
        set_base(settings, value);
}

bool is_called_as_rapper(const char *program)
{
    return str_among(file_name_of(str_of(program)), "rapper riot");
}

bool rapper_take_output(const char *value)
{
    bool is_syntax = is_syntax_name(str_of(value)) || str_among_caseless(str_of(value), LINE_NAMES);

    if (is_syntax)
        check_output_syntax(str_of(value));
    return is_syntax;
}

void rapper_take_operands(Settings *settings)
{
    StringList *operands = &settings->operands;
    const char *second = operands->count == 2 ? operands->items[1] : "";
    Buffer path = {0};

    if (iri_scheme_size(str_of(second)) && access(second, F_OK) != 0)
        set_base(settings, operands->items[--operands->count]);
    if (operands->count == 1 && str_starts(str_of(operands->items[0]), STR("file:/"))) {
        append_path_of_url(&path, str_of(operands->items[0]));
        *put((char *)operands->items[0], buffer_str(&path)) = '\0';
    }
    buffer_free(&path);
}
