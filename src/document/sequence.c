#include "document/sequence.h"

#include "document/boundaries.h"
#include "document/document.h"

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
    bool is_split = reader->is_split;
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
    reader->is_split = false;
}

/* Converts up to the end of a root element, or to a pause. Returns LEFT_OUT if nothing can follow.
 *
 * Only a reader that has seen all of a document can expand its aboutEach. So a slice that starts
 * inside a document must pause before that one ends, and a slice that starts a document must finish
 * it. */
static Status read_root(Reader *reader, uint64_t stop)
{
    bool is_slice = reader->mode == READS_SLICE;
    bool starts_inside = reader->at.open.count;

    loader_stop_at(reader->loader, is_slice && !starts_inside ? NO_STOP : stop, reader->is_joined);
    Status status = document_read(reader);
    if (status == PAUSED)
        return PAUSED;
    if (is_slice && starts_inside)
        return HALTED;
    reader->state = status == OK ? AFTER_DOCUMENT : AFTER_ERROR;
    if (status == OK && reader->root.is_node)
        return OK; /* it has no rdf:RDF, so a further root may belong to it */
    end_document(reader, status);
    checkpoint_reset(&reader->at, reader->at.offset, reader->at.place);
    if (reader->is_page || reader->verdict == HALTED)
        return LEFT_OUT;
    return status == OK && reader->at.offset >= stop ? PAUSED : OK;
}

/* Moves on to the next root. Returns LEFT_OUT if there is none, as in most files. */
static Status find_next_root(Reader *reader)
{
    bool follows_node = reader->state == AFTER_DOCUMENT && reader->root.is_node;
    Follower follower;
    Status status = find_follower(reader, &follower);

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

Status reader_read(Reader *reader, uint64_t stop)
{
    Status status = reader->state == AT_FILE_START ? begin_first_document(reader) : OK;

    while (status == OK)
        status = reader->state == IN_DOCUMENT ? read_root(reader, stop) : find_next_root(reader);
    if (status == PAUSED)
        return PAUSED;
    note_outcome(reader, status == LEFT_OUT ? OK : status);
    return reader->verdict;
}
