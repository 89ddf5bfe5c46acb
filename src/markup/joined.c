#include "markup/joined.h"

#include "base/utf8.h"

#define GLIMPSE 60
#define NEAR MIB

/* The first line of text in a gap. */
typedef struct {
    char bytes[GLIMPSE];
    size_t size;
    Place place;
} Sample;

static Str glimpse(Text *text)
{
    return text_peek(text, text_offset(text), GLIMPSE);
}

/* Returns whether anything was skipped. */
static bool skip_while(Text *text, bool (*test)(char))
{
    uint64_t start = text_offset(text);

    for (size_t count; (count = str_span(stream_peek(text->stream, 1), test));)
        text_skip_to(text, text_offset(text) + count);
    return text_offset(text) > start;
}

/* Nulls fill up blocks, and DOS ends a file with control-Z. */
static bool is_padding(char c)
{
    return c == '\0' || c == '\x1A' || c == '\f';
}

/* An end tag that closes nothing is text too. */
static bool starts_with_text(Str ahead)
{
    return !str_starts(ahead, STR("<")) || str_starts(ahead, STR("</"));
}

static void skip_text(Text *text, Sample *sample)
{
    Str ahead = glimpse(text);

    if (!sample->size) {
        size_t end = 1 + str_find_any(str_from(ahead, 1), "<\r\n");
        Str line = utf8_first(ahead, MIN(end, GLIMPSE - 4));

        sample->size = (size_t)(put(sample->bytes, line) - sample->bytes);
        sample->place = text->place;
    }
    text_skip_to(text, text_offset(text) + 1);
    text_skip_to_markup(text);
}

static Status report_sample(Reporter *reporter, Problem problem, const Sample *sample)
{
    return sample->size ? REPORT(reporter, problem, sample->place, {sample->bytes, sample->size})
                        : OK;
}

Status skip_to_first_document(Text *text, Reporter *reporter, bool *has_text)
{
    bool has_space = skip_while(text, is_space);
    Sample sample = {0};

    if (!str_starts(glimpse(text), STR("<")))
        skip_text(text, &sample);
    *has_text = sample.size;
    if (has_space && !*has_text && starts_with_declaration(glimpse(text)))
        return report_plain(reporter, SPACE_BEFORE_DECLARATION, text->place);
    return report_sample(reporter, TEXT_BEFORE_DOCUMENT, &sample);
}

/* Comments and processing instructions may follow a root element. */
static bool starts_with_epilog(Str ahead)
{
    return str_starts(ahead, STR("<!--")) ||
           (str_starts(ahead, STR("<?")) && !starts_with_declaration(ahead));
}

static Status skip_epilog(Text *text, Reporter *reporter)
{
    Markup markup = text_markup(text, text_offset(text));

    if (!markup.is_whole && markup.bytes.size > LONGEST_STRING)
        return report_plain(reporter, TOO_LONG, text->place);
    if (!markup.is_whole)
        return REPORT(reporter, CUT_OFF, text->place, STR("this comment or instruction"));
    text_skip_to(text, text_offset(text) + markup.bytes.size);
    return OK;
}

Status skip_to_next_document(Text *text, Reporter *reporter, bool *found)
{
    Place padding = NOWHERE;
    Sample sample = {0};

    for (*found = false; !*found;) {
        skip_while(text, is_space);

        Place place = text->place;
        Str ahead = glimpse(text);
        if (!ahead.size)
            break;
        if (starts_with_epilog(ahead))
            TRY(skip_epilog(text, reporter));
        else if (!starts_with_text(ahead))
            *found = true;
        else if (str_starts(ahead, STR(UTF8_BOM)))
            text_skip_to(text, text_offset(text) + strlen(UTF8_BOM));
        else if (skip_while(text, is_padding))
            padding = padding.line ? padding : place;
        else
            skip_text(text, &sample);
    }
    if (!*found)
        TRY(stream_report(text->stream, reporter, text->place));
    if (padding.line)
        TRY(report_plain(reporter, PADDING, padding));
    TRY(report_sample(reporter, *found ? TEXT_BEFORE_DOCUMENT : TEXT_AFTER_DOCUMENT, &sample));
    return *found ? report_plain(reporter, JOINED, text->place) : OK;
}

bool skip_broken_document(Text *text, bool is_joined)
{
    uint64_t limit = is_joined ? UINT64_MAX : text_offset(text) + NEAR;
    bool follows_end = false;

    while (text_skip_to_markup(text) && text_offset(text) < limit) {
        Str ahead = glimpse(text);

        if (starts_with_declaration(ahead) && (is_joined || follows_end))
            return true;
        follows_end =
            str_starts(ahead, STR("</")) && str_ends(markup_name(str_from(ahead, 1)), STR("RDF"));
        text_skip_to(text, text_offset(text) + 1);
    }
    return false;
}
