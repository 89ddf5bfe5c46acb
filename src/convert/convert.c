#include "convert/convert.h"

#include "bytes/spool.h"
#include "convert/document.h"
#include "convert/part.h"
#include "markup/joined.h"
#include "text/format.h"

/* How far to look for the damage behind an error in unpacked data. */
#define DAMAGE_REACH (64 * MIB)

typedef struct {
    const Conversion *conversion;
    Document document;
    uint64_t ordinal; /* of the document in the file */
    bool is_joined;
    Part part;
    Buffer blank_prefix;
    size_t mark_size;
} File;

/* The mark keeps the blank nodes of different files apart, even across runs. */
static void append_mark(Buffer *label, const Conversion *conversion, Stream *bytes)
{
    const char *chosen = conversion->shared->settings->blank_prefix;
    HashKey key = {{bytes->size, 0}};

    if (chosen) {
        APPEND(label, str_of(chosen), conversion->serial);
        return;
    }
    key = (HashKey){{hash(key, conversion->base), hash(key, conversion->identity)}};
    buffer_push(label, 'b');

    uint64_t mark = hash(key, str_first(stream_peek(bytes, HEAD_SIZE), HEAD_SIZE));
    for (int i = 0; i < 11; i++, mark /= 62)
        buffer_push(label,
                    "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"[mark % 62]);
}

static Text open_text(File *file, Place place)
{
    Origin *origin = &file->document.origin;
    Str head = str_first(stream_peek(origin->bytes, HEAD_SIZE), file->ordinal ? KIB : HEAD_SIZE);

    origin->encoding = encoding_of(head, file->conversion->shared->settings->encoding);
    stream_skip(origin->bytes, origin->encoding.mark_size);
    origin->byte_offset = origin->bytes->offset;
    origin->place = place;
    return text_open(origin->bytes, origin->encoding.name, place);
}

/* Refuses a file that is neither XML nor HTML, and moves to the start of its first document. */
static Status open_file(File *file, Text *text)
{
    Reporter *reporter = file->conversion->reporter;
    Str head = text_peek(text, text_offset(text), HEAD_SIZE);

    if ((file->document.is_page = is_html(head)))
        return OK;

    const char *format = foreign_format(head);
    if (head.size < HEAD_SIZE && str_all(head, is_space)) {
        TRY(stream_report(text->stream, reporter, NOWHERE));
        return report_plain(reporter, EMPTY_FILE, NOWHERE);
    }
    if (format)
        return REPORT(reporter, OTHER_FORMAT, NOWHERE, str_of(format));
    return skip_to_first_document(text, reporter, &file->is_joined);
}

static Status read_part(File *file, Text *text, Slicer *slicer)
{
    Document *document = &file->document;

    if (!document->origin.bytes->size)
        return REPORT(document->walk.reporter, CANNOT_PART, NOWHERE,
                      STR("it is compressed, or no regular file"));
    if (document->is_page || !has_records(text))
        return document->shared->settings->part == 1 ? document_read(document, text) : LEFT_OUT;
    file->part =
        part_make(document->shared->settings, &document->origin, document->walk.reporter, slicer);
    document->walk.splicer = &file->part.splicer;
    TRY(document_read(document, text));
    TRY(part_verify(&file->part, document->walk.facts));
    return file->part.has_met_end ? LEFT_OUT : OK;
}

/* LEFT_OUT means that the rest of the file belongs to other parts. */
static Status convert_document(File *file, Text *text)
{
    const Conversion *conversion = file->conversion;
    const Settings *settings = conversion->shared->settings;
    Document *document = &file->document;
    Slicer slicer = slicer_make(conversion->shared, &document->walk, conversion->writer);
    bool may_slice = conversion->writer && settings->jobs > 1;
    DocumentFacts facts = {0};

    if (document->origin.encoding.claim)
        TRY(REPORT(conversion->reporter, FALSE_ENCODING, text->place,
                   str_of(document->origin.encoding.claim)));
    file->blank_prefix.size = file->mark_size;
    if (file->ordinal)
        APPEND(&file->blank_prefix, STR("d"), NUMBER(file->ordinal + 1));
    document->origin.text_offset = text_offset(text);
    document->has_rdf = false;
    document->walk = (Walk){settings->rules,
                            conversion->base,
                            conversion->base_is_stand_in,
                            buffer_str(&file->blank_prefix),
                            conversion->sink,
                            conversion->reporter,
                            &facts,
                            may_slice ? &slicer.splicer : NULL};

    Status status = settings->parts && !file->ordinal
                        ? read_part(file, text, may_slice ? &slicer : NULL)
                        : document_read(document, text);
    slicer_free(&slicer);
    if (status == OK || (status == FAILED && settings->rules.keep_going && !settings->parts)) {
        Status distributed = document_distribute(document);

        status = distributed == OK ? status : distributed;
    }
    facts_free(&facts);
    return status;
}

/* Converts the document that the text stands at, and moves to the next if `*has_next`. */
static Status convert_and_move_on(File *file, Text *text, bool *has_next)
{
    const Settings *settings = file->conversion->shared->settings;
    uint64_t start = text_offset(text);
    Status status = convert_document(file, text);

    if (file->document.is_page || status == LEFT_OUT || status == HALTED)
        return status;
    if (status == OK) {
        status = skip_to_next_document(text, file->conversion->reporter, has_next);
        *has_next &= status == OK;
    } else if (!settings->strict && !settings->parts) {
        text_skip_to(text, start + 1);
        *has_next = skip_broken_document(text, file->is_joined);
    }
    if (*has_next && text_is_oversearched(text)) {
        *has_next = false;
        return report_plain(file->conversion->reporter, TOO_MUCH_SEARCH, text->place);
    }
    return status;
}

static Status convert_documents(File *file)
{
    Place place = FIRST_PLACE;
    Searched searched = {0};
    Status status = OK;

    for (bool has_next = true; has_next; file->ordinal++) {
        Text text = open_text(file, place);

        text.searched = searched;
        has_next = false;
        status = file->ordinal ? OK : open_file(file, &text);
        if (status == OK)
            status = convert_and_move_on(file, &text, &has_next);
        if (has_next) {
            file->is_joined = true;
            file->conversion->reporter->may_be_foreign = false;
        }
        place = text.place;
        searched = text.searched;
        text_close(&text);
    }
    return status == LEFT_OUT ? OK : status;
}

/* Corrupt data unpacks to nonsense well before its checksum is reached. */
static void look_for_damage(Stream *bytes, Reporter *reporter)
{
    uint64_t end = bytes->offset + DAMAGE_REACH;

    for (size_t size; bytes->offset < end && (size = stream_peek(bytes, 1).size);)
        stream_skip(bytes, size);
    if (bytes->offset < end && !reporter->counts[bytes->fault.problem])
        stream_report(bytes, reporter, NOWHERE);
}

Status convert(const Conversion *conversion, Stream *bytes)
{
    File file = {.conversion = conversion, .document = {.shared = conversion->shared}};

    bytes = spool_open(bytes, &file.document.has_rdf);
    file.document.origin.bytes = bytes;
    append_mark(&file.blank_prefix, conversion, bytes);
    file.mark_size = file.blank_prefix.size;

    Status status = convert_documents(&file);
    if (status != OK && status != HALTED && bytes->is_decompressed) {
        file.document.has_rdf = true;
        look_for_damage(bytes, conversion->reporter);
    }
    part_free(&file.part);
    buffer_free(&file.blank_prefix);
    stream_close(bytes);
    return status;
}
