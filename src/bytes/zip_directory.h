/* The central directory of a zip file. libarchive reads it too, but keeps to itself where the
 * members lie, which is needed to know that no byte is left over. */
#pragma once

#include "bytes/input.h"

/* One zip file among those that may be joined. */
typedef struct {
    uint64_t start, directory, directory_end, end;
    uint64_t count;
} ZipVolume;

typedef struct {
    uint64_t offset; /* of its local header */
    uint64_t packed_size, size;
    uint32_t crc;
    uint16_t flags, method;
    bool is_link;
    Str stored_name, name; /* the second is in UTF-8 if the entry has it so */
} ZipEntry;

/* A little-endian number, or 0 past the end. */
uint64_t zip_number(Str bytes, size_t at, size_t size);

/* Finds the last zip file that ends before `end`, with at most 64 KiB and zeros behind it. */
bool zip_find_volume(Input *file, uint64_t end, ZipVolume *volume);

/* Takes an entry off the bytes of a directory, into which its names point. */
bool zip_next_entry(Str *directory, const ZipVolume *volume, ZipEntry *entry);

/* These four bytes start an archive that was meant to span disks. */
static inline bool is_span_marker(Str bytes)
{
    return str_among(bytes, "PK\7\10 PK00");
}
