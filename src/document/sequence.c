#include "document/sequence.h"

#include "base/utf8.h"
#include "document/document.h"
#include "document/joined.h"
#include "document/mention.h"
#include "text/format.h"

Status reader_check_split(Reader *reader)
{
    const char *reason = NULL;

    if (reader->facts.distributions.count)
        reason = "aboutEach and aboutEachPrefix range over the whole document";
    else if (reader->conversion.shared->settings->strict && id_set_count(&reader->facts.ids))
        reason = "--strict must see all IDs to know that none repeats";
    return reason ? REPORT(reader->walk.reporter, CANNOT_PART, NOWHERE, str_of(reason)) : OK;
}

static void note_outcome(Reader *reader, Status status)
{
    if (status != OK && reader->verdict != HALTED)
        reader->verdict = status == HALTED || !reader->is_joined ? status : FAILED;
}

/* aboutEach is expanded only if the document was read to its end, or under --keep-going. */
static void end_document(Reader *reader, Status status)
{
    bool is_wanted = status == OK || (status == FAILED && reader->walk.rules.keep_going);
    bool is_split = reader->mode == READS_SPLIT_DOCUMENT;
    Sink *sink = reader->walk.sink;

    if (reader->mode == READS_AGAIN) {
        reader->verdict = HALTED;
        return;
    }
    note_outcome(reader, status);
    if (is_wanted && is_split)
        note_outcome(reader, reader_check_split(reader));
    if (is_wanted && !(is_split && reader->verdict))
        note_outcome(reader, document_distribute(reader));
    if (sink->end_document)
        sink->end_document(sink, status == OK,
                           reader->walk.reporter->errors - reader->earlier_errors);
    reader->uses_base |= reader->facts.uses_base;
    facts_clear(&reader->facts);
    if (is_split)
        reader->mode = READS_FILE;
}

static Status begin_document(Reader *reader, ReaderState state)
{
    Text *text = reader->text;

    reader->start = text_mark(text);
    if (reader->state == AT_FILE_START)
        reader->file_start = reader->start;
    else
        reader_enter_document(reader, text_offset(text));
    reader->node_count = 0;
    reader->earlier_errors = reader->walk.reporter->errors;
    reader->state = state;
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

/* Refuses a file that is neither XML nor HTML, and moves to the start of its first document. */
static Status open_file(Reader *reader)
{
    Reporter *reporter = reader->walk.reporter;
    Text *text = reader->text;
    Str head = text_peek(text, text_offset(text), HEAD_SIZE);

    if (reader->conversion.needs_mention && !(starts_as_markup(head) && mentions_rdf(text)))
        return NOT_RDF;
    head = text_peek(text, text_offset(text), HEAD_SIZE);
    if (is_html(head))
        return begin_document(reader, IN_PAGE);

    const char *format = foreign_format(head, reader->damage_options.mends);
    if (head.size < HEAD_SIZE && str_is_space(head)) {
        TRY(stream_report(text->stream, reporter, NOWHERE));
        return report_plain(reporter, EMPTY_FILE, NOWHERE);
    }
    if (format)
        return ADVISE(reporter, OTHER_FORMAT, NOWHERE, advice_on_format(str_of(format)),
                      str_of(format));
    if (head.size < HEAD_SIZE && !text->stream->error.problem && is_only_comments(head))
        return report_plain(reporter, ONLY_COMMENTS, NOWHERE);
    if (reporter->may_be_foreign && is_foreign_xml(reader))
        return NOT_RDF;
    head = text_peek(text, text_offset(text), HEAD_SIZE);
    if (!reader->damage_options.mends && stray_mark(head).size)
        return refuse_stray_mark(reader, head);
    TRY(skip_to_first_document(text, reporter, reader->damage_options.mends, &reader->is_joined));
    reader->declaration = own_declaration(text);
    return begin_document(reader, IN_DOCUMENT);
}

/* Each document of a file may have an encoding of its own. */
static Status begin_next_document(Reader *reader)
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
    return begin_document(reader, IN_DOCUMENT);
}

static Status skip_rest_of_document(Reader *reader, Follower *follower)
{
    Text *text = reader->text;

    *follower = NOTHING_FOLLOWS;
    if (reader->conversion.shared->settings->strict)
        return OK;
    text_skip_to(text, MAX(reader->start.offset, reader->declaration) + !reader->root.name.size);
    if (skip_broken_document(text, loader_position(reader->loader), buffer_str(&reader->root.name),
                             reader->is_joined, reader->state == AFTER_REFUSAL))
        *follower = DOCUMENT_FOLLOWS;
    if (*follower == DOCUMENT_FOLLOWS)
        return report_plain(reader->walk.reporter, JOINED, text->place);
    return text_is_oversearched(text)
               ? report_plain(reader->walk.reporter, TOO_MUCH_SEARCH, text->place)
               : OK;
}

/* Moves on to the next root. Returns LEFT_OUT if there is none. */
static Status move_on(Reader *reader)
{
    bool follows_node = reader->state == AFTER_NODE;
    Follower follower;

    if (reader->state == AT_FILE_START)
        return open_file(reader);

    Status status =
        reader->state >= AFTER_REFUSAL
            ? skip_rest_of_document(reader, &follower)
            : skip_to_next_document(reader->text, reader->walk.reporter, follows_node, &follower);
    if (follower == NODE_FOLLOWS) {
        reader->at.offset = text_offset(reader->text);
        reader->state = IN_DOCUMENT;
        return OK;
    }
    if (follows_node)
        end_document(reader, OK);
    note_outcome(reader, status);
    return follower == DOCUMENT_FOLLOWS && reader->mode != READS_AGAIN ? begin_next_document(reader)
                                                                       : LEFT_OUT;
}

/* Only a reader that has seen all of a document can expand its aboutEach. So a slice that starts
 * inside a document must pause before that one ends, and a slice that starts a document must finish
 * it. */
static Status read_root(Reader *reader, uint64_t stop)
{
    bool is_resumed = reader->at.open.count;
    bool is_page = reader->state == IN_PAGE;

    loader_stop_at(reader->loader, reader->mode == READS_SLICE && !is_resumed ? NO_STOP : stop,
                   reader->is_joined);

    Status status = document_read(reader);
    if (status == PAUSED)
        return status;
    if (reader->mode == READS_SLICE && is_resumed)
        return HALTED;
    if (status == OK && reader->root.is_node) {
        reader->state = AFTER_NODE;
        return OK;
    }
    end_document(reader, status);
    reader->state = status == OK            ? AFTER_DOCUMENT
                    : reader->root.is_whole ? AFTER_REFUSAL
                                            : AFTER_ERROR;
    checkpoint_reset(&reader->at, reader->at.offset, reader->at.place);
    if (is_page || reader->verdict == HALTED)
        return LEFT_OUT;
    return status == OK && reader->at.offset >= stop ? PAUSED : OK;
}

Status reader_read(Reader *reader, uint64_t stop)
{
    Status status = OK;

    while (status == OK)
        status = reader->state == IN_DOCUMENT || reader->state == IN_PAGE ? read_root(reader, stop)
                                                                          : move_on(reader);
    if (status == PAUSED)
        return status;
    note_outcome(reader, status == LEFT_OUT ? OK : status);
    return reader->verdict;
}

static void note_error(void *context, const Message *message)
{
    Trial *trial = context;

    if (message->is_error &&
        (!trial->errors++ || place_precedes(message->place, trial->first_place))) {
        trial->first_error = message->problem;
        trial->first_place = message->place;
    }
}

/* An option is no use if all that it reaches is text after the document, so that counts too. */
Trial reader_try(const Reader *reader, Text text, Sequel option, uint64_t most)
{
    SecondReader second;
    Reader *again = &second.reader;
    Trial trial = {0};
    Follower follower;
    bool has_text;

    second_reader_start(&second, reader, text, option);
    second.dry->most_triples = most;
    second.dry->reporter.listener = (Listener){note_error, &trial};
    if (again->state != IN_PAGE && !reader->walk.document_offset) {
        skip_to_first_document(again->text, again->walk.reporter, again->damage_options.mends,
                               &has_text);
        again->at.offset = text_offset(again->text);
    }
    bool is_page = again->state == IN_PAGE;
    reader_read(again, NO_STOP);
    if (option != NO_SEQUEL && !is_page && again->state == AFTER_DOCUMENT)
        skip_to_next_document(again->text, again->walk.reporter, false, &follower);
    trial.triples = again->facts.triple_count;
    trial.searched = again->text->searched.size;
    second_reader_free(&second);
    return trial;
}
