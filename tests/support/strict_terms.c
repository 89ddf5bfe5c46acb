/* RFC 3987 and BCP 47 as regular expressions, written from their grammars. This shares no code with
 * the judges in src/. */
#include "support/harness.h"

#include <regex.h>

/* Before matching, "ucschar" is replaced by \1 and "iprivate" by \2. */
#define PLAIN "A-Za-z0-9._~!$&'()*+,;="
#define ONE_OF(more) "([" PLAIN more "\1-]|%[0-9A-Fa-f]{2})"
#define PCHAR ONE_OF(":@")
#define H16 "[0-9A-Fa-f]{1,4}"
#define OCTET "([0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5])"
#define LS32 "(" H16 ":" H16 "|" OCTET "(\\." OCTET "){3})"
#define BEFORE(n) "((" H16 ":){0," #n "}" H16 ")?::"
#define GROUPS(n) "(" H16 ":){" #n "}"
#define IPV6                                                                                       \
    GROUPS(6)                                                                                      \
    LS32 "|::" GROUPS(5) LS32 "|" BEFORE(0) GROUPS(4) LS32 "|" BEFORE(1) GROUPS(3) LS32            \
        "|" BEFORE(2) GROUPS(2) LS32 "|" BEFORE(3) GROUPS(1) LS32 "|" BEFORE(4) LS32 "|" BEFORE(5) \
            H16 "|" BEFORE(6)
#define HOST "(\\[(" IPV6 "|[vV][0-9A-Fa-f]+\\.[" PLAIN ":-]+)]|" ONE_OF("") "*)"
#define AUTHORITY "(" ONE_OF(":") "*@)?" HOST "(:[0-9]*)?"
#define SEGMENTS "(/" PCHAR "*)*"
#define HIER_PART "(//" AUTHORITY SEGMENTS "|/?(" PCHAR "+" SEGMENTS ")?)"
#define IRI_RULE                                                                                   \
    "^[A-Za-z][A-Za-z0-9+.-]*:" HIER_PART "(\\?" ONE_OF(":@/?\2") "*)?(#" ONE_OF(":@/?") "*)?$"

#define PRIVATE_USE "x(-[a-z0-9]{1,8})+"
#define TAG_RULE                                                                                   \
    "^(([a-z]{2,3}(-[a-z]{3}){0,3}|[a-z]{4,8})(-[a-z]{4})?(-([a-z]{2}|[0-9]{3}))?"                 \
    "(-([a-z0-9]{5,8}|[0-9][a-z0-9]{3}))*(-[0-9a-wyz](-[a-z0-9]{2,8})+)*(-" PRIVATE_USE ")?"       \
    "|" PRIVATE_USE "|i-default|i-klingon|en-gb-oed)$"

static bool matches(regex_t *rule, bool *is_compiled, const char *pattern, Buffer *text)
{
    if (!*is_compiled && regcomp(rule, pattern, REG_EXTENDED | REG_NOSUB | REG_ICASE) != 0)
        abort();
    *is_compiled = true;

    bool is_match = regexec(rule, buffer_string(text), 0, NULL, 0) == 0;
    buffer_free(text);
    return is_match;
}

static char class_of(unsigned long code)
{
    unsigned long plane = code >> 16;
    unsigned long low = code & 0xFFFF;

    if ((code >= 0xA0 && code <= 0xD7FF) || (code >= 0xF900 && code <= 0xFDCF) ||
        (code >= 0xFDF0 && code <= 0xFFEF) || (plane >= 1 && plane <= 13 && low <= 0xFFFD) ||
        (code >= 0xE1000 && code <= 0xEFFFD))
        return '\1';
    return (code >= 0xE000 && code <= 0xF8FF) || (plane >= 15 && low <= 0xFFFD) ? '\2' : ' ';
}

bool is_strict_iri(Str iri)
{
    static regex_t rule;
    static bool is_compiled;
    Buffer classes = {0};

    for (size_t at = 0; at < iri.size;) {
        unsigned long code = (unsigned char)iri.data[at++];
        int more = (code >= 0xC0) + (code >= 0xE0) + (code >= 0xF0);

        code &= more ? 0x3FU >> more : 0xFF;
        for (int i = 0; i < more && at < iri.size; i++)
            code = code << 6 | (iri.data[at++] & 0x3F);
        buffer_push(&classes, (char)(code >= ' ' && code < 0x7F ? (char)code : class_of(code)));
    }
    return matches(&rule, &is_compiled, IRI_RULE, &classes);
}

bool is_strict_tag(Str tag)
{
    static regex_t rule;
    static bool is_compiled;
    Buffer copy = {0};

    buffer_append(&copy, tag);
    return matches(&rule, &is_compiled, TAG_RULE, &copy);
}
