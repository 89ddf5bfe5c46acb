#include "support/harness.h"

#include <libxml/xmlstring.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyz"
#define DIGITS "0123456789"
#define ALPHANUMERIC LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZ" DIGITS

/* Each of these moves `*at` past what it is named after, or returns false. */

static bool word(const char **at, const char *text)
{
    bool found = strncmp(*at, text, strlen(text)) == 0;

    *at += found ? strlen(text) : 0;
    return found;
}

static bool some_of(const char **at, const char *set)
{
    const char *start = *at;

    while (**at && strchr(set, **at))
        ++*at;
    return *at > start;
}

static bool code_point(const char **at)
{
    size_t digits = word(at, "\\u") ? 4 : word(at, "\\U") ? 8 : 0;

    for (size_t i = 0; i < digits; i++, ++*at)
        if (!**at || !strchr(DIGITS "ABCDEF", **at))
            return false;
    return digits;
}

static bool iri(const char **at)
{
    if (!word(at, "<") || !is_letter(**at) || !some_of(at, ALPHANUMERIC "+-.") || !word(at, ":"))
        return false;
    while (!word(at, ">")) {
        if ((unsigned char)**at > ' ' && !strchr("<\"{}|^`\\", **at))
            ++*at;
        else if (!code_point(at))
            return false;
    }
    return true;
}

static bool resource(const char **at)
{
    return word(at, "_:") ? some_of(at, ALPHANUMERIC) : iri(at);
}

static bool language(const char **at)
{
    bool is_valid = some_of(at, LETTERS);

    while (is_valid && !word(at, "--ltr") && !word(at, "--rtl") && word(at, "-"))
        is_valid = some_of(at, LETTERS DIGITS);
    return is_valid;
}

static bool literal(const char **at)
{
    for (++*at; !word(at, "\"");) {
        if (**at == '\\' && (*at)[1] && strchr("tbnrf\"\\", (*at)[1]))
            *at += 2;
        else if ((unsigned char)**at >= ' ' && **at != '\\' && **at != 0x7F)
            ++*at;
        else if (!code_point(at))
            return false;
    }
    return word(at, "@") ? language(at) : !word(at, "^^") || iri(at);
}

static bool triple(const char **at)
{
    if (!resource(at) || !word(at, " ") || !iri(at) || !word(at, " "))
        return false;
    if (word(at, "<<( "))
        return triple(at) && word(at, " )>>");
    return **at == '"' ? literal(at) : resource(at);
}

bool is_ntriples(Str lines)
{
    char *text = str_duplicate(lines);
    const char *at = text;
    bool is_valid = xmlCheckUTF8((const xmlChar *)text);

    while (is_valid && at < text + lines.size)
        is_valid = triple(&at) && word(&at, " .\n");
    free(text);
    return is_valid;
}
