#include "rdf/iri.h"

#include "base/scan.h"
#include "base/utf8.h"

static bool is_scheme_character(char c)
{
    return is_alphanumeric(c) || c == '+' || c == '-' || c == '.';
}

size_t iri_scheme_size(Str reference)
{
    if (!reference.size || !is_letter(reference.data[0]))
        return 0;

    size_t size = str_span(reference, is_scheme_character);
    return size < reference.size && reference.data[size] == ':' ? size + 1 : 0;
}

static Str take(Str *rest, size_t size)
{
    Str taken = str_first(*rest, size);

    *rest = str_from(*rest, size);
    return taken;
}

IriParts iri_split(Str reference)
{
    Str rest = reference;
    IriParts parts = {.scheme = take(&rest, iri_scheme_size(rest))};

    if (str_starts(rest, STR("//")))
        parts.authority = take(&rest, 2 + str_find_any(str_from(rest, 2), "/?#"));
    parts.path = take(&rest, str_find_any(rest, "?#"));
    parts.query = take(&rest, str_find(rest, STR("#")));
    parts.fragment = rest;
    return parts;
}

Base iri_base(Str absolute)
{
    IriParts parts = iri_split(absolute);
    size_t path_start = parts.scheme.size + parts.authority.size;

    return (Base){
        .iri = str_first(absolute, absolute.size - parts.fragment.size),
        .scheme_end = parts.scheme.size,
        .authority_end = path_start,
        .directory_end = path_start + str_after_last(parts.path, '/'),
        .path_end = path_start + parts.path.size,
        .is_tidy = str_starts(parts.path, STR("/")) && !str_holds(parts.path, STR("/.")),
    };
}

/* Section 5.2.4. */
static Str remove_dot_segments(Arena *arena, Str path)
{
    char *out = arena_allocate(arena, path.size);
    size_t size = 0;

    while (path.size) {
        bool rooted = path.data[0] == '/';
        Str segment = take(&path, 1 + str_find(str_from(path, 1), STR("/")));
        Str name = str_from(segment, rooted);
        bool is_parent = str_equal(name, STR(".."));

        if (!is_parent && !str_equal(name, STR("."))) {
            size = (size_t)(put(out + size, segment) - out);
        } else if (!rooted) {
            path = str_from(path, 1);
        } else {
            if (is_parent) {
                size = str_after_last((Str){out, size}, '/');
                size -= size > 0;
            }
            if (!path.size)
                out[size++] = '/';
        }
    }
    return (Str){out, size};
}

/* Section 5.2.3. */
static Str merge_paths(Arena *arena, const Base *base, Str path)
{
    bool only_authority =
        base->authority_end > base->scheme_end && base->path_end == base->authority_end;
    Str directory = str_from(str_first(base->iri, base->directory_end), base->authority_end);

    return JOIN(arena, only_authority ? STR("/") : directory, path);
}

Str iri_resolve(Arena *arena, const Base *base, Str reference)
{
    IriParts parts = iri_split(reference);
    size_t inherited = base->authority_end;

    if (parts.scheme.size)
        inherited = 0;
    else if (parts.authority.size)
        inherited = base->scheme_end;
    else if (!parts.path.size)
        inherited = parts.query.size ? base->path_end : base->iri.size;
    else if (parts.path.data[0] != '/')
        parts.path = merge_paths(arena, base, parts.path);
    parts.path = remove_dot_segments(arena, parts.path);
    return JOIN(arena, str_first(base->iri, inherited), parts.scheme, parts.authority, parts.path,
                parts.query, parts.fragment);
}

Str iri_resolve_plain(Arena *arena, const Base *base, Str reference)
{
    size_t scheme = iri_scheme_size(reference);

    if (scheme == reference.size || reference.data[scheme] == '.')
        return iri_resolve(arena, base, reference);
    if (scheme)
        return reference;
    if (reference.data[0] == '#')
        return JOIN(arena, base->iri, reference);
    if (base->is_tidy && reference.data[0] != '/' && reference.data[0] != '?')
        return JOIN(arena, str_first(base->iri, base->directory_end), reference);
    return iri_resolve(arena, base, reference);
}

Str iri_relative(Arena *arena, const Base *base, Str iri)
{
    Str directory = str_first(base->iri, base->directory_end);
    Str path = str_first(iri, str_find_any(iri, "?#"));
    size_t shared = str_after_last(str_first(path, str_common_start(directory, path)), '/');
    Buffer steps = {0};

    if (shared <= base->authority_end)
        return iri;
    if (str_equal(path, base->iri))
        return str_from(iri, path.size);
    for (Str above = str_from(directory, shared); above.size; str_split(&above, '/'))
        buffer_append(&steps, STR("../"));

    Str rest = str_from(path, shared);
    Str first_segment = str_split(&rest, '/');
    if (!steps.size && (!first_segment.size || str_holds(first_segment, STR(":"))))
        buffer_append(&steps, STR("./"));
    iri = JOIN(arena, buffer_str(&steps), str_from(iri, shared));
    buffer_free(&steps);
    return iri;
}

static bool is_never_escaped(char c)
{
    return is_scheme_character(c) || c == '/' || c == '_';
}

static Str escape(Arena *arena, Str text, const char *also)
{
    Buffer escaped = {0};

    if (str_all(text, is_never_escaped))
        return text;

    for (Str rest = text; rest.size;) {
        uint32_t character;
        size_t size = utf8_decode(rest, &character);

        if (!size || is_forbidden_in_iri(rest.data[0]) || is_one_of(rest.data[0], also))
            buffer_escape(&escaped, STR("%"), (unsigned char)take(&rest, 1).data[0], 2);
        else
            buffer_append(&escaped, take(&rest, size));
    }
    if (escaped.size != text.size)
        text = JOIN(arena, buffer_str(&escaped));
    buffer_free(&escaped);
    return text;
}

Str iri_escape(Arena *arena, Str text)
{
    return escape(arena, text, "");
}

Str iri_escape_path(Arena *arena, Str path)
{
    return escape(arena, path, "%?#[]\x7F");
}

bool starts_with_percent_code(Str text)
{
    return text.size >= 3 && text.data[0] == '%' && is_hex_digit(text.data[1]) &&
           is_hex_digit(text.data[2]);
}

void iri_append_decoded(Buffer *buffer, Str text)
{
    while (text.size) {
        Str taken = take(&text, starts_with_percent_code(text) ? 3 : 1);

        buffer_push(buffer, (char)(taken.size == 1
                                       ? taken.data[0]
                                       : hex_value(taken.data[1]) << 4 | hex_value(taken.data[2])));
    }
}

Str iri_directory(Str iri)
{
    return str_first(iri, str_after_last(str_first(iri, str_find_any(iri, "?#")), '/'));
}

Str iri_namespace(Str iri)
{
    size_t end = str_after_last(iri, '#');

    return str_first(iri, end ? end : MAX(str_after_last(iri, '/'), str_after_last(iri, ':')));
}
