#include "base/hash.h"

#include <time.h>
#include <unistd.h>

/* The others have getentropy() in <unistd.h>. */
#ifdef __APPLE__
#include <sys/random.h>
#endif

HashKey hash_random_key(void)
{
    /* The system is asked once for each thread. Its keys then count up from that. */
    static _Thread_local HashKey key;

    if (!key.words[0] && getentropy(&key, sizeof key) != 0)
        key = (HashKey){{(uint64_t)clock() | 1, (uintptr_t)&key}};
    key.words[1]++;
    return key;
}

static inline uint64_t rotate(uint64_t word, int bits)
{
    return word << bits | word >> (64 - bits);
}

static inline void mix(uint64_t v[4])
{
    v[0] += v[1];
    v[2] += v[3];
    v[1] = rotate(v[1], 13) ^ v[0];
    v[3] = rotate(v[3], 16) ^ v[2];
    v[0] = rotate(v[0], 32) + v[3];
    v[2] += v[1];
    v[1] = rotate(v[1], 17) ^ v[2];
    v[3] = rotate(v[3], 21) ^ v[0];
    v[2] = rotate(v[2], 32);
}

static inline void absorb(uint64_t v[4], uint64_t word)
{
    v[3] ^= word;
    mix(v);
    v[0] ^= word;
}

static inline uint64_t little_endian_word(const char *bytes)
{
    uint64_t word;

    memcpy(&word, bytes, sizeof word);
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? __builtin_bswap64(word) : word;
}

static inline uint64_t squeeze(uint64_t v[4])
{
    for (int i = 0; i < 3; i++)
        mix(v);
    return v[0] ^ v[1] ^ v[2] ^ v[3];
}

static inline void absorb_all(uint64_t v[4], HashKey key, Str bytes, uint64_t variant)
{
    uint64_t last = (uint64_t)bytes.size << 56;
    size_t at = 0;

    v[0] = key.words[0] ^ 0x736f6d6570736575;
    v[1] = key.words[1] ^ 0x646f72616e646f6d ^ variant;
    v[2] = key.words[0] ^ 0x6c7967656e657261;
    v[3] = key.words[1] ^ 0x7465646279746573;
    for (; at + 8 <= bytes.size; at += 8)
        absorb(v, little_endian_word(bytes.data + at));
    for (; at < bytes.size; at++)
        last |= (uint64_t)(unsigned char)bytes.data[at] << at % 8 * 8;
    absorb(v, last);
}

uint64_t hash(HashKey key, Str bytes)
{
    uint64_t v[4];

    absorb_all(v, key, bytes, 0);
    v[2] ^= 0xff;
    return squeeze(v);
}

uint64_t hash_random_number(void)
{
    return hash(hash_random_key(), STR(""));
}

Fingerprint fingerprint(HashKey key, Str bytes)
{
    Fingerprint result;
    uint64_t v[4];

    absorb_all(v, key, bytes, 0xee);
    v[2] ^= 0xee;
    result.words[0] = squeeze(v);
    v[1] ^= 0xdd;
    result.words[1] = squeeze(v);
    return result;
}
