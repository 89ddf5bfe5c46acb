#include "turtle/terms.h"

#include "rdf/vocabulary.h"
#include "write/ntriples.h"

static Str without_sign(Str number)
{
    return str_from(number, number.size && is_one_of(number.data[0], "+-"));
}

static bool is_digits(Str text)
{
    return text.size && str_all(text, is_digit);
}

/* The datatype that Turtle gives `text` if it stands bare, or nothing. */
static Str datatype_if_bare(Str text)
{
    Str number = without_sign(text);
    Str mantissa = str_first(number, str_find_any(number, "eE"));
    Str fraction = mantissa;
    Str whole = str_split(&fraction, '.');

    if (str_among(text, "true false"))
        return STR("<" XSD_NS "boolean>");
    if (is_digits(number))
        return STR("<" XSD_NS "integer>");

    /* Not all readers take "1.e0" or ".5". */
    if (!is_digits(whole) || (whole.size < mantissa.size && !is_digits(fraction)))
        return STR("");
    if (mantissa.size == number.size)
        return STR("<" XSD_NS "decimal>");
    return is_digits(without_sign(str_from(number, mantissa.size + 1))) ? STR("<" XSD_NS "double>")
                                                                        : STR("");
}

static bool has_line_break(Str escaped)
{
    for (size_t at; (at = str_find(escaped, STR("\\"))) < escaped.size;) {
        if (escaped.data[at + 1] == 'n')
            return true;
        escaped = str_from(escaped, at + 2);
    }
    return false;
}

/* A quote stays escaped where it could be taken for a delimiter, or an escape follows it. */
static void append_long_string(Buffer *text, Str escaped)
{
    Str rest = escaped;

    buffer_append(text, STR("\"\"\""));
    for (size_t at; (at = str_find(rest, STR("\\"))) < rest.size;) {
        Str escape = str_first(str_from(rest, at), 2);
        bool is_first = escape.data == escaped.data;

        buffer_append(text, str_first(rest, at));
        rest = str_from(rest, at + escape.size);

        bool is_before_plain = rest.size && (rest.data[0] != '\\' || rest.data[1] == 'n');
        if (escape.data[1] == 'n' || escape.data[1] == 't')
            escape = escape.data[1] == 'n' ? STR("\n") : STR("\t");
        else if (escape.data[1] == '"' && !is_first && is_before_plain)
            escape = STR("\"");
        buffer_append(text, escape);
    }
    APPEND(text, rest, STR("\"\"\""));
}

static Str without_brackets(Str iri)
{
    return (Str){iri.data + 1, iri.size - 2};
}

/* Not all readers take a long string in a triple term. */
static void append_literal(Buffer *text, TurtlePrefixes *prefixes, Str literal,
                           bool is_in_triple_term)
{
    Str quoted = str_first(literal, str_after_last(literal, '"'));
    Str escaped = without_brackets(quoted);
    Str suffix = str_from(literal, quoted.size);
    Str datatype = str_starts(suffix, STR("^^")) ? str_from(suffix, 2) : STR("");

    if (datatype.size && str_equal(datatype, datatype_if_bare(escaped))) {
        buffer_append(text, escaped);
        return;
    }
    if (!is_in_triple_term && has_line_break(escaped))
        append_long_string(text, escaped);
    else
        buffer_append(text, quoted);
    buffer_append(text, datatype.size ? STR("^^") : suffix);
    if (datatype.size)
        turtle_append_iri(text, prefixes, without_brackets(datatype));
}

static void append_simple_term(Buffer *text, TurtlePrefixes *prefixes, Str term,
                               bool is_in_triple_term)
{
    if (term.data[0] == '<')
        turtle_append_iri(text, prefixes, without_brackets(term));
    else if (term.data[0] == '"')
        append_literal(text, prefixes, term, is_in_triple_term);
    else
        buffer_append(text, term);
}

Str turtle_spelling(Buffer *scratch, TurtlePrefixes *prefixes, Str term)
{
    SpeltQuad quoted = {.object = term};
    size_t depth = 0;

    scratch->size = 0;
    for (; ntriples_split_triple_term(quoted.object, &quoted); depth++) {
        buffer_append(scratch, STR("<<( "));
        append_simple_term(scratch, prefixes, quoted.subject, true);
        buffer_push(scratch, ' ');
        append_simple_term(scratch, prefixes, quoted.predicate, true);
        buffer_push(scratch, ' ');
    }
    append_simple_term(scratch, prefixes, quoted.object, depth > 0);
    while (depth--)
        buffer_append(scratch, STR(" )>>"));
    return str_equal(buffer_str(scratch), term) ? term : buffer_str(scratch);
}
