/* The compression formats: their names and magic numbers, and their decoders. */
#pragma once

#include "bytes/decoding.h"

typedef struct {
    const char *name, *suffix;
    bool (*starts)(Str head);

    /* A decoder reads one compressed stream. bzip2 has none, as it is read block by block. */
    void *(*open)(unsigned threads);
    void (*decode)(void *decoder, Decoding *step);
    void (*close)(void *decoder);
} Codec;

extern const Codec gzip_codec, bzip2_codec, xz_codec, zstd_codec;

/* Each of these gives null for none. */
const Codec *codec_of_content(Str head);
const Codec *codec_of_path(Str path);
const Codec *codec_named(Str name);

/* `path` without a suffix such as ".gz". */
Str without_compression_suffix(Str path);
