/* The layout is that of PKWARE's APPNOTE.TXT, section 4.3. */
#include "bytes/zip_directory.h"

#include "bytes/deflate.h"

#define END_SIZE 22
#define LOCATOR_SIZE 20
#define END_64_SIZE 56
#define ENTRY_SIZE 46
#define LONGEST_COMMENT 0xFFFF
#define TOO_LARGE 0xFFFFFFFF

enum { ZIP64_FIELD = 0x0001, UNICODE_PATH_FIELD = 0x7075 };

uint64_t zip_number(Str bytes, size_t at, size_t size)
{
    uint64_t number = 0;

    for (size_t i = at + size; i > at && at + size <= bytes.size; i--)
        number = number << 8 | (unsigned char)bytes.data[i - 1];
    return number;
}

/* Reads the end record at `offset`. Bytes that merely look like one lead to no directory. */
static bool read_end(Input *file, uint64_t offset, ZipVolume *volume)
{
    size_t before = offset >= END_64_SIZE + LOCATOR_SIZE ? END_64_SIZE + LOCATOR_SIZE : 0;
    Buffer buffer = {0};
    Str wide = input_copy(file, offset - before, before + END_SIZE, &buffer);
    Str end = str_from(wide, before);
    bool is_wide = before && str_starts(wide, STR("PK\6\6")) &&
                   str_starts(str_from(wide, END_64_SIZE), STR("PK\6\7"));
    uint64_t size = is_wide ? zip_number(wide, 40, 8) : zip_number(end, 12, 4);
    uint64_t position = is_wide ? zip_number(wide, 48, 8) : zip_number(end, 16, 4);

    volume->count = is_wide ? zip_number(wide, 32, 8) : zip_number(end, 10, 2);
    volume->end = offset + END_SIZE + zip_number(end, 20, 2);
    volume->directory_end = is_wide ? offset - before : offset;
    volume->directory = volume->directory_end - size;
    volume->start = volume->directory - position;

    bool is_sound =
        end.size == END_SIZE && size <= volume->directory_end && position <= volume->directory &&
        (!size || str_equal(input_copy(file, volume->directory, 4, &buffer), STR("PK\1\2")));
    buffer_free(&buffer);
    return is_sound;
}

static uint64_t end_of_content(Input *file, uint64_t end, Buffer *buffer)
{
    for (Str tail = {0}; end && !tail.size;) {
        uint64_t size = MIN(end, 4 * KIB);

        tail = input_copy(file, end - size, (size_t)size, buffer);
        while (tail.size && !tail.data[tail.size - 1])
            tail.size--;
        end -= size - tail.size;
    }
    return end;
}

bool zip_find_volume(Input *file, uint64_t end, ZipVolume *volume)
{
    Buffer buffer = {0};
    uint64_t last = end_of_content(file, end, &buffer);
    uint64_t first = last - MIN(last, END_SIZE + LONGEST_COMMENT);
    Str tail = input_copy(file, first, (size_t)(last - first), &buffer);
    bool is_found = false;

    for (size_t at = tail.size; !is_found && (at = str_after_last(str_first(tail, at), 'P')); at--)
        is_found = str_starts(str_from(tail, at - 1), STR("PK\5\6")) &&
                   read_end(file, first + at - 1, volume) && volume->end <= end;
    buffer_free(&buffer);
    return is_found;
}

static void read_extra_field(uint64_t kind, Str field, ZipEntry *entry)
{
    uint64_t *wide[] = {&entry->size, &entry->packed_size, &entry->offset};
    Str name = entry->stored_name;

    for (size_t i = 0; kind == ZIP64_FIELD && i < COUNT(wide); i++) {
        if (*wide[i] == TOO_LARGE) {
            *wide[i] = zip_number(field, 0, 8);
            field = str_from(field, 8);
        }
    }
    if (kind == UNICODE_PATH_FIELD && field.size > 5 &&
        zip_number(field, 1, 4) == crc32_update(0, name))
        entry->name = str_from(field, 5);
}

bool zip_next_entry(Str *directory, const ZipVolume *volume, ZipEntry *entry)
{
    Str bytes = *directory;
    size_t name_size = (size_t)zip_number(bytes, 28, 2);
    size_t extra_size = (size_t)zip_number(bytes, 30, 2);
    size_t size = ENTRY_SIZE + name_size + extra_size + (size_t)zip_number(bytes, 32, 2);
    bool is_from_unix = zip_number(bytes, 5, 1) == 3;
    Str name = str_first(str_from(bytes, ENTRY_SIZE), name_size);

    if (size > bytes.size || !str_starts(bytes, STR("PK\1\2")))
        return false;
    *entry = (ZipEntry){.offset = zip_number(bytes, 42, 4),
                        .packed_size = zip_number(bytes, 20, 4),
                        .size = zip_number(bytes, 24, 4),
                        .crc = (uint32_t)zip_number(bytes, 16, 4),
                        .flags = (uint16_t)zip_number(bytes, 8, 2),
                        .method = (uint16_t)zip_number(bytes, 10, 2),
                        .is_link = is_from_unix && (zip_number(bytes, 40, 2) & 0170000) == 0120000,
                        .stored_name = name,
                        .name = name};
    for (Str extra = str_first(str_from(bytes, ENTRY_SIZE + name_size), extra_size);
         extra.size >= 4;) {
        size_t field_size = (size_t)zip_number(extra, 2, 2);

        read_extra_field(zip_number(extra, 0, 2), str_first(str_from(extra, 4), field_size), entry);
        extra = str_from(extra, 4 + field_size);
    }
    entry->offset += volume->start;
    *directory = str_from(bytes, size);
    return true;
}
