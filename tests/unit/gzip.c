/* A seeded property: our decoder of gzip agrees with plain zlib, on sound and on damaged data, in
 * whatever pieces it is read. The data is long enough for ISA-L to take over. */
#include "unit.h"

#define ZLIB_CONST
#include <zlib.h>

#define PLAIN_SIZE (150 * KIB)
#define ROOM (4 * MIB)

/* ISA-L decodes up to three literals at once, and none of them if the data ends within those. */
#define MOST_BYTES_MISSED 2

typedef struct {
    Buffer plain;
    size_t unused; /* of the input, after a stream that has ended */
    bool has_ended;
    bool has_bad_table; /* a block's codes leave gaps. ISA-L goes on until it meets one. */
} Decoded;

/* Short blocks of every kind, which end at any bit. */
static Buffer pack(uint64_t *seed)
{
    Buffer plain = {0};
    Buffer packed = {0};
    z_stream zlib = {.next_out = (Bytef *)buffer_reserve(&packed, ROOM), .avail_out = ROOM};

    while (plain.size < PLAIN_SIZE)
        APPEND(&plain, STR("<item>"), NUMBER(pick(seed, 100000)));
    assert_int_equal(deflateInit2(&zlib, (int)pick(seed, 7), Z_DEFLATED, MAX_WBITS + 16,
                                  1 + (int)pick(seed, 5),
                                  pick(seed, 3) ? Z_DEFAULT_STRATEGY : Z_FIXED),
                     Z_OK);
    zlib.next_in = (const Bytef *)plain.data;
    zlib.avail_in = (uInt)plain.size;
    assert_int_equal(deflate(&zlib, Z_FINISH), Z_STREAM_END);
    packed.size = zlib.total_out;
    deflateEnd(&zlib);
    buffer_free(&plain);
    return packed;
}

static Decoded decode_with_zlib(Str packed)
{
    Decoded result = {0};
    z_stream zlib = {.next_in = (const Bytef *)packed.data,
                     .avail_in = (uInt)packed.size,
                     .next_out = (Bytef *)buffer_reserve(&result.plain, ROOM),
                     .avail_out = ROOM};

    assert_int_equal(inflateInit2(&zlib, MAX_WBITS + 16), Z_OK);
    result.has_ended = inflate(&zlib, Z_FINISH) == Z_STREAM_END;
    result.plain.size = zlib.total_out;
    result.unused = result.has_ended ? zlib.avail_in : 0;
    result.has_bad_table = str_ends(str_of(zlib.msg), STR(" set"));
    inflateEnd(&zlib);
    return result;
}

static Decoded decode_in_pieces(Str packed, size_t longest, uint64_t *seed)
{
    void *decoder = gzip_codec.open(1);
    StreamError error = {0};
    Decoded result = {0};

    for (int idle = 0; !result.has_ended && !error.problem && idle < 2;) {
        Str piece = str_first(packed, 1 + pick(seed, longest));
        size_t room = 1 + pick(seed, longest);
        Decoding step = {.input = piece,
                         .output = buffer_reserve(&result.plain, room),
                         .room = room,
                         .error = &error};

        memset(step.output, (int)pick(seed, 256), room);
        gzip_codec.decode(decoder, &step);
        packed = str_from(packed, piece.size - step.input.size);
        result.plain.size += room - step.room;
        result.has_ended = step.has_ended;
        idle += !piece.size && step.room == room;
    }
    result.unused = result.has_ended ? packed.size : 0;
    gzip_codec.close(decoder);
    return result;
}

static void damage(Buffer *packed, uint64_t *seed)
{
    size_t at = packed->size - 1 - pick(seed, pick(seed, 4) ? packed->size : 12);
    size_t kind = pick(seed, 4);

    if (kind == 0)
        buffer_append(packed, str_first(STR("what follows the stream"), pick(seed, 20)));
    else if (kind == 1)
        packed->size = at;
    else
        packed->data[at] = (char)(packed->data[at] ^ 1 << pick(seed, 8));
}

static void assert_agrees(Decoded got, const Decoded *expected)
{
    if (expected->has_bad_table)
        got.plain.size = MIN(got.plain.size, expected->plain.size);
    assert_int_equal(got.has_ended, expected->has_ended);
    assert_int_equal(got.unused, expected->unused);
    assert_true(str_starts(buffer_str(&expected->plain), buffer_str(&got.plain)));
    assert_true(got.plain.size + (got.has_ended ? 0 : MOST_BYTES_MISSED) >= expected->plain.size);
    buffer_free(&got.plain);
}

TEST(the_decoder_agrees_with_zlib)
{
    for (uint64_t round = 0; round < rounds(200); round++) {
        uint64_t seed = round;
        Buffer packed = pack(&seed);

        damage(&packed, &seed);

        Decoded expected = decode_with_zlib(buffer_str(&packed));
        assert_agrees(decode_in_pieces(buffer_str(&packed), 200 * KIB, &seed), &expected);
        assert_agrees(decode_in_pieces(buffer_str(&packed), round % 50 ? 5000 : 20, &seed),
                      &expected);
        buffer_free(&packed);
        buffer_free(&expected.plain);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_decoder_agrees_with_zlib)};

    return cmocka_run_group_tests(tests, NULL, NULL);
}
