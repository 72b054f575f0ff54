/* The three formulas of the DrvAlphaBlend page, in its order and with its names. */
#include <blendcheck/reference.h>

/* Round(x / 255), where Round(v) is Trunc(v + 0.5). */
static unsigned round_over_255(unsigned x) {
    return (2 * x + 255) / (2 * 255);
}

/* No per-pixel alpha. */
static uint8_t constant(unsigned src, unsigned dst, unsigned constant_alpha) {
    return (uint8_t)round_over_255(src * constant_alpha + (255 - constant_alpha) * dst);
}

/* Per-pixel alpha alone. Only a colour above its alpha can pass 255. */
static uint8_t per_pixel(unsigned src, unsigned dst, unsigned src_alpha) {
    unsigned sum = src + round_over_255((255 - src_alpha) * dst);
    return (uint8_t)(sum > 255 ? 255 : sum);
}

/* Per-pixel alpha and constant alpha together. */
static uint8_t combined(unsigned src, unsigned dst, unsigned src_alpha, unsigned constant_alpha) {
    unsigned temp = round_over_255(src * constant_alpha);
    unsigned temp_alpha = round_over_255(src_alpha * constant_alpha);
    return per_pixel(temp, dst, temp_alpha);
}

static inline uint8_t channel(BlendcheckFunction function, unsigned src, unsigned dst,
                              unsigned src_alpha) {
    if (!function.per_pixel_alpha)
        return constant(src, dst, function.constant_alpha);
    if (function.constant_alpha == 255)
        return per_pixel(src, dst, src_alpha);
    return combined(src, dst, src_alpha, function.constant_alpha);
}

BlendcheckColour blendcheck_blend_colour(BlendcheckFunction function, BlendcheckColour source,
                                         BlendcheckColour dest) {
    return (BlendcheckColour){
        .red = channel(function, source.red, dest.red, source.alpha),
        .green = channel(function, source.green, dest.green, source.alpha),
        .blue = channel(function, source.blue, dest.blue, source.alpha),
        .alpha = channel(function, source.alpha, dest.alpha, source.alpha),
    };
}
