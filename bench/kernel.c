/* A quick per-pixel blend. With INEXACT=1 it is off by 1 wherever the destination byte is odd, and
 * takes as long as ever. */
#include <blendcheck/kernel.h>

#ifndef INEXACT
#define INEXACT 0
#endif

/* Two channels at a time, each in 16 bits. */
static inline uint32_t scaled(uint32_t pair, uint32_t factor) {
    uint32_t product = (pair & 0x00FF00FF) * factor + 0x00800080;
    return (product + (product >> 8 & 0x00FF00FF)) >> 8 & 0x00FF00FF;
}

static void blend_row(const BlendcheckSpan *span) {
    const uint32_t *restrict source = span->source;
    uint32_t *restrict dest = span->dest;
    for (int x = 0, width = span->width; x < width; x++) {
        uint32_t low = scaled(source[x], span->constant_alpha),
                 high = scaled(source[x] >> 8, span->constant_alpha);
        uint32_t rest = 255 - (high >> 16), error = dest[x] & INEXACT * 0x01010101;
        dest[x] =
            ((low + scaled(dest[x], rest)) | (high + scaled(dest[x] >> 8, rest)) << 8) ^ error;
    }
}

BLENDCHECK_ROW_KERNEL("bench", "", blend_row, BLENDCHECK_A8R8G8B8, BLENDCHECK_A8R8G8B8,
                      BLENDCHECK_PER_PIXEL_ALPHA | BLENDCHECK_COMBINED_ALPHA)
