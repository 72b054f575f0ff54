/* A faulty driver, to show what a failure looks like. It divides by 255 with (x * 257) >> 16 and no
 * rounding term. Each division is within 1, but two of them add up. */
#include <blendcheck/kernel.h>

static ULONG divide_by_255(ULONG x) {
    return x * 257 >> 16;
}

static void blend_row(const BlendcheckSpan *span) {
    const BYTE *source = span->source;
    BYTE *dest = span->dest;
    ULONG constant = span->constant_alpha;
    for (int x = 0; x < span->width; x++, source += 4, dest += 4) {
        ULONG alpha = divide_by_255(source[3] * constant);
        for (int c = 0; c < 4; c++)
            dest[c] =
                (BYTE)(span->per_pixel_alpha
                           ? divide_by_255(source[c] * constant) +
                                 divide_by_255(dest[c] * (255 - alpha))
                           : divide_by_255(source[c] * constant + dest[c] * (255 - constant)));
    }
}

BLENDCHECK_ROW_KERNEL("unrounded", "", blend_row, BLENDCHECK_A8R8G8B8, BLENDCHECK_A8R8G8B8,
                      BLENDCHECK_CONSTANT_ALPHA | BLENDCHECK_PER_PIXEL_ALPHA |
                          BLENDCHECK_COMBINED_ALPHA)
