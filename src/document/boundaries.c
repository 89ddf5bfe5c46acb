#include "document/boundaries.h"

#include "base/utf8.h"
#include "document/mention.h"
#include "document/trial.h"
#include "text/format.h"

static Status begin_document(Reader *reader)
{
    Text *text = reader->text;

    reader->start = text_mark(text);
    if (reader->state == AT_FILE_START)
        reader->file_start = reader->start;
    else
        reader_enter_document(reader, text_offset(text));
    reader->node_count = 0;
    reader->earlier_errors = reader->walk.reporter->errors;
    reader->state = IN_DOCUMENT;
    checkpoint_reset(&reader->at, text_offset(text), text->place);
    if (!text->encoding.claim)
        return OK;
    return REPORT(reader->walk.reporter, FALSE_ENCODING, text->place, str_of(text->encoding.claim));
}

/* Whether a file that was found only by its suffix never mentions RDF, and is no sound node element
 * of some vocabulary either. Whether it is well-formed is then none of our business. */
static bool is_foreign_xml(Reader *reader)
{
    if (mentions_rdf(reader->text))
        return false;
    if (has_root_of_plain_xml(text_peek(reader->text, text_offset(reader->text), HEAD_SIZE)))
        return true;

    TextMark start = text_mark(reader->text);
    return reader_try(reader, text_read_again(reader->text, &start), NO_SEQUEL, 1).errors;
}

/* The offset of the first XML declaration, if no namespace is declared before it. Otherwise 0. */
static uint64_t own_declaration(Text *text)
{
    Str head = text_peek(text, text_offset(text), HEAD_SIZE);
    Str prolog = str_first(head, str_find(head, STR("xmlns")));
    size_t start = str_find(prolog, STR("<?xml "));

    return start < prolog.size ? text_offset(text) + start : 0;
}

static Status refuse_stray_mark(Reader *reader, Str head)
{
    Str mark = stray_mark(head);
    Place place =
        place_after(reader->text->place, str_first(head, (size_t)(mark.data - head.data)));
    bool is_strict = reader->conversion.shared->settings->strict;
    Str kind = str_equal(mark, STR(UTF8_BOM)) ? STR("a second byte-order mark") : STR("the mark");

    reader->start = text_mark(reader->text);
    return report(reader->walk.reporter,
                  (Message){.problem = STRAY_MARK,
                            .place = place,
                            .arguments = {kind, mark},
                            .sequel = is_strict ? REST_UNREAD : TRY_RECOVER});
}

Status begin_first_document(Reader *reader)
{
    Reporter *reporter = reader->walk.reporter;
    Text *text = reader->text;
    Str head = text_peek(text, text_offset(text), HEAD_SIZE);

    if (reader->conversion.needs_mention && !(starts_as_markup(head) && mentions_rdf(text)))
        return NOT_RDF;
    head = text_peek(text, text_offset(text), HEAD_SIZE);
    reader->is_page = is_html(head);
    if (reader->is_page)
        return begin_document(reader);

    Format format = foreign_format(head, reader->damage_options.mends);
    if (head.size < HEAD_SIZE && str_is_space(head)) {
        TRY(stream_report(text->stream, reporter, NOWHERE));
        return report_plain(reporter, EMPTY_FILE, NOWHERE);
    }
    if (format.name)
        return ADVISE(reporter, OTHER_FORMAT, NOWHERE, str_of(format.advice), str_of(format.name));
    if (head.size < HEAD_SIZE && !text->stream->error.problem && is_only_comments(head))
        return report_plain(reporter, ONLY_COMMENTS, NOWHERE);
    if (reporter->may_be_foreign && is_foreign_xml(reader))
        return NOT_RDF;
    head = text_peek(text, text_offset(text), HEAD_SIZE);
    if (!reader->damage_options.mends && stray_mark(head).size)
        return refuse_stray_mark(reader, head);
    TRY(skip_to_first_document(text, reporter, reader->damage_options.mends, &reader->is_joined));
    reader->declaration = own_declaration(text);
    return begin_document(reader);
}

Status begin_next_document(Reader *reader)
{
    Text *text = reader->text;
    Reporter *reporter = reader->walk.reporter;

    if (reader->verdict == NOT_RDF && reporter->may_be_foreign) {
        report_plain(reporter, FOREIGN_DOCUMENT, text->place);
        reader->verdict = OK;
    }
    reader->verdict = reader->verdict == NOT_RDF ? FAILED : reader->verdict;
    reader->is_joined = true;
    reporter->may_be_foreign = false;
    if (text_is_oversearched(text))
        return report_plain(reporter, TOO_MUCH_SEARCH, text->place);
    if (!encoding_is_wide(&text->encoding)) {
        Encoding encoding = encoding_of(text_peek(text, text_offset(text), KIB),
                                        reader->conversion.shared->settings->encoding);
        bool is_other = !str_equal_caseless(str_of(encoding.name), str_of(text->encoding.name));

        if (is_other && reader->mode == READS_SLICE)
            return HALTED;
        reader->switches += is_other;
        reporter->has_mixed_encodings |= is_other;
        text_switch(text, encoding);
    }
    return begin_document(reader);
}

Status find_follower(Reader *reader, Follower *follower)
{
    Text *text = reader->text;

    if (reader->state == AFTER_DOCUMENT)
        return skip_to_next_document(text, reader->walk.reporter, reader->root.is_node, follower);

    *follower = NOTHING_FOLLOWS;
    if (reader->conversion.shared->settings->strict)
        return OK;
    text_skip_to(text, MAX(reader->start.offset, reader->declaration) + !reader->root.name.size);
    if (skip_broken_document(text, loader_position(reader->loader), buffer_str(&reader->root.name),
                             reader->is_joined, reader->root.is_whole))
        *follower = DOCUMENT_FOLLOWS;
    if (*follower == DOCUMENT_FOLLOWS)
        return report_plain(reader->walk.reporter, JOINED, text->place);
    return text_is_oversearched(text)
               ? report_plain(reader->walk.reporter, TOO_MUCH_SEARCH, text->place)
               : OK;
}
