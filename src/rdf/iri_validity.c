#include "rdf/iri_validity.h"

#include "base/byte_set.h"
#include "base/utf8.h"
#include "rdf/iri.h"

#include <arpa/inet.h>
#include <netinet/in.h>
#include <sys/socket.h>

/* One pass over an IRI, which finds its first flaw and, if there is a buffer, writes it mended. */
typedef struct {
    const char *flaw;
    Buffer *mended;
} Verdict;

/* "ucschar" of RFC 3987, and in a query also "iprivate". */
static bool is_wide_iri_character(uint32_t character, bool is_in_query)
{
    bool is_private = (character >= 0xE000 && character <= 0xF8FF) || character >= 0xF0000;

    if ((character & 0xFFFF) >= 0xFFFE || (is_private && !is_in_query))
        return false;
    return character >= 0xA0 && !(character >= 0xFDD0 && character <= 0xFDEF) &&
           !(character >= 0xFFF0 && character <= 0xFFFF) &&
           !(character >= 0xE0000 && character <= 0xE0FFF);
}

/* "unreserved" and "sub-delims" of RFC 3986, which any part may hold. */
#define IS_ALLOWED_ANYWHERE(c)                                                                     \
    (IS_ALPHANUMERIC(c) || IS_BETWEEN(c, '&', '.') || (c) == '!' || (c) == '$' || (c) == ';' ||    \
     (c) == '=' || (c) == '_' || (c) == '~')

static bool is_allowed_anywhere(char c)
{
    static const ByteSet set = BYTE_SET(IS_ALLOWED_ANYWHERE);

    return byte_set_has(set, c);
}

static const char *flaw_for(char c)
{
    switch (c) {
    case '%':
        return "a \"%\" lacks its two hexadecimal digits";
    case '#':
        return "it has a second \"#\"";
    case '[':
    case ']':
        return "square brackets belong only around an IP address";
    case ':':
        return "its port is not a number";
    case '@':
        return "it has a second \"@\" before its host";
    default:
        return "it holds a character that no IRI may";
    }
}

static void keep(Verdict *verdict, Str text)
{
    if (verdict->mended)
        buffer_append(verdict->mended, text);
}

/* `delimiters` are those that this part may hold. */
static void judge_part(Verdict *verdict, Str part, const char *delimiters, bool is_query)
{
    while (part.size) {
        uint32_t character;
        size_t size = str_span(part, is_allowed_anywhere);
        bool is_allowed = size;

        if (!size) {
            size = utf8_decode(part, &character);
            is_allowed =
                size > 1 ? is_wide_iri_character(character, is_query)
                         : is_one_of(part.data[0], delimiters) || starts_with_percent_code(part);
            size = MAX(size, 1);
        }
        if (is_allowed)
            keep(verdict, str_first(part, size));
        else if (!verdict->flaw)
            verdict->flaw = flaw_for(part.data[0]);
        for (size_t i = 0; !is_allowed && verdict->mended && i < size; i++)
            buffer_escape(verdict->mended, STR("%"), (unsigned char)part.data[i], 2);
        part = str_from(part, size);
    }
}

static bool is_in_future_address(char c)
{
    return is_allowed_anywhere(c) || c == ':';
}

/* An IPv6 address or "IPvFuture", in square brackets. */
static bool is_ip_literal(Str host)
{
    char text[INET6_ADDRSTRLEN] = "";
    struct in6_addr address;

    if (host.size < 3 || host.data[0] != '[' || host.data[host.size - 1] != ']')
        return false;
    host = (Str){host.data + 1, host.size - 2};
    if (to_lower(host.data[0]) == 'v') {
        Str rest = str_from(host, 1);
        Str version = str_split(&rest, '.');

        return version.size && str_all(version, is_hex_digit) && rest.size &&
               str_all(rest, is_in_future_address);
    }
    put(text, str_first(host, sizeof text - 1));
    return host.size < sizeof text && inet_pton(AF_INET6, text, &address) == 1;
}

/* `authority` is without its "//". */
static void judge_authority(Verdict *verdict, Str authority)
{
    size_t host_start = str_after_last(authority, '@');
    Str host = str_from(authority, host_start);
    size_t port_start = str_after_last(host, ':');
    bool has_port = port_start && str_all(str_from(host, port_start), is_digit);
    Str port = str_from(host, has_port ? port_start - 1 : host.size);

    if (host_start) {
        judge_part(verdict, str_first(authority, host_start - 1), ":", false);
        keep(verdict, STR("@"));
    }
    host.size -= port.size;
    if (is_ip_literal(host))
        keep(verdict, host);
    else
        judge_part(verdict, host, "", false);
    keep(verdict, port);
}

static void judge_iri(Verdict *verdict, Str iri)
{
    IriParts parts = iri_split(iri);

    keep(verdict, parts.scheme);
    keep(verdict, str_first(parts.authority, 2));
    judge_authority(verdict, str_from(parts.authority, 2));
    judge_part(verdict, parts.path, ":@/", false);
    judge_part(verdict, parts.query, ":@/?", true);
    keep(verdict, str_first(parts.fragment, 1));
    judge_part(verdict, str_from(parts.fragment, 1), ":@/?", false);
}

const char *iri_flaw(Str iri)
{
    Verdict verdict = {0};

    judge_iri(&verdict, iri);
    return verdict.flaw;
}

Str iri_make_valid(Arena *arena, Str iri)
{
    Buffer mended = {0};

    if (!iri_flaw(iri))
        return iri;
    judge_iri(&(Verdict){.mended = &mended}, iri);
    iri = JOIN(arena, buffer_str(&mended));
    buffer_free(&mended);
    return iri;
}

Str iri_repair(Arena *arena, Str text, bool is_as_written)
{
    Str iri = iri_escape(arena, text);

    return is_as_written && iri.size == text.size ? iri : iri_make_valid(arena, iri);
}
