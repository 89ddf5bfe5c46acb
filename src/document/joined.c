#include "document/joined.h"

#include "base/utf8.h"
#include "text/format.h"

#define GLIMPSE 60

/* How far a file that is not known to be joined is searched for another document. */
VISIBLE_SIZE(NEXT_DOCUMENT_REACH, 64 * MIB, 256);

/* How far the end of a left-over tail is looked for. So much is then held in memory. */
VISIBLE_SIZE(LEFT_OVER_REACH, 16 * MIB, 256);

/* The first line of text in a gap. */
typedef struct {
    char bytes[GLIMPSE];
    size_t size;
    Place place;
    const char *data;      /* what the text looks like, if it may state something */
    uint64_t judged_until; /* the offset up to which that has been looked for */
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

/* Does nothing if there is a sample already. */
static void take_sample(Text *text, Sample *sample)
{
    if (sample->size)
        return;

    Str ahead = glimpse(text);
    size_t end = 1 + str_find_any(str_from(ahead, 1), "<\r\n");
    Str line = utf8_first(ahead, MIN(end, GLIMPSE - 4));

    sample->size = (size_t)(put(sample->bytes, line) - sample->bytes);
    sample->place = text->place;
}

/* Looks at the lines up to the next markup that could start a document. */
static void judge_text(Text *text, Sample *sample)
{
    uint64_t offset = text_offset(text);

    if (sample->data || offset < sample->judged_until)
        return;
    for (size_t size = KIB;; size *= 2) {
        Str ahead = text_peek(text, offset, size);
        Str lines = str_first(ahead, MAX(leading_text_size(ahead), 1));
        if (lines.size + GLIMPSE < size || size >= HEAD_SIZE) {
            sample->data = data_before_document(lines);
            sample->judged_until = offset + lines.size;
            return;
        }
    }
}

static void skip_text(Text *text, Sample *sample)
{
    bool is_first = !sample->size;

    judge_text(text, sample);
    take_sample(text, sample);
    text_skip_to(text, text_offset(text) + 1);
    text_skip_to_markup(text);
    if (is_first && !plainly_starts_document(glimpse(text)))
        text_skip_to(text, text_offset(text) +
                               preamble_size(text_peek(text, text_offset(text), HEAD_SIZE)));
}

static Status report_sample(Reporter *reporter, Problem problem, const Sample *sample)
{
    return sample->size ? REPORT(reporter, problem, sample->place, {sample->bytes, sample->size},
                                 str_of(sample->data))
                        : OK;
}

/* Data is an error, but not one of the document after it, which is still converted. */
static Status report_text_before(Reporter *reporter, const Sample *sample)
{
    Status status =
        report_sample(reporter, sample->data ? DATA_BEFORE_DOCUMENT : TEXT_BEFORE_DOCUMENT, sample);

    return sample->data ? OK : status;
}

/* The offset of an XML declaration that only text, comments and declarations precede; or 0. */
static size_t late_declaration(Str head)
{
    size_t found = 0;
    Markup markup;

    for (Str rest = head; markup_next(&rest, &markup) && !markup_is_element(&markup);)
        if (starts_with_declaration(markup.bytes))
            found = (size_t)(markup.bytes.data - head.data);
    return found;
}

Status skip_to_first_document(Text *text, Reporter *reporter, bool mends, bool *has_text)
{
    bool has_space = skip_while(text, is_space);
    Sample sample = {0};

    if (!str_starts(glimpse(text), STR("<")))
        skip_text(text, &sample);
    *has_text = sample.size;
    if (has_space && !*has_text && starts_with_declaration(glimpse(text)))
        TRY(report_plain(reporter, SPACE_BEFORE_DECLARATION, text->place));
    TRY(report_text_before(reporter, &sample));

    size_t late = mends ? late_declaration(text_peek(text, text_offset(text), HEAD_SIZE)) : 0;
    if (late)
        TRY(report_plain(reporter, MENDED_DECLARATION, text->place));
    text_skip_to(text, text_offset(text) + late);
    return OK;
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

/* Production 6.1 of Model and Syntax lets node elements follow each other with no wrapper. */
static bool continues_document(Str ahead)
{
    return ahead.size > 1 && is_name_start(ahead.data[1]) && !starts_with_rdf_tag(ahead);
}

/* A file that was overwritten without being truncated keeps the tail of its longer version. That
 * starts with a tag which declares no namespace, and goes on to an end tag of rdf:RDF with no start
 * tag. Returns the offset past that end tag, or 0 if this is no such tail. */
static uint64_t end_of_left_over(Text *text)
{
    uint64_t start = text_offset(text);

    if (str_holds(text_markup(text, start).bytes, STR("xmlns")))
        return 0;
    for (uint64_t at = start; at - start < LEFT_OVER_REACH; at++) {
        at = text_find(text, at, STR("<"), LEFT_OVER_REACH - (at - start));
        if (at == UINT64_MAX)
            break;

        Str ahead = text_peek(text, at, GLIMPSE);
        if (plainly_starts_document(ahead))
            break;
        if (str_starts(ahead, STR("</")) && is_rdf_name(markup_name(str_from(ahead, 1))))
            return at + text_markup(text, at).bytes.size;
    }
    return 0;
}

/* Reports and passes such a tail, of which `sample` may have the start. Returns OK if none is here.
 */
static Status skip_left_over(Text *text, Reporter *reporter, Sample *sample)
{
    uint64_t end = end_of_left_over(text);

    if (!end)
        return OK;
    take_sample(text, sample);
    text_skip_to(text, end);

    Status status = report(reporter, (Message){.problem = LEFT_OVER_TEXT,
                                               .place = sample->place,
                                               .arguments = {{sample->bytes, sample->size}},
                                               .related = text->place});
    *sample = (Sample){0};
    return status;
}

/* What has been passed between two documents. */
typedef struct {
    Sample sample;
    Place padding;
    bool reaches_markup; /* that may start a document */
} Interval;

static Status skip_interval(Text *text, Reporter *reporter, Interval *interval)
{
    Sample *sample = &interval->sample;

    for (interval->reaches_markup = false; !interval->reaches_markup;) {
        skip_while(text, is_space);

        Place place = text->place;
        Str ahead = glimpse(text);
        if (!ahead.size)
            break;

        /* The IRIs of Turtle look like tags. So once Turtle has been seen, only a declaration or
         * rdf:RDF starts another document. */
        bool is_plain_start = plainly_starts_document(ahead);
        if (!is_plain_start && !sample->data && !starts_with_text(ahead)) {
            sample->data = other_syntax(text_peek(text, text_offset(text), KIB));
            ahead = glimpse(text);
        }
        if (starts_with_epilog(ahead))
            TRY(skip_epilog(text, reporter));
        else if (is_plain_start || (!starts_with_text(ahead) && !sample->data))
            interval->reaches_markup = true;
        else if (str_starts(ahead, STR(UTF8_BOM)))
            text_skip_to(text, text_offset(text) + strlen(UTF8_BOM));
        else if (skip_while(text, is_padding))
            interval->padding = interval->padding.line ? interval->padding : place;
        else
            skip_text(text, sample);
    }
    return OK;
}

Status skip_to_next_document(Text *text, Reporter *reporter, bool follows_node, Follower *follower)
{
    Interval interval = {0};
    Sample *sample = &interval.sample;
    Status outcome = OK;

    *follower = NOTHING_FOLLOWS;
    TRY(skip_interval(text, reporter, &interval));
    if (interval.reaches_markup && !follows_node && !plainly_starts_document(glimpse(text)))
        outcome = skip_left_over(text, reporter, sample);
    if (outcome != OK)
        TRY(skip_interval(text, reporter, &interval));

    bool found = interval.reaches_markup;
    if (!found && !reporter->counts[text->stream->error.problem])
        TRY(stream_report(text->stream, reporter, text->place));
    if (interval.padding.line)
        TRY(report_plain(reporter, PADDING, interval.padding));
    TRY(found ? report_text_before(reporter, sample)
              : report_sample(reporter, TEXT_AFTER_DOCUMENT, sample));
    if (found && follows_node && !sample->size && continues_document(glimpse(text))) {
        *follower = NODE_FOLLOWS;
    } else if (found) {
        TRY(report_plain(reporter, JOINED, text->place));
        *follower = DOCUMENT_FOLLOWS;
    }
    return outcome;
}

/* What is known of the markup before the place where a document might start. */
typedef struct {
    bool is_damage; /* the place is where the last document broke off */
    bool is_root_end;
    bool is_literal_start;
} Before;

static bool starts_document(Text *text, Str root, bool is_joined, Before before)
{
    Str ahead = text_peek(text, text_offset(text), KIB);
    bool is_likely = before.is_damage || is_joined || text->place.column == 1;

    if (starts_with_declaration(ahead))
        return before.is_root_end || is_likely;
    if (str_starts(ahead, STR("<!DOCTYPE")))
        return before.is_root_end || (before.is_damage && root.size);
    if (!str_equal(markup_name(ahead), root) && !starts_with_rdf_tag(ahead))
        return false;
    if (!str_holds(str_first(ahead, str_find(ahead, STR(">"))), STR("xmlns")))
        return false;
    return before.is_root_end || (is_likely && !before.is_literal_start && is_rdf_name(root) &&
                                  starts_with_rdf_tag(ahead));
}

/* A whole comment or CDATA section may quote a document, so it is passed in one step. One that
 * holds the start of another has probably lost its own end. */
static uint64_t end_of_markup(Text *text)
{
    uint64_t offset = text_offset(text);
    const SectionSyntax *syntax = section_syntax(glimpse(text));
    uint64_t end = syntax ? text_section_end(text, offset) : UINT64_MAX;

    if (end == UINT64_MAX ||
        text_find(text, offset + 1, syntax->opening, end - offset - 1) != UINT64_MAX)
        return offset + 1;
    return end;
}

bool skip_broken_document(Text *text, uint64_t walked, Str root, bool is_joined, bool is_at_end)
{
    uint64_t limit = is_joined ? UINT64_MAX : walked + NEXT_DOCUMENT_REACH;
    Before before = {.is_damage = true, .is_root_end = is_at_end};

    while (text_skip_to_markup(text) && text_offset(text) < limit && !text_is_oversearched(text)) {
        if (starts_document(text, root, is_joined, before))
            return true;

        Str ahead = text_peek(text, text_offset(text), 4 * GLIMPSE);
        Str name = markup_name(str_from(ahead, 1));
        if (!is_section(ahead)) {
            ahead = str_first(ahead, str_find(ahead, STR(">")));
            before.is_root_end = str_starts(ahead, STR("</")) &&
                                 (root.size ? str_equal(name, root) : is_rdf_name(name));
            before.is_literal_start = str_holds(ahead, STR("parseType"));
        }
        before.is_damage = false;
        text_skip_to(text, end_of_markup(text));
    }
    return false;
}
