#include "bytes/members.h"

#include "bytes/libarchive.h"

#define TAR_BLOCK 512
#define TAR_MAGIC_AT 257
#define ZIP_END "PK\5\6"
#define ZIP_END_SIZE 22

struct Members {
    Libarchive library;
    bool is_zip;
    int result;
};

typedef struct {
    Stream stream;
    Libarchive *library;
} MemberStream;

static bool is_zip(Str head)
{
    return str_starts(head, STR("PK\3\4")) || str_starts(head, STR(ZIP_END));
}

bool is_archive(Stream *stream)
{
    Str head = stream_peek(stream, TAR_BLOCK);
    Str magic = str_from(head, TAR_MAGIC_AT);

    return is_zip(head) || str_starts(magic, STR("ustar\0")) || str_starts(magic, STR("ustar  \0"));
}

Members *members_open(Stream *source)
{
    Members *members = NEW(Members);

    members->library = libarchive_make(source);
    members->is_zip = is_zip(stream_peek(source, TAR_BLOCK));
    libarchive_support(&members->library, members->is_zip
                                              ? archive_read_support_format_zip_streamable
                                              : archive_read_support_format_tar);
    members->result = libarchive_open(&members->library);
    return members;
}

/* libarchive warns of a name that is not in the locale's encoding, and reads on. */
static bool is_sound(int result)
{
    return result == ARCHIVE_OK || result == ARCHIVE_WARN;
}

bool members_next(Members *members, Member *member)
{
    while (is_sound(members->result)) {
        struct archive_entry *entry;

        members->result = archive_read_next_header(members->library.archive, &entry);
        if (is_sound(members->result) && !archive_entry_pathname(entry))
            members->result = ARCHIVE_FATAL;
        if (!is_sound(members->result))
            break;

        const char *link = archive_entry_hardlink(entry);
        *member = (Member){str_of(archive_entry_pathname(entry)),
                           str_of(link ? link : archive_entry_symlink(entry)),
                           {archive_entry_mtime(entry), archive_entry_mtime_nsec(entry)}};
        if (member->link.size || archive_entry_filetype(entry) == AE_IFREG)
            return true;
    }
    return false;
}

static size_t read_member(Stream *stream, char *into, size_t room)
{
    return libarchive_read(((MemberStream *)stream)->library, stream, into, room);
}

Stream *members_read(Members *members)
{
    MemberStream *member = NEW(MemberStream);

    member->stream = (Stream){.read = read_member, .is_decompressed = true};
    member->library = &members->library;
    return &member->stream;
}

/* libarchive takes an archive that is cut off between members for a whole one. */
static bool has_end_mark(const Members *members, Str tail)
{
    static const char zeros[TAR_BLOCK];

    if (members->is_zip)
        return str_find(tail, STR(ZIP_END)) + ZIP_END_SIZE <= tail.size;
    return str_ends(tail, (Str){zeros, sizeof zeros}) &&
           archive_filter_bytes(members->library.archive, 0) >
               archive_read_header_position(members->library.archive);
}

Status members_verify(Members *members, Reporter *reporter)
{
    Stream verdict = {0};

    if (members->result == ARCHIVE_EOF) {
        bool is_whole = has_end_mark(members, libarchive_tail(&members->library));

        stream_end_with(&verdict, members->library.source);
        if (!is_whole)
            stream_fail(&verdict, DAMAGED, STR("the archive's end mark is missing"));
    } else {
        libarchive_fail(&members->library, &verdict);
    }
    return stream_report(&verdict, reporter, NOWHERE);
}

void members_close(Members *members)
{
    archive_read_free(members->library.archive);
    free(members);
}
