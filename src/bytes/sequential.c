#include "bytes/sequential.h"

#include "bytes/libarchive.h"

typedef struct {
    Archive archive;
    Libarchive library;
    bool is_tar, has_ended;
    int result;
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
        stream_error_set(error, DAMAGED,
                         members->is_tar ? STR("the archive's end mark is missing")
                                         : STR("the zip file's directory is missing"));
    return error->problem;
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

        members->result = archive_read_next_header(members->library.archive, &entry);
        if (members->result == ARCHIVE_EOF || members->result == ARCHIVE_FATAL ||
            (members->result == ARCHIVE_RETRY && was_damaged))
            continue;
        if (members->result == ARCHIVE_RETRY || members->result == ARCHIVE_FAILED ||
            !archive_entry_pathname(entry)) {
            stream_error_set(&member->error, DAMAGED,
                             STR("a member's header is damaged, so that member is lost"));
            return true;
        }

        const char *link = archive_entry_hardlink(entry);
        member->name = str_of(archive_entry_pathname(entry));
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
