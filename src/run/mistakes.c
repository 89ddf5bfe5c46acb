#include "run/mistakes.h"

#include "rdf/iri.h"

#include <errno.h>

/* All that rapper and riot can write, by name or media type. */
#define SYNTAX_NAMES                                                                               \
    "nt ntriples n-triples ntriple n-triple nq nquads n-quads nquad n-quad ttl turtle n3 trig "    \
    "trix rdfxml rdf/xml rdfxml-abbrev rdf/xml-abbrev rdfxml-xmp xml rdf json json-triples "       \
    "jsonld json-ld jsonld10 json-ld-10 jsonld11 json-ld-11 rdf/json rdfjson dot html atom "       \
    "rss-1.0 mkr rdf-thrift rdf_thrift rdfthrift rdf/thrift trdf rdf-proto rdf_pb rdfpb rdf/pb "   \
    "pbrdf shaclc application/n-triples application/n-quads text/turtle application/turtle "       \
    "application/x-turtle text/n3 application/n3 text/rdf+n3 application/trig text/trig "          \
    "application/trix application/trix+xml application/rdf+xml application/ld+json "               \
    "application/rdf+json application/rdf+thrift application/rdf+protobuf text/shaclc"

/* N-Triples is also Turtle, N3, TriG and N-Quads, so their suffixes promise nothing false. */
#define OTHER_SUFFIXES                                                                             \
    "zip tar tgz tbz tbz2 txz 7z rar lz lz4 lzma br z json jsonld rj rdf rdfs owl xml trix hdt "   \
    "csv tsv html"
#define SUFFIXES_WITHOUT_GRAPHS "ttl n3 trig"

bool is_syntax_name(Str name)
{
    return str_among_caseless(name, SYNTAX_NAMES);
}

void check_output_name(const Settings *settings, Reporter *reporter)
{
    Str path = str_of(settings->output);
    Str suffix = extension_of(path);
    const Codec *promised = codec_of_path(path);

    if (is_syntax_name(path))
        report_plain(reporter, OUTPUT_LIKE_SYNTAX, NOWHERE);
    else if (settings->count)
        return;
    else if (promised && promised != settings->compression)
        REPORT(reporter, MISLEADING_SUFFIX, NOWHERE, str_from(path, str_after_last(path, '.')),
               str_of(settings->compression->name));
    else if (str_among_caseless(suffix, OTHER_SUFFIXES) ||
             (settings->quads && str_among_caseless(suffix, SUFFIXES_WITHOUT_GRAPHS)) ||
             (settings->turtle && str_among_caseless(suffix, "nt nq")))
        REPORT(reporter, MISLEADING_SUFFIX, NOWHERE, suffix,
               settings->turtle  ? STR("Turtle")
               : settings->quads ? STR("N-Quads")
                                 : STR("N-Triples"));
}

Str advice_on_write_error(const Settings *settings, int error)
{
    bool is_folder = error == EISDIR || str_ends(str_of(settings->output), STR("/"));

    return is_folder ? STR("-o names one file, and -d a directory to write into") : STR("");
}

/* In single quotes, as a shell needs it. */
static void append_quoted(Buffer *text, Str word)
{
    buffer_push(text, '\'');
    for (size_t i = 0; i < word.size; i++)
        buffer_append(text, word.data[i] == '\'' ? STR("'\\''") : (Str){&word.data[i], 1});
    buffer_push(text, '\'');
}

void append_path_of_url(Buffer *path, Str url)
{
    Str rest = str_from(url, strlen("file:"));

    if (str_starts(rest, STR("//")))
        rest = str_from(rest, 2 + str_find(str_from(rest, 2), STR("/")));
    iri_append_decoded(path, rest);
}

static void explain_file_url(Str url, Buffer *advice)
{
    Buffer decoded = {0};

    append_path_of_url(&decoded, url);
    buffer_append(advice, STR("give the path, not the URL: "));
    append_quoted(advice, buffer_str(&decoded));
    buffer_free(&decoded);
}

Problem explain_missing_operand(const Settings *settings, size_t index, Buffer *advice)
{
    Str operand = str_of(settings->operands.items[index]);
    Str scheme = str_first(operand, iri_scheme_size(operand));

    if (settings->canonical && !settings->stable && str_equal(operand, STR("stable"))) {
        buffer_append(advice, STR("the option needs an equals sign: --canonical=stable"));
        return CANNOT_READ;
    }
    if (!scheme.size ||
        !(str_starts(str_from(operand, scheme.size), STR("/")) || str_among(scheme, "urn: tag:")))
        return NO_PROBLEM;
    if (str_equal_caseless(scheme, STR("file:"))) {
        explain_file_url(operand, advice);
    } else if (str_among_caseless(scheme, "http: https: ftp:")) {
        buffer_append(advice, STR("URLs are not fetched; to convert it, run curl -fL -H "
                                  "'Accept: application/rdf+xml' "));
        append_quoted(advice, operand);
        buffer_append(advice, STR(" | rdfxml2nt --base="));
        append_quoted(advice, operand);
    }

    /* rapper takes a base IRI as its second operand. */
    if (index || !advice->size)
        APPEND(advice, advice->size ? STR("; ") : STR(""), STR("to give a base IRI, write --base="),
               operand);
    return OPERAND_LIKE_IRI;
}
