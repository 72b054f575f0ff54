#include "case/packing.h"

#include <string.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "bitmaps are little-endian words");

static unsigned shift_in_byte(unsigned depth, size_t bit) {
    return 8 - depth - (unsigned)(bit % 8);
}

void span_pack(unsigned depth, uint8_t *restrict row, size_t x, const uint32_t *restrict pixels,
               size_t count) {
    uint8_t *at = row + x * depth / 8;
    switch (depth) {
    case 32:
        memcpy(at, pixels, count * 4);
        break;
    case 24:
        /* Each 4-byte store but the last spills onto a byte that the next one rewrites. */
        for (size_t i = 0; i + 1 < count; i++)
            memcpy(at + 3 * i, &pixels[i], 4);
        if (count > 0)
            memcpy(at + 3 * (count - 1), &pixels[count - 1], 3);
        break;
    case 16:
        for (size_t i = 0; i < count; i++)
            memcpy(at + 2 * i, &(uint16_t){(uint16_t)pixels[i]}, 2);
        break;
    case 8:
        for (size_t i = 0; i < count; i++)
            at[i] = (uint8_t)pixels[i];
        break;
    default:
        for (size_t i = 0, bit = x * depth; i < count; i++, bit += depth) {
            unsigned shift = shift_in_byte(depth, bit), mask = ((1U << depth) - 1) << shift;
            row[bit / 8] = (uint8_t)((row[bit / 8] & ~mask) | pixels[i] << shift);
        }
    }
}

void span_unpack(unsigned depth, const uint8_t *restrict row, size_t x, uint32_t *restrict pixels,
                 size_t count) {
    const uint8_t *at = row + x * depth / 8;
    switch (depth) {
    case 32:
        memcpy(pixels, at, count * 4);
        break;
    case 24:
        for (size_t i = 0; i < count; i++) {
            uint16_t low;
            memcpy(&low, at + 3 * i, 2);
            pixels[i] = low | (uint32_t)at[3 * i + 2] << 16;
        }
        break;
    case 16:
        for (size_t i = 0; i < count; i++) {
            uint16_t word;
            memcpy(&word, at + 2 * i, 2);
            pixels[i] = word;
        }
        break;
    case 8:
        for (size_t i = 0; i < count; i++)
            pixels[i] = at[i];
        break;
    default:
        for (size_t i = 0, bit = x * depth; i < count; i++, bit += depth)
            pixels[i] = ((uint32_t)row[bit / 8] >> shift_in_byte(depth, bit)) & ((1U << depth) - 1);
    }
}
