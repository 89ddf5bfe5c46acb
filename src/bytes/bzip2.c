#include "bytes/bzip2.h"

#include <bzlib.h>

#define BZIP2_BLOCK_MAGIC 0x314159265359

/* No block is longer than 2 MiB. The rest is room for padding after a stream. */
#define LONGEST_PIECE (16 * MIB)

/* How much more is read each time that the next magic number has not been found. */
TUNING_SIZE(MAGIC_SEARCH_STEP, 64 * KIB, 16);

/* A magic number can occur by chance within a block, which then comes in two pieces. */
#define MOST_JOINED 3

/* The bits from one magic number to the next. */
typedef struct {
    Task task;
    Buffer bytes;
    size_t first_bit, bit_count;
    Buffer packed, plain;
    bool is_sound;
} Piece;

typedef struct {
    Stream stream;
    Stream *source;
    Queue queue;
    VECTOR(Piece *) spare;
    size_t first_bit; /* of the next piece, in the byte where the source stands */
    bool has_found_all;
    uint8_t candidates[1 << 16]; /* two bytes, and the shifts at which they could lie in a magic
                                    number */

    Piece *current;
    size_t used;
    bool is_in_stream;
    uint32_t crc;
} Bzip2;

uint64_t bzip2_bits_at(Str bytes, size_t bit, unsigned count)
{
    uint64_t word = 0;

    for (size_t i = bit / 8; i < bit / 8 + 8; i++)
        word = word << 8 | (i < bytes.size ? (unsigned char)bytes.data[i] : 0);
    return word << bit % 8 >> (64 - count);
}

static uint64_t piece_bits(const Piece *piece, size_t bit, unsigned count)
{
    return bzip2_bits_at(buffer_str(&piece->bytes), piece->first_bit + bit, count);
}

static void put_bits(char *bytes, size_t bit, uint64_t value, unsigned count)
{
    for (; count--; bit++) {
        int mask = 0x80 >> bit % 8;

        bytes[bit / 8] =
            (char)(value >> count & 1 ? bytes[bit / 8] | mask : bytes[bit / 8] & ~mask);
    }
}

/* The block as a stream, whose checksum is then that of the block. */
static void repack(Piece *piece)
{
    const unsigned char *bytes = (const unsigned char *)buffer_string(&piece->bytes);
    size_t size = (piece->bit_count + 7) / 8;

    piece->packed.size = 0;
    buffer_append(&piece->packed, STR("BZh9"));

    char *out = buffer_reserve(&piece->packed, size + 16);
    for (size_t i = 0; i < size; i++)
        out[i] = (char)((bytes[i] << 8 | bytes[i + 1]) >> (8 - piece->first_bit));
    memset(out + size, 0, 16);
    put_bits(out, piece->bit_count, BZIP2_END_MAGIC, BZIP2_MAGIC_BITS);
    put_bits(out, piece->bit_count + BZIP2_MAGIC_BITS,
             piece_bits(piece, BZIP2_MAGIC_BITS, BZIP2_CRC_BITS), BZIP2_CRC_BITS);
    piece->packed.size += (piece->bit_count + BZIP2_MAGIC_BITS + BZIP2_CRC_BITS + 7) / 8;
}

static void decode_piece(Task *task)
{
    Piece *piece = (Piece *)task;
    bz_stream bzip2 = {0};
    int result = BZ_OK;

    piece->plain.size = 0;
    piece->is_sound = false;
    if (piece_bits(piece, 0, BZIP2_MAGIC_BITS) != BZIP2_BLOCK_MAGIC)
        return;
    repack(piece);
    if (BZ2_bzDecompressInit(&bzip2, 0, 0) != BZ_OK)
        out_of_memory();
    bzip2.next_in = piece->packed.data;
    bzip2.avail_in = (unsigned)piece->packed.size;
    while (result == BZ_OK && !bzip2.avail_out) {
        bzip2.next_out = buffer_reserve(&piece->plain, 512 * KIB);
        bzip2.avail_out = 512 * KIB;
        result = BZ2_bzDecompress(&bzip2);
        piece->plain.size += 512 * KIB - bzip2.avail_out;
    }
    if (result == BZ_MEM_ERROR)
        out_of_memory();
    piece->is_sound = result == BZ_STREAM_END && !bzip2.avail_in;
    BZ2_bzDecompressEnd(&bzip2);
}

/* The first bit from `from` on where a magic number starts whose bytes are all there; or SIZE_MAX.
 */
static size_t find_magic(const Bzip2 *bzip2, Str bytes, size_t from)
{
    const unsigned char *data = (const unsigned char *)bytes.data;

    for (size_t at = from / 8; at + BZIP2_MAGIC_BITS / 8 < bytes.size; at++) {
        unsigned shifts = bzip2->candidates[data[at + 1] << 8 | data[at + 2]];

        for (size_t bit = 8 * at; shifts; shifts >>= 1, bit++) {
            uint64_t word =
                shifts & 1 && bit >= from ? bzip2_bits_at(bytes, bit, BZIP2_MAGIC_BITS) : 0;

            if (word == BZIP2_BLOCK_MAGIC || word == BZIP2_END_MAGIC)
                return bit;
        }
    }
    return SIZE_MAX;
}

static void submit_piece(Bzip2 *bzip2)
{
    Piece *piece = bzip2->spare.count ? bzip2->spare.items[--bzip2->spare.count] : NEW(Piece);
    size_t from = bzip2->first_bit + 1;
    size_t end = SIZE_MAX;
    Str ahead = {0};

    while (end == SIZE_MAX && !bzip2->has_found_all) {
        size_t want = MIN(ahead.size + MAGIC_SEARCH_STEP, LONGEST_PIECE);

        ahead = str_first(stream_peek(bzip2->source, want), want);
        end = find_magic(bzip2, ahead, from);
        from = MAX(from, 8 * (ahead.size - MIN(ahead.size, 8)));
        bzip2->has_found_all = end == SIZE_MAX && (ahead.size < want || want == LONGEST_PIECE);
    }
    end = MIN(end, 8 * ahead.size);
    piece->task.run = decode_piece;
    piece->first_bit = bzip2->first_bit;
    piece->bit_count = end - bzip2->first_bit;
    piece->bytes.size = 0;
    buffer_append(&piece->bytes, str_first(ahead, (end + 7) / 8));
    stream_skip(bzip2->source, end / 8);
    bzip2->first_bit = end % 8;
    queue_submit(&bzip2->queue, &piece->task);
}

/* Every other piece may be tiny, as lbzip2 and pbzip2 write them. */
static Piece *take_piece(Bzip2 *bzip2)
{
    size_t most = bzip2->queue.threads ? 2 * (size_t)thread_pool_size(bzip2->queue.threads) + 4 : 1;

    while (bzip2->queue.count < most && !bzip2->has_found_all)
        submit_piece(bzip2);
    return bzip2->queue.first ? queue_take(&bzip2->queue) : NULL;
}

static bool fail(Bzip2 *bzip2, const char *cause)
{
    if (!bzip2->queue.first && bzip2->source->ended)
        stream_end_with(&bzip2->stream, bzip2->source);
    return stream_fail(&bzip2->stream, CORRUPT_DATA, str_of(cause));
}

static bool accept_block(Bzip2 *bzip2, Piece *piece)
{
    Piece *next;

    for (int joined = 1; !piece->is_sound && joined < MOST_JOINED && (next = take_piece(bzip2));
         joined++) {
        piece->bytes.size = (piece->first_bit + piece->bit_count) / 8;
        buffer_append(&piece->bytes, buffer_str(&next->bytes));
        piece->bit_count += next->bit_count;
        PUSH(bzip2->spare, next);
        decode_piece(&piece->task);
    }
    bzip2->crc = (bzip2->crc << 1 | bzip2->crc >> 31) ^
                 (uint32_t)piece_bits(piece, BZIP2_MAGIC_BITS, BZIP2_CRC_BITS);
    return piece->is_sound || fail(bzip2, "a bzip2 block ends too early or fails its checks");
}

/* `rest` follows the last stream, up to the next magic number: padding, and the header of another.
 */
static bool accept_header(Bzip2 *bzip2, const Piece *piece, Str rest)
{
    bool is_last = !bzip2->queue.first && bzip2->has_found_all;

    rest = str_from(rest, scan_zeros(rest));
    bzip2->crc = 0;
    bzip2->is_in_stream = rest.size == 4 && str_starts(rest, STR("BZh")) && rest.data[3] >= '1' &&
                          rest.data[3] <= '9' && (piece->first_bit + piece->bit_count) % 8 == 0;
    if (bzip2->is_in_stream || (!rest.size && is_last && !stream_peek(bzip2->source, 1).size))
        return true;
    return fail(bzip2, "other data follows the compressed stream, or a bzip2 header is damaged");
}

static bool accept_piece(Bzip2 *bzip2, Piece *piece)
{
    Str bytes = buffer_str(&piece->bytes);

    if (!bzip2->is_in_stream)
        return accept_header(bzip2, piece, bytes);
    if (piece_bits(piece, 0, BZIP2_MAGIC_BITS) == BZIP2_BLOCK_MAGIC)
        return accept_block(bzip2, piece);
    if (piece->bit_count < BZIP2_MAGIC_BITS + BZIP2_CRC_BITS ||
        piece_bits(piece, BZIP2_MAGIC_BITS, BZIP2_CRC_BITS) != bzip2->crc)
        return fail(bzip2, "the bzip2 stream ends too early or fails its checksum");
    return accept_header(
        bzip2, piece,
        str_from(bytes, (piece->first_bit + BZIP2_MAGIC_BITS + BZIP2_CRC_BITS + 7) / 8));
}

static size_t read_bzip2(Stream *stream, char *into, size_t room)
{
    Bzip2 *bzip2 = (Bzip2 *)stream;

    while (!bzip2->current || bzip2->used == bzip2->current->plain.size) {
        if (bzip2->current)
            PUSH(bzip2->spare, bzip2->current);
        bzip2->current = take_piece(bzip2);
        bzip2->used = 0;
        if (!bzip2->current)
            return bzip2->is_in_stream ? fail(bzip2, "it ends too early")
                                       : stream_end_with(stream, bzip2->source);
        if (!accept_piece(bzip2, bzip2->current))
            return 0;
    }

    Str bytes = str_first(str_from(buffer_str(&bzip2->current->plain), bzip2->used), room);
    bzip2->used += bytes.size;
    return (size_t)(put(into, bytes) - into);
}

static void close_bzip2(Stream *stream)
{
    Bzip2 *bzip2 = (Bzip2 *)stream;

    if (bzip2->current)
        PUSH(bzip2->spare, bzip2->current);
    while (bzip2->queue.first)
        PUSH(bzip2->spare, queue_cancel(&bzip2->queue));
    while (bzip2->spare.count) {
        Piece *piece = bzip2->spare.items[--bzip2->spare.count];

        buffer_free(&piece->bytes);
        buffer_free(&piece->packed);
        buffer_free(&piece->plain);
        free(piece);
    }
    free(bzip2->spare.items);
    stream_close(bzip2->source);
}

Stream *bzip2_open(Stream *source, ThreadPool *threads)
{
    Bzip2 *bzip2 = NEW(Bzip2);

    bzip2->stream = (Stream){.read = read_bzip2, .close = close_bzip2, .is_decompressed = true};
    bzip2->source = source;
    bzip2->queue.threads = thread_pool_size(threads) > 1 ? threads : NULL;
    for (int shift = 0; shift < 8; shift++) {
        bzip2->candidates[BZIP2_BLOCK_MAGIC >> (24 + shift) & 0xFFFF] |= (uint8_t)(1 << shift);
        bzip2->candidates[BZIP2_END_MAGIC >> (24 + shift) & 0xFFFF] |= (uint8_t)(1 << shift);
    }
    return &bzip2->stream;
}
