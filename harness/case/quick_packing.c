#include "case/quick_packing.h"

#include "base/vector.h"

#include <stdlib.h>
#include <string.h>

_Static_assert(sizeof(Vector) == ROW_SPILL, "one store mends what a row has spilt");

/* A step of any depth fills whole bytes. */
enum { STEP = 8 };

typedef uint32_t Words __attribute__((vector_size(4 * STEP)));
typedef uint16_t Halves __attribute__((vector_size(2 * STEP)));
typedef uint8_t Octets __attribute__((vector_size(STEP)));

static const uint64_t low_bits = 0x0101010101010101, bit_ladder = 0x8040201008040201;

static uint64_t low_bytes(const uint32_t *pixels) {
    Words words = (Words) * (const Vector *)pixels;
    return (uint64_t) __builtin_convertvector(__builtin_convertvector(words, Halves), Octets);
}

static uint32_t nibbles_of(uint64_t bytes) {
    bytes = (bytes << 4 & 0x00F000F000F000F0) | (bytes >> 8 & 0x000F000F000F000F);
    bytes = (bytes | bytes >> 8) & 0x0000FFFF0000FFFF;
    return (uint32_t)(bytes | bytes >> 16);
}

static void pack_step(unsigned depth, uint8_t *to, const uint32_t *pixels) {
    Words words = (Words) * (const Vector *)pixels;
    if (depth == 32)
        *(Vector *)to = (Vector)words;
    else if (depth == 24)
        for (size_t i = 0; i < STEP; i++)
            memcpy(to + 3 * i, &pixels[i], 4);
    else if (depth == 16)
        memcpy(to, (Halves[]){__builtin_convertvector(words, Halves)}, sizeof(Halves));
    else if (depth == 8)
        memcpy(to, &(uint64_t){low_bytes(pixels)}, 8);
    else if (depth == 4)
        memcpy(to, &(uint32_t){nibbles_of(low_bytes(pixels))}, 4);
    else
        *to = (uint8_t)((low_bytes(pixels) & low_bits) * bit_ladder >> 56);
}

/* In the order of memory, so that each row overwrites what the last one spilt. */
static void pack_rows(unsigned depth, Patch p, const uint8_t *filler, size_t phase) {
    size_t whole_bytes = p.width * depth / 8, pitch = (size_t)labs(p.stride);
    uint8_t spare_bits = (uint8_t)(255 >> p.width * depth % 8);
    ptrdiff_t step = (ptrdiff_t)p.step * (p.stride >> 63 | 1);
    size_t lowest = (p.height - 1) & (size_t)(p.stride >> 63);
    uint8_t *row = p.row - lowest * pitch;
    ptrdiff_t first = (ptrdiff_t)(lowest * p.step);
    const uintptr_t origin = (uintptr_t)row - phase;
    for (size_t left = p.height; left > 0; left--, row += pitch, first += step) {
        const uint32_t *pixels = p.pixels + first, *past = pixels + p.width;
        uint8_t *to = row, *end = row + whole_bytes;
        do {
            pack_step(depth, to, pixels);
            to += depth;
            pixels += STEP;
        } while (pixels < past);
        const uint8_t *junk = filler + ((uintptr_t)end - origin) % FILLER_PERIOD;
        uint8_t last = depth < 8 ? *end : 0;
        *(Vector *)end = *(const Vector *)junk;
        if (depth < 8)
            *end = (uint8_t)((last & ~spare_bits) | (*junk & spare_bits));
    }
}

static void unpack_step(unsigned depth, const uint8_t *from, uint32_t *pixels) {
    Words words = {0};
    Halves halves;
    Octets octets;
    uint32_t word;
    if (depth == 32) {
        *(Vector *)pixels = *(const Vector *)from;
        return;
    }
    if (depth == 24) {
        for (size_t i = 0; i < STEP; i++) {
            memcpy(&word, from + 3 * i, 4);
            words[i] = word;
        }
        words &= 0xFFFFFF;
    } else if (depth == 16) {
        memcpy(&halves, from, sizeof halves);
        words = __builtin_convertvector(halves, Words);
    } else if (depth == 8) {
        memcpy(&octets, from, sizeof octets);
        words = __builtin_convertvector(__builtin_convertvector(octets, Halves), Words);
    } else {
        memcpy(&word, from, 4);
        words = (words + __builtin_bswap32(word)) << (Words){0, 1, 2, 3, 4, 5, 6, 7} * depth >>
                (32 - depth);
    }
    *(Vector *)pixels = (Vector)words;
}

/* Below 8 bits, a row starts with the first pixel of its first byte. */
static void unpack_rows(unsigned depth, Patch p) {
    size_t lead = depth < 8 ? p.x % (8 / depth) : 0;
    for (size_t y = 0; y < p.height; y++) {
        const uint8_t *row = p.row + (ptrdiff_t)y * p.stride + p.x * depth / 8;
        uint32_t *pixels = p.pixels + y * p.step - lead;
        for (size_t x = 0; x < lead + p.width; x += STEP)
            unpack_step(depth, row + x / STEP * depth, pixels + x);
    }
}

/* Compiles the function apart for each depth. */
#define FOR_DEPTH(depth, function, ...)                                                            \
    ((depth) == 32   ? function(32, __VA_ARGS__)                                                   \
     : (depth) == 16 ? function(16, __VA_ARGS__)                                                   \
     : (depth) == 24 ? function(24, __VA_ARGS__)                                                   \
     : (depth) == 8  ? function(8, __VA_ARGS__)                                                    \
     : (depth) == 4  ? function(4, __VA_ARGS__)                                                    \
                     : function(1, __VA_ARGS__))

VECTORISED void patch_pack_quickly(const Patch *patch,
                                   const uint8_t filler[FILLER_PERIOD + ROW_SPILL], size_t phase) {
    FOR_DEPTH(patch->depth, pack_rows, *patch, filler, phase);
}

VECTORISED void patch_unpack_quickly(const Patch *patch) {
    FOR_DEPTH(patch->depth, unpack_rows, *patch);
}
