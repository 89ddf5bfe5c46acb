#include "bytes/sequential.h"

#include "bytes/libarchive.h"

typedef struct {
    Archive archive;
    Libarchive library;
    bool is_tar, has_ended;
    int result;
    Buffer headers;
} Sequential;

typedef struct {
    Stream stream;
    Libarchive *library;
} MemberStream;

/* libarchive takes an archive that is cut off between members for a whole one. */
static bool find_last_error(Sequential *members, StreamError *error)
{
    Libarchive *library = &members->library;
    bool has_end_mark =
        members->is_tar && library->last_zeros >= TAR_BLOCK &&
        archive_filter_bytes(library->archive, 0) > archive_read_header_position(library->archive);

    members->has_ended = true;
    if (members->result != ARCHIVE_EOF)
        libarchive_fail(library, error);
    libarchive_drain(library);
    if (library->source->error.problem)
        *error = library->source->error;
    if (!has_end_mark)
        stream_error_set(error, CORRUPT_DATA,
                         members->is_tar ? STR("the archive's end mark is missing")
                                         : STR("the zip file's directory is missing"));
    return error->problem;
}

/* The value of the pax record "LENGTH KEY=VALUE\n" whose " KEY=" is given, or nothing. */
static Str pax_value(Str headers, Str key)
{
    size_t at = str_find(headers, key);
    size_t start = at;

    while (start && is_digit(headers.data[start - 1]))
        start--;

    Str record = str_first(str_from(headers, start),
                           (size_t)str_to_number(str_from(str_first(headers, at), start)));
    return str_ends(record, STR("\n"))
               ? str_from(str_first(record, record.size - 1), at - start + key.size)
               : STR("");
}

/* libarchive normalizes the Unicode of a pax name, which could give two members one name. */
static Str name_as_stored(Sequential *members, Str name)
{
    if (!members->is_tar || scan_ascii(name) == name.size)
        return name;
    members->headers.size = 0;
    libarchive_append_headers(&members->library, &members->headers);

    Str headers = buffer_str(&members->headers);
    Str sparse_name = pax_value(headers, STR(" GNU.sparse.name="));
    Str stored = sparse_name.size ? sparse_name : pax_value(headers, STR(" path="));
    return stored.size && !str_holds(stored, STR("\0")) ? stored : name;
}

/* After a damaged header, libarchive tries each block until one is sound. It warns of a name that
 * is not in the locale's encoding, and reads on. */
static bool next_in_sequence(Archive *archive, Member *member)
{
    Sequential *members = (Sequential *)archive;
    struct archive_entry *entry;

    *member = (Member){0};
    while (members->result != ARCHIVE_EOF && members->result != ARCHIVE_FATAL) {
        bool was_damaged = members->result == ARCHIVE_RETRY;

        members->library.keeps_block = true;
        members->result = archive_read_next_header(members->library.archive, &entry);
        members->library.keeps_block = false;
        if (members->result == ARCHIVE_EOF || members->result == ARCHIVE_FATAL ||
            (members->result == ARCHIVE_RETRY && was_damaged))
            continue;
        if (members->result == ARCHIVE_RETRY || members->result == ARCHIVE_FAILED ||
            !archive_entry_pathname(entry)) {
            stream_error_set(&member->error, CORRUPT_DATA,
                             STR("a member's header is damaged, so that member is lost"));
            return true;
        }

        const char *link = archive_entry_hardlink(entry);
        member->name = name_as_stored(members, str_of(archive_entry_pathname(entry)));
        member->link = str_of(link ? link : archive_entry_symlink(entry));
        member->is_link = member->link.size;
        if (member->is_link || archive_entry_filetype(entry) == AE_IFREG)
            return true;
    }
    *member = (Member){0};
    return !members->has_ended && find_last_error(members, &member->error);
}

static size_t read_member(Stream *stream, char *into, size_t room)
{
    return libarchive_read(((MemberStream *)stream)->library, stream, into, room);
}

static Stream *read_in_sequence(Archive *archive)
{
    MemberStream *member = NEW(MemberStream);

    member->stream = (Stream){.read = read_member, .is_decompressed = true};
    member->library = &((Sequential *)archive)->library;
    return &member->stream;
}

static void close_sequence(Archive *archive)
{
    libarchive_close(&((Sequential *)archive)->library);
    buffer_free(&((Sequential *)archive)->headers);
    free(archive);
}

Archive *sequential_open(Stream *source, bool is_tar)
{
    Sequential *members = NEW(Sequential);

    members->archive = (Archive){next_in_sequence, read_in_sequence, close_sequence};
    members->is_tar = is_tar;
    members->result = libarchive_open(&members->library, STR(""), source, is_tar);
    return &members->archive;
}
