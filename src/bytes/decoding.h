/* What passes between a decompressor and the decoder of its format. */
#pragma once

#include "bytes/stream.h"

/* One call of a decoder. It moves `input` and `output` on by what it has used and made. */
typedef struct {
    Str input;
    bool is_last; /* no more input follows */
    char *output;
    size_t room;
    bool has_ended; /* the compressed stream has, with a good checksum */
    StreamError *error;
} Decoding;

static inline void decoding_advance(Decoding *step, size_t used, size_t made)
{
    step->input = str_from(step->input, used);
    step->output += made;
    step->room -= made;
}
