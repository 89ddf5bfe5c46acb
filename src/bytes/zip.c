#include "bytes/zip.h"

#include "base/converter.h"
#include "base/utf8.h"
#include "bytes/deflate.h"
#include "bytes/directory.h"
#include "bytes/libarchive.h"
#include "bytes/readahead.h"
#include "bytes/sequential.h"
#include "bytes/zip_directory.h"

#define FLAG_OF_UTF8 0x800
#define LOCAL_SIZE 30
#define LONGEST_DESCRIPTOR 24
#define STORED 0

/* A larger member is inflated on another thread. Smaller ones are converted side by side. */
TUNING_SIZE(LARGEST_INFLATED_IN_TURN, MIB, 16);

enum { IS_ENCRYPTED = 1, HAS_DESCRIPTOR = 8 };

typedef struct {
    Archive archive;
    ThreadPool *threads;
    Input *file;
    StreamError error; /* of the source, until it has been given out */
    uint64_t size;
    Archive *sequence; /* what stands in for a file with no directory... */
    Stream *bytes;     /* ...and its source */

    VECTOR(ZipVolume) volumes; /* those to come, last first */
    ZipVolume volume;
    Buffer directory, scratch, name;
    VECTOR(ZipEntry) entries;
    size_t next;
    uint64_t data;      /* where that of the current entry starts */
    uint64_t accounted; /* all bytes before this offset are accounted for */
    size_t slack;       /* how many more bytes may be a data descriptor or a marker */
    bool is_in_volume;
    bool is_joined;
    size_t file_count; /* of this volume, without directories and hidden files */
} Zip;

typedef struct {
    Stream stream;
    const ZipEntry *entry;
    Stream *source;
    Buffer header;
    Libarchive library;
    uint32_t crc;
} EntryStream;

static int by_offset(const void *a, const void *b)
{
    return ORDER(((const ZipEntry *)a)->offset, ((const ZipEntry *)b)->offset);
}

/* Returns false, with an error, if the bytes up to `offset` are more than padding. */
static bool account_up_to(Zip *zip, uint64_t offset, StreamError *error)
{
    uint64_t at = zip->accounted + zip->slack;
    Buffer text = {0};

    while (at < offset && scan_zeros(input_copy(zip->file, at, (size_t)MIN(offset - at, MIB),
                                                &zip->scratch)) == zip->scratch.size)
        at += MIB;
    if (at < offset) {
        APPEND(&text, STR("the zip file's directory does not account for the bytes from "),
               NUMBER(zip->accounted), STR(" to "), NUMBER(offset));
        stream_error_set(error, CORRUPT_DATA, buffer_str(&text));
    }
    buffer_free(&text);
    zip->accounted = MAX(zip->accounted, offset);
    zip->slack = 0;
    return at >= offset;
}

/* The offsets of a volume that starts with a marker may or may not count it. */
static void allow_marker(Zip *zip)
{
    if (is_span_marker(input_copy(zip->file, zip->accounted, 4, &zip->scratch)))
        zip->slack = 4;
}

static bool open_volume(Zip *zip, StreamError *error)
{
    const ZipVolume *volume = &zip->volume;

    zip->volume = zip->volumes.items[--zip->volumes.count];
    zip->is_in_volume = true;
    zip->next = zip->entries.count = 0;
    allow_marker(zip);
    account_up_to(zip, volume->start, error);
    allow_marker(zip);

    Str rest = input_copy(zip->file, volume->directory,
                          (size_t)(volume->directory_end - volume->directory), &zip->directory);
    zip->file_count = 0;
    for (ZipEntry entry; zip_next_entry(&rest, volume, &entry);) {
        PUSH(zip->entries, entry);
        zip->file_count += !str_ends(entry.name, STR("/")) && !is_hidden(entry.name);
    }
    SORT(zip->entries, by_offset);
    if (rest.size || (uint16_t)zip->entries.count != (uint16_t)volume->count)
        stream_error_set(error, CORRUPT_DATA, STR("the zip file's directory is damaged"));
    return !error->problem;
}

static bool is_same_name(Str a, Str b)
{
    for (size_t i = 0; i < a.size && a.size == b.size; i++)
        if (a.data[i] != b.data[i] && !(is_one_of(a.data[i], "/\\") && is_one_of(b.data[i], "/\\")))
            return false;
    return a.size == b.size;
}

/* A name with no slash comes from Windows if it has backslashes. One that is not marked as UTF-8 is
 * in CP437 by the format's rules, but many programs write UTF-8 all the same. */
static Str name_of(Zip *zip, const ZipEntry *entry)
{
    bool is_utf8 = (entry->flags & FLAG_OF_UTF8) || utf8_is_valid(entry->name);
    Converter *converter = is_utf8 ? NULL : converter_open("CP437");
    bool has_slash = str_holds(entry->name, STR("/"));

    zip->name.size = 0;
    if (converter)
        converter_append(converter, &zip->name, entry->name);
    else
        buffer_append(&zip->name, entry->name);
    converter_close(converter);
    for (size_t i = 0; i < zip->name.size && !has_slash; i++)
        if (zip->name.data[i] == '\\')
            zip->name.data[i] = '/';
    return buffer_str(&zip->name);
}

static void describe_entry(Zip *zip, const ZipEntry *entry, Member *member)
{
    uint64_t limit = zip->next < zip->entries.count ? entry[1].offset : zip->volume.directory;
    Str header =
        input_copy(zip->file, entry->offset, LOCAL_SIZE + entry->stored_name.size, &zip->scratch);
    size_t name_size = (size_t)zip_number(header, 26, 2);

    zip->data = entry->offset + LOCAL_SIZE + name_size + zip_number(header, 28, 2);
    *member =
        (Member){.name = name_of(zip, entry),
                 .is_link = entry->is_link,
                 .is_sole = zip->file_count == 1 && !zip->is_joined && !is_hidden(entry->name)};
    if (!str_starts(header, STR("PK\3\4")) || name_size != entry->stored_name.size ||
        !is_same_name(str_from(header, LOCAL_SIZE), entry->stored_name) || zip->data > limit ||
        entry->packed_size > limit - zip->data) {
        stream_error_set(&member->error, CORRUPT_DATA,
                         STR("its header does not match the zip file's directory"));
        zip->accounted = MIN(limit, zip->volume.directory);
        return;
    }
    zip->accounted = zip->data + entry->packed_size;
    zip->slack = entry->flags & HAS_DESCRIPTOR ? LONGEST_DESCRIPTOR : 0;
    if (entry->is_link && entry->method == STORED && !(entry->flags & IS_ENCRYPTED))
        member->link =
            input_copy(zip->file, zip->data, (size_t)MIN(entry->size, KIB), &zip->scratch);
}

static bool next_entry(Archive *archive, Member *member)
{
    Zip *zip = (Zip *)archive;
    StreamError *error = &member->error;

    for (*member = (Member){0}; !error->problem;) {
        if (zip->error.problem) {
            *error = zip->error;
            zip->error.problem = NO_PROBLEM;
        } else if (zip->sequence) {
            return zip->sequence->next(zip->sequence, member);
        } else if (zip->is_in_volume && zip->next < zip->entries.count) {
            if (!account_up_to(
                    zip, MIN(zip->entries.items[zip->next].offset, zip->volume.directory), error))
                break;
            describe_entry(zip, &zip->entries.items[zip->next++], member);
            if (error->problem || !str_ends(member->name, STR("/")))
                break;
            *member = (Member){0};
        } else if (zip->is_in_volume) {
            account_up_to(zip, zip->volume.directory, error);
            zip->accounted = zip->volume.end;
            zip->is_in_volume = false;
        } else if (zip->volumes.count) {
            open_volume(zip, error);
        } else {
            return !account_up_to(zip, zip->size, error);
        }
    }
    return true;
}

static size_t read_entry(Stream *stream, char *into, size_t room)
{
    EntryStream *member = (EntryStream *)stream;
    const ZipEntry *entry = member->entry;
    size_t count = 0;

    if (member->library.archive)
        count = libarchive_read(&member->library, stream, into, room);
    else if (stream->fetched < entry->packed_size)
        count = stream_read(member->source, into,
                            (size_t)MIN(room, entry->packed_size - stream->fetched));
    member->crc = crc32_update(member->crc, (Str){into, count});
    if (!count && (stream->fetched != entry->size || member->crc != entry->crc)) {
        stream_end_with(stream, member->source);
        stream_fail(stream, CORRUPT_DATA,
                    STR("its checksum or size is not that in the zip file's directory"));
    }
    return count;
}

static void close_entry(Stream *stream)
{
    libarchive_close(&((EntryStream *)stream)->library);
    buffer_free(&((EntryStream *)stream)->header);
    stream_close(((EntryStream *)stream)->source);
}

/* The entry's own header may lack the sizes, or hold only their low 32 bits. libarchive gets one
 * that is made from the directory instead, with the sizes in a Zip64 field. */
static void append_local_header(Buffer *header, const ZipEntry *entry)
{
    const struct {
        uint64_t value;
        size_t size;
    } fields[] = {
        {0x04034B50, 4}, /* "PK\3\4" */
        {45, 2},         /* the version that has Zip64 */
        {entry->flags & ~(unsigned)HAS_DESCRIPTOR, 2},
        {entry->method, 2},
        {0, 4}, /* time and date */
        {entry->crc, 4},
        {UINT64_MAX, 8}, /* both sizes are in the field */
        {1, 2},          /* the size of the name */
        {20, 2},         /* the size of the field */
        {'a', 1},
        {1, 2}, /* Zip64 */
        {16, 2},
        {entry->size, 8},
        {entry->packed_size, 8},
    };

    for (size_t i = 0; i < COUNT(fields); i++)
        buffer_append_little_endian(header, fields[i].value, fields[i].size);
}

static Stream *open_entry(Archive *archive)
{
    Zip *zip = (Zip *)archive;

    if (zip->sequence)
        return zip->sequence->read(zip->sequence);

    const ZipEntry *entry = &zip->entries.items[zip->next - 1];
    EntryStream *member = NEW(EntryStream);
    Stream *stream = &member->stream;
    struct archive_entry *header;

    *member =
        (EntryStream){.stream = {.read = read_entry, .close = close_entry, .is_decompressed = true},
                      .entry = entry,
                      .source = input_read_from(zip->file, zip->data)};
    append_local_header(&member->header, entry);
    if (entry->flags & IS_ENCRYPTED)
        stream_fail(stream, ENCRYPTED, STR(""));
    else if (entry->method != STORED &&
             (libarchive_open(&member->library, buffer_str(&member->header), member->source,
                              false) != ARCHIVE_OK ||
              archive_read_next_header(member->library.archive, &header) < ARCHIVE_WARN))
        libarchive_fail(&member->library, &stream->error);
    stream->ended = stream->error.problem;
    return entry->size > LARGEST_INFLATED_IN_TURN ? readahead_open(stream, zip->threads) : stream;
}

static void close_zip(Archive *archive)
{
    Zip *zip = (Zip *)archive;

    if (zip->sequence) {
        zip->sequence->close(zip->sequence);
        stream_close(zip->bytes);
    }
    input_close(zip->file);
    buffer_free(&zip->directory);
    buffer_free(&zip->scratch);
    buffer_free(&zip->name);
    free(zip->volumes.items);
    free(zip->entries.items);
    free(zip);
}

/* Sets the size of the file. One that is no regular file must be read through for that. */
static void measure(Zip *zip)
{
    Stream *main = input_main(zip->file);

    stream_skip_to(main, UINT64_MAX);
    zip->size = main->offset;

    Stream *again = input_read_from(zip->file, 0);
    if (!main->reopen && !stream_peek(again, 1).size)
        zip->size = 0;
    zip->error = zip->size ? main->error : again->error;
    stream_close(again);
}

Archive *zip_open(Stream *source, ThreadPool *threads)
{
    Zip *zip = NEW(Zip);
    ZipVolume volume;

    zip->archive = (Archive){next_entry, open_entry, close_zip};
    zip->threads = threads;
    zip->file = input_open(source);
    measure(zip);
    for (uint64_t end = zip->size; end && zip_find_volume(zip->file, end, &volume);
         end = volume.start)
        PUSH(zip->volumes, volume);
    zip->is_joined = zip->volumes.count > 1;
    if (!zip->volumes.count && zip->size) {
        zip->bytes = input_read_from(zip->file, 0);
        zip->sequence = sequential_open(zip->bytes, false);
    }
    return &zip->archive;
}
