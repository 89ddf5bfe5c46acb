#include "cli/rapper.h"

#include "base/descriptor.h"
#include "cli/usage.h"
#include "rdf/iri.h"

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

/* All else that rapper and riot can write, by name or media type. */
#define UNWRITTEN_NAMES                                                                            \
    "trix rdfxml rdf/xml rdfxml-abbrev rdf/xml-abbrev rdfxml-xmp xml rdf json json-triples "       \
    "jsonld json-ld jsonld10 json-ld-10 jsonld11 json-ld-11 rdf/json rdfjson dot html atom "       \
    "rss-1.0 mkr rdf-thrift rdf_thrift rdfthrift rdf/thrift trdf rdf-proto rdf_pb rdfpb rdf/pb "   \
    "pbrdf shaclc application/n3 text/rdf+n3 text/trig application/trix application/trix+xml "     \
    "application/rdf+xml application/ld+json application/rdf+json application/rdf+thrift "         \
    "application/rdf+protobuf text/shaclc"

/* riot's long options that start with one of the short options here. */
#define RIOT_NAMES_LIKE_LETTERS                                                                    \
    "base check compress count debug def define defn out output verbose version"

ForeignLine rapper_start(char **argv)
{
    Str program = file_name_of(str_of(*argv));

    for (; *argv && strcmp(*argv, "--") != 0; argv++) {
        Str name = str_first(str_of(*argv), str_find_any(str_of(*argv), "=:"));

        if (str_starts(name, STR("-")) && str_among(str_from(name, 1), RIOT_NAMES_LIKE_LETTERS))
            MISUSE(STR("a long option needs two hyphens: -"), name);
    }
    return (ForeignLine){.is_rappers = str_equal(program, STR("rapper")),
                         .is_riots = str_equal(program, STR("riot"))};
}

static bool exists(const char *path)
{
    return access(path, F_OK) == 0;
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

/* To ROBOT and others, -i names the input. */
static void check_input_syntax(const char *value)
{
    Str name = str_of(value);
    Str known = serdi_syntax(name);

    if (str_among_caseless(name, RDFXML_NAMES))
        return;
    if (!known.size && !str_among_caseless(name, UNWRITTEN_NAMES) &&
        (exists(value) || extension_of(name).size))
        MISUSE(STR("-i and --syntax name a syntax, not a file; give "), name,
               STR(" as an operand, with no option before it"));
    MISUSE(STR("only RDF/XML is read, not "), name, STR("; for that, run "),
           known.size ? STR("serdi -i ") : STR("rapper -i "), known.size ? known : name,
           STR(" -o ntriples FILE"));
}

/* Turtle is also N3 and TriG. */
static void set_output_syntax(ForeignLine *line, Str name)
{
    line->names_syntax = true;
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

/* A setting for Turtle's layout changes no triple. */
static void refuse_what_changes_triples(int code, const char *value)
{
    if (code == RIOT_NO_BASE)
        MISUSE(STR("--nobase is not supported, as every IRI is written absolute; --base chooses "
                   "what a relative one is resolved against"));
    if (code == RIOT_RDFS)
        MISUSE(STR("--rdfs is not supported; for a schema in RDF/XML, --infer --schema="),
               str_of(value), STR(" adds what follows from it"));
    if (code == RIOT_SET && !str_starts(str_of(value), STR("ttl:")))
        MISUSE(STR("of riot's settings, only those that start with ttl: can be ignored, not "),
               str_of(value));
}

/* -g needs nothing, as the input is always recognized. Absolute IRIs have no use for -O, and -t
 * only talks. */
const char *rapper_apply(ForeignLine *line, Settings *settings, int code, char *value)
{
    refuse_what_changes_triples(code, value);
    line->is_riots |= code < FOREIGN_NO_EFFECT;
    line->is_rappers |= code > FOREIGN_NO_EFFECT && code != 'v';
    line->validates |= code == RIOT_VALIDATE;
    line->discards_output |= code == RIOT_SINK;
    line->has_v |= code == 'v';
    settings->rules.keep_going |= code == 'e';
    settings->quiet |= code == 'w';
    settings->replaces_newlines |= code == 'r';
    if (code == 'i' || code == RIOT_INPUT_SYNTAX)
        check_input_syntax(value);
    else if (code == RIOT_OUTPUT_SYNTAX)
        set_output_syntax(line, str_of(value));
    return code == 'f' ? take_feature(value) : NULL;
}

/* rapper's second operand is the base, or "-" for the input's own. A relative one cannot be used,
 * so any IRI that depends on it gets the warning that standard input has no base. */
static void take_base_operand(Settings *settings)
{
    if (settings->operands.count != 2)
        return;

    Str first = str_of(settings->operands.items[0]);
    const char *second = settings->operands.items[1];
    struct stat file = {0};
    bool is_iri = stat(second, &file) != 0 && iri_scheme_size(str_of(second));
    bool follows_standard_input =
        str_equal(first, STR("-")) || descriptor_named_by(first) == STDIN_FILENO;

    if (is_iri || strcmp(second, "-") == 0 || (follows_standard_input && !S_ISREG(file.st_mode))) {
        settings->base = is_iri ? second : NULL;
        settings->operands.count--;
    }
}

static void append_path_of_url(Buffer *path, Str url)
{
    Str rest = str_from(url, strlen("file:"));

    if (str_starts(rest, STR("//")))
        rest = str_from(rest, 2 + str_find(str_from(rest, 2), STR("/")));
    iri_append_decoded(path, rest);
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
        str_among_caseless(output, LINE_NAMES " " TURTLE_NAMES " " NULL_NAMES " " UNWRITTEN_NAMES);

    /* Both have -o. rapper has no --check, and our own takes no output. */
    line->is_riots |= names_syntax && settings->check;
    line->is_rappers |= names_syntax && !line->is_riots;
    if (line->has_v)
        take_v(line, settings);
    if (!line->is_rappers && !line->is_riots)
        return;
    if (names_syntax) {
        set_output_syntax(line, output);
        settings->output = NULL;
    }
    /* riot's --check does not keep it from converting. A schema shows that ours is meant. */
    settings->checks_only_terms = line->validates && !settings->schemas.count;
    settings->check =
        line->validates || (settings->check && (!line->is_riots || settings->schemas.count));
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

/* In single quotes, as a shell needs it. */
static void append_quoted(Buffer *text, Str word)
{
    buffer_push(text, '\'');
    for (size_t i = 0; i < word.size; i++)
        buffer_append(text, word.data[i] == '\'' ? STR("'\\''") : (Str){&word.data[i], 1});
    buffer_push(text, '\'');
}

/* rapper takes a base IRI as its second operand, so a later one may be meant as that. */
static _Noreturn void refuse_url(Str url, Str scheme, bool is_first)
{
    static Buffer advice;
    Buffer path = {0};

    if (str_equal_caseless(scheme, STR("file:"))) {
        append_path_of_url(&path, url);
        buffer_append(&advice, STR("; give the path, not the URL: "));
        append_quoted(&advice, buffer_str(&path));
        buffer_free(&path);
    } else if (str_among_caseless(scheme, "http: https: ftp:")) {
        buffer_append(&advice, STR("; URLs are not fetched; to convert it, run curl -fL -H "
                                   "'Accept: application/rdf+xml' "));
        append_quoted(&advice, url);
        buffer_append(&advice, STR(" | rdfxml2nt --base="));
        append_quoted(&advice, url);
    }
    if (!is_first || !advice.size)
        APPEND(&advice, STR("; to give a base IRI, write --base="), url);
    MISUSE(url, STR(" is no file"), buffer_str(&advice));
}

void refuse_urls(const Settings *settings)
{
    for (size_t i = 0; i < settings->operands.count; i++) {
        Str operand = str_of(settings->operands.items[i]);
        Str scheme = str_first(operand, iri_scheme_size(operand));
        bool is_url = scheme.size && (str_starts(str_from(operand, scheme.size), STR("/")) ||
                                      str_among(scheme, "urn: tag:"));

        if (is_url && !exists(operand.data))
            refuse_url(operand, scheme, i == 0);
    }
}
