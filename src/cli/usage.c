#include "cli/usage.h"

#include "cli/options.h"
#include "cli/rapper.h"
#include "message/report.h"

#define HELP_COLUMN 30

/* Here an effect stands for the option's argument, and whether getopt_long() is to expect one. */
#define FLAG(field) NULL, no_argument
#define TEXT(argument, field) argument, required_argument
#define LIST(argument, field) argument, required_argument
#define VALUE(argument, field, reader) argument, required_argument
#define ACTION(argument, function) argument, required_argument
#define OPTIONAL(argument, function) argument, optional_argument
#define COMMAND(function) NULL, no_argument
#define SECOND_OF(first, second) second
#define HAS_ARGUMENT(...) SECOND_OF(__VA_ARGS__)

const Option options[] = {
#define X(id, heading, letter, name, effect, help) {heading, help, name, effect, letter},
    OPTIONS(X)
#undef X
};

const struct option long_options[] = {
#define X(id, heading, letter, name, effect, help)                                                 \
    {name, HAS_ARGUMENT(effect), NULL, FIRST_LONG_CODE + (id)},
    OPTIONS(X)
#undef X
        RAPPER_LONG_OPTIONS,
    {0}};

bool print_help(FILE *stream)
{
    fputs("Usage: rdfxml2nt [OPTION]... [FILE | DIRECTORY | -]...\n"
          "Convert RDF/XML, from 1999 to RDF 1.2, to N-Triples.\n"
          "Files may be compressed, archived, or hold their RDF in other XML or HTML.\n",
          stream);
    for (const Option *option = options; option < options + OPTION_COUNT; option++) {
        if (option->heading)
            fprintf(stream, "\n%s:\n", option->heading);

        int width =
            option->letter ? fprintf(stream, "  -%c, ", option->letter) : fprintf(stream, "      ");
        width += fprintf(stream, "--%s", option->name);
        if (option->has_argument == optional_argument)
            width += fprintf(stream, "[=%s]", option->argument);
        else if (option->argument)
            width += fprintf(stream, "=%s", option->argument);
        if (width + 2 > HELP_COLUMN)
            width = fprintf(stream, "\n") - 1;
        fprintf(stream, "%*s%s\n", HELP_COLUMN - width, "", option->help);
    }
    fputs("\nrapper's and riot's options are taken too, as in: -i rdfxml -o ntriples FILE\n"
          "\nExit status: 0 if all was converted, 1 if anything failed, 2 for wrong usage.\n"
          "The manual is rdfxml2nt(1), and rdfxml2nt-codes(7) explains each message.\n"
          "\nExamples:\n"
          "  rdfxml2nt library.rdf >library.nt\n"
          "  rdfxml2nt --recover --output=dump.nt.gz dump.rdf.bz2\n"
          "  rdfxml2nt --update --output-dir=converted --report=run.jsonl data\n"
          "  rdfxml2nt --check --schema=schema.rdfs library.rdf\n",
          stream);
    return fflush(stream) == 0;
}

bool print_version(void)
{
    puts("rdfxml2nt " VERSION);
    return fflush(stdout) == 0;
}

void misuse(const Str *parts, size_t count)
{
    Buffer complaint = {0};

    for (size_t i = 0; i < count; i++)
        append_printable(&complaint, parts[i]);
    fprintf(stderr, "rdfxml2nt: error: %s\nTry 'rdfxml2nt --help'.\n", buffer_string(&complaint));
    buffer_free(&complaint);
    exit(EXIT_USAGE);
}
