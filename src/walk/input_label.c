#include "walk/input_label.h"

#include "base/threshold.h"

/* A document of up to this size is hashed by itself, wherever it comes from. */
VISIBLE_SIZE(LONGEST_HASHED_ALONE, MIB, 64);

#define FIRST_LOOK (64 * KIB)

/* Enough for 64 bits. */
#define DIGIT_COUNT 11
#define DIGITS "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

/* A plain file is its own holder, so a long one need not be read ahead to get the same hash. */
void input_label_add_content(InputLabel *label, Stream *bytes, FileHash *holder)
{
    size_t wanted = MIN(FIRST_LOOK, LONGEST_HASHED_ALONE + 1);
    Str ahead = stream_peek(bytes, wanted);

    if (ahead.size >= wanted && !bytes->size) {
        wanted = LONGEST_HASHED_ALONE + 1;
        ahead = stream_peek(bytes, wanted);
    }
    if (ahead.size < wanted)
        label->content = content_hash(ahead);
    else if (holder)
        label->holder = holder;
    else
        label->content = hash_random_number();
}

void input_label_append(Buffer *text, const InputLabel *label)
{
    if (label->chosen.size) {
        buffer_append(text, label->chosen);
        return;
    }
    uint64_t content = label->holder ? file_hash_value(label->holder) : label->content;
    uint64_t number =
        hash((HashKey){{label->key.words[0] ^ content, label->key.words[1]}}, STR(""));

    buffer_push(text, 'b');
    for (int i = 0; i < DIGIT_COUNT; i++, number /= strlen(DIGITS))
        buffer_push(text, DIGITS[number % strlen(DIGITS)]);
}
