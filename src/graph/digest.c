#include "graph/digest.h"

#include <nettle/base16.h>
#include <nettle/version.h>

Digest digest_of(Str text)
{
    struct sha256_ctx context;
    Digest digest;

    sha256_init(&context);
    sha256_update(&context, text.size, (const uint8_t *)text.data);
#if NETTLE_VERSION_MAJOR >= 4
    sha256_digest(&context, digest.bytes);
#else
    sha256_digest(&context, sizeof digest.bytes, digest.bytes);
#endif
    return digest;
}

void append_digest(Buffer *text, const Digest *digest)
{
    size_t size = BASE16_ENCODE_LENGTH(sizeof digest->bytes);

    base16_encode_update(buffer_extend(text, size), sizeof digest->bytes, digest->bytes);
}

Digest digest_of_sorted(Buffer *text, Str *lines, size_t count)
{
    size_t size = text->size;
    char *sorted = buffer_reserve(text, size);

    for (size_t i = 0, start = 0; i < count; start += lines[i++].size)
        lines[i].data = text->data + start;
    sort(lines, count, sizeof *lines, str_compare_items);
    for (size_t i = 0; i < count; i++)
        sorted = put(sorted, lines[i]);
    return digest_of((Str){text->data + size, size});
}
