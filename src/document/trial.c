#include "document/trial.h"

#include "document/document.h"
#include "document/joined.h"

static void note_error(void *context, const Message *message)
{
    Trial *trial = context;

    if (message->is_error &&
        (!trial->errors++ || place_precedes(message->place, trial->first_place))) {
        trial->first_error = message->problem;
        trial->first_place = message->place;
    }
}

/* A document with no rdf:RDF may have several roots. An option is no use if all that it reaches is
 * text after the document, so in a trial of one, that counts too. */
static void read_roots(Reader *reader, Sequel option)
{
    for (Follower follower = NODE_FOLLOWS; follower == NODE_FOLLOWS;) {
        if (document_read(reader) != OK || reader->is_page ||
            (option == NO_SEQUEL && !reader->root.is_node))
            return;
        skip_to_next_document(reader->text, reader->walk.reporter, reader->root.is_node, &follower);
        reader->at.offset = text_offset(reader->text);
    }
}

Trial reader_try(const Reader *reader, Text text, Sequel option, uint64_t most)
{
    SecondReader second;
    Reader *again = &second.reader;
    Trial trial = {0};
    bool has_text;

    second_reader_start(&second, reader, text, option);
    second.dry->most_triples = most;
    second.dry->reporter.listener = (Listener){note_error, &trial};
    if (!reader->is_page && !reader->walk.document_offset) {
        skip_to_first_document(again->text, again->walk.reporter, again->damage_options.mends,
                               &has_text);
        again->at.offset = text_offset(again->text);
    }
    read_roots(again, option);
    trial.triples = again->facts.triple_count;
    trial.searched = again->text->searched.size;
    second_reader_free(&second);
    return trial;
}
