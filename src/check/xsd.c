#include "check/xsd.h"

#include "base/buffer.h"
#include "text/xml_name.h"

#include <libxml/xmlschemastypes.h>

/* libxml2 2.9 refuses numbers of over 24 digits, and accepts "1e" and ".". */
static const struct {
    Str type;
    const char *least, *most;
} integers[] = {
    {STR_INIT("integer"), NULL, NULL},
    {STR_INIT("nonNegativeInteger"), "0", NULL},
    {STR_INIT("positiveInteger"), "1", NULL},
    {STR_INIT("nonPositiveInteger"), NULL, "0"},
    {STR_INIT("negativeInteger"), NULL, "-1"},
    {STR_INIT("long"), "-9223372036854775808", "9223372036854775807"},
    {STR_INIT("int"), "-2147483648", "2147483647"},
    {STR_INIT("short"), "-32768", "32767"},
    {STR_INIT("byte"), "-128", "127"},
    {STR_INIT("unsignedLong"), "0", "18446744073709551615"},
    {STR_INIT("unsignedInt"), "0", "4294967295"},
    {STR_INIT("unsignedShort"), "0", "65535"},
    {STR_INIT("unsignedByte"), "0", "255"},
};

void xsd_start(void)
{
    xmlSchemaInitTypes();
}

static bool is_zero(char c)
{
    return c == '0';
}

static Str without_sign(Str number)
{
    return str_from(number, number.size && is_one_of(number.data[0], "+-"));
}

static bool is_integer(Str text)
{
    return without_sign(text).size && str_all(without_sign(text), is_digit);
}

static bool is_decimal(Str text)
{
    Str fraction = without_sign(text);
    Str whole = str_split(&fraction, '.');

    return whole.size + fraction.size && str_all(whole, is_digit) && str_all(fraction, is_digit);
}

static bool is_floating(Str text)
{
    size_t e = str_find_any(text, "eE");

    if (str_equal(without_sign(text), STR("INF")) || str_equal(text, STR("NaN")))
        return true;
    return is_decimal(str_first(text, e)) && (e == text.size || is_integer(str_from(text, e + 1)));
}

/* Gives the sign as -1, 0 or 1, and leaves the digits that count. */
static int split_sign(Str *integer)
{
    int sign = str_starts(*integer, STR("-")) ? -1 : 1;

    *integer = without_sign(*integer);
    *integer = str_from(*integer, str_span(*integer, is_zero));
    return integer->size ? sign : 0;
}

static int compare_integers(Str a, Str b)
{
    int sign = split_sign(&a);
    int other_sign = split_sign(&b);

    if (sign != other_sign)
        return sign - other_sign;
    return sign * (a.size != b.size ? ORDER(a.size, b.size) : str_compare(a, b));
}

/* libxml2 rounds a long fraction of a second up to the next minute, and limits the numbers of a
 * duration. Of either, only whether it is zero can matter, so this cuts them to one digit. */
static char *with_short_numbers(Str type, Str text)
{
    Buffer value = {0};

    while (text.size) {
        Str digits = str_first(text, str_span(text, is_digit));
        bool is_cut = digits.size &&
                      (str_equal(type, STR("duration")) || str_ends(buffer_str(&value), STR(".")));
        Str taken = str_first(text, MAX(digits.size, 1));

        buffer_append(&value, !is_cut ? taken : str_all(digits, is_zero) ? STR("0") : STR("1"));
        text = str_from(text, taken.size);
    }
    buffer_string(&value);
    return value.data;
}

static bool libxml_accepts(Str type, Str text)
{
    char *name = str_duplicate(type);
    char *value = with_short_numbers(type, text);
    xmlSchemaType *known = xmlSchemaGetPredefinedType(
        (const xmlChar *)name, (const xmlChar *)"http://www.w3.org/2001/XMLSchema");
    bool is_valid =
        !known || xmlSchemaValPredefTypeNodeNoNorm(known, (const xmlChar *)value, NULL, NULL) <= 0;

    free(name);
    free(value);
    return is_valid;
}

/* XSD 1.1 has a year 0 and years of any length. Their last four digits settle the leap day. */
static bool is_dated(Str type, Str text)
{
    Str rest = str_from(text, str_starts(text, STR("-")));
    size_t digits = str_span(rest, is_digit);
    Buffer date = {0};

    if (digits < 4 || (digits > 4 && is_zero(rest.data[0])))
        return false;
    APPEND(&date, STR("1"), str_from(rest, digits - 4));

    bool is_valid = libxml_accepts(type, buffer_str(&date));
    buffer_free(&date);
    return is_valid;
}

static bool has_time_zone(Str text)
{
    Str time = str_from(text, str_find(text, STR("T")));

    return str_find_any(time, "Z+-") < time.size;
}

static bool is_duration(Str type, Str text)
{
    Str date = str_first(text, str_find(text, STR("T")));

    if (str_equal(type, STR("dayTimeDuration")) && str_find_any(date, "YM") < date.size)
        return false;
    if (str_equal(type, STR("yearMonthDuration")) && str_find_any(text, "DT") < text.size)
        return false;
    return !str_ends(text, STR("T")) && libxml_accepts(STR("duration"), text);
}

/* libxml2 passes over any other character. */
static bool is_base64_character(char c)
{
    return is_alphanumeric(c) || is_one_of(c, "+/= ");
}

/* libxml2 2.9 has the names of XML 1.0's fourth edition, which lack Ethiopic and other scripts. */
static bool is_name_token(Str text)
{
    Buffer name = {0};

    APPEND(&name, STR("_"), text);

    bool is_valid = text.size && is_xml_name(buffer_str(&name));
    buffer_free(&name);
    return is_valid;
}

bool xsd_accepts(Str type, Str text)
{
    for (size_t i = 0; i < COUNT(integers); i++)
        if (str_equal(type, integers[i].type))
            return is_integer(text) &&
                   (!integers[i].least || compare_integers(text, str_of(integers[i].least)) >= 0) &&
                   (!integers[i].most || compare_integers(text, str_of(integers[i].most)) <= 0);
    if (str_equal(type, STR("decimal")))
        return is_decimal(text);
    if (str_equal(type, STR("double")) || str_equal(type, STR("float")))
        return is_floating(text);
    if (str_equal(type, STR("normalizedString")))
        return str_find_any(text, "\t\n\r") == text.size;
    if (!str_among(type, "boolean date dateTime dateTimeStamp time gYear gYearMonth gMonth gDay "
                         "gMonthDay duration dayTimeDuration yearMonthDuration hexBinary "
                         "base64Binary token language Name NCName NMTOKEN"))
        return true;
    if (str_trim(text).size != text.size || str_holds(text, STR("  ")) ||
        str_find_any(text, "\t\n\r") < text.size)
        return false;
    if (str_among(type, "Name NCName"))
        return str_equal(type, STR("Name")) ? is_xml_name(text) : is_ncname(text);
    if (str_equal(type, STR("NMTOKEN")))
        return is_name_token(text);
    if (str_equal(type, STR("dateTimeStamp")))
        return is_dated(STR("dateTime"), text) && has_time_zone(text);
    if (str_among(type, "date dateTime gYear gYearMonth"))
        return is_dated(type, text);
    if (str_ends(type, STR("uration")))
        return is_duration(type, text);
    return libxml_accepts(type, text) &&
           (!str_equal(type, STR("base64Binary")) || str_all(text, is_base64_character));
}

/* The primitive datatype that `type` is derived from, or nothing if it is not known. */
static Str primitive_of(Str type)
{
    for (size_t i = 0; i < COUNT(integers); i++)
        if (str_equal(type, integers[i].type))
            return STR("decimal");
    if (str_among(type, "normalizedString token language NMTOKEN Name NCName ID IDREF ENTITY"))
        return STR("string");
    if (str_among(type, "yearMonthDuration dayTimeDuration"))
        return STR("duration");
    if (str_equal(type, STR("dateTimeStamp")))
        return STR("dateTime");
    return str_among(type, "string boolean decimal float double duration dateTime time date "
                           "gYearMonth gYear gMonthDay gDay gMonth hexBinary base64Binary anyURI")
               ? type
               : STR("");
}

bool xsd_are_disjoint(Str type, Str other)
{
    type = primitive_of(type);
    other = primitive_of(other);
    return type.size && other.size && !str_equal(type, other);
}
