/* Where in its file a document starts, so that it can be read again. */
#pragma once

#include "text/text.h"

typedef struct {
    Stream *bytes; /* borrowed, and able to reopen */
    Encoding encoding;
    uint64_t byte_offset; /* where decoding starts... */
    Place place;          /* ...and the place there */
    uint64_t text_offset; /* where the document starts, in the decoded text */
} Origin;

/* Another text, standing at the start of the document. End it with origin_close(). */
static inline Text origin_open(const Origin *origin)
{
    Stream *bytes = origin->bytes->reopen(origin->bytes, origin->byte_offset);
    Text text = text_open(bytes, origin->encoding.name, origin->place);

    text_skip_to(&text, origin->text_offset);
    return text;
}

static inline void origin_close(Text *text)
{
    text_close(text);
    stream_close(text->bytes);
}
