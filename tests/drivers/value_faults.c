/* Faults of arithmetic, flags, formats and palettes. */
#include "blitter.h"

static unsigned both_products_shifted(const Blit *blit, unsigned s, unsigned a, unsigned d) {
    return blit->per_pixel ? plain_channel(blit, s, a, d)
                           : (s * blit->constant >> 8) + (d * (255 - blit->constant) >> 8);
}

static unsigned dest_term_shifted(const Blit *blit, unsigned s, unsigned a, unsigned d) {
    return blit->per_pixel && blit->constant == 255 ? s + ((255 - a) * d >> 8)
                                                    : plain_channel(blit, s, a, d);
}

static unsigned two_truncated_terms(const Blit *blit, unsigned s, unsigned a, unsigned d) {
    return blit->per_pixel ? plain_channel(blit, s, a, d)
                           : s * blit->constant / 255 + d * (255 - blit->constant) / 255;
}

static unsigned alpha_not_scaled(const Blit *blit, unsigned s, unsigned a, unsigned d) {
    return blit->per_pixel ? over_255(s * blit->constant) + over_255(d * (255 - a))
                           : plain_channel(blit, s, a, d);
}

static unsigned nearly_clear_skipped(const Blit *blit, unsigned s, unsigned a, unsigned d) {
    return blit->per_pixel && a <= 2 ? d : plain_channel(blit, s, a, d);
}

static unsigned near_half_averages(const Blit *blit, unsigned s, unsigned a, unsigned d) {
    return !blit->per_pixel && blit->constant >> 1 == 64 ? (s >> 1) + (d >> 1)
                                                         : plain_channel(blit, s, a, d);
}

static unsigned one_table_entry(const Blit *blit, unsigned s, unsigned a, unsigned d) {
    bool hit = blit->per_pixel && blit->constant == 255 && a == 173 && d == 41;
    return plain_channel(blit, s, a, d) + 2 * hit;
}

static unsigned stretch_truncates(const Blit *blit, unsigned s, unsigned a, unsigned d) {
    return (blit->stretched ? both_products_shifted : plain_channel)(blit, s, a, d);
}

static Colour alpha_stored_as_weight(const Blit *blit, Colour source, Colour dest) {
    Colour result = plain_mix(blit, source, dest);
    result.alpha = (uint8_t)(result.alpha + 1);
    return result;
}

static Colour fallback_keeps_alpha(const Blit *blit, Colour source, Colour dest) {
    Colour result = plain_mix(blit, source, dest);
    if (depth_of(&blit->source) != 32)
        result.alpha = dest.alpha;
    return result;
}

static Colour magenta_is_keyed_out(const Blit *blit, Colour source, Colour dest) {
    return source.red == 255 && source.green == 0 && source.blue == 255
               ? dest
               : plain_mix(blit, source, dest);
}

/* Only a sweep meets it. */
static Colour one_input_wrong(const Blit *blit, Colour source, Colour dest) {
    Colour result = plain_mix(blit, source, dest);
    if (!blit->per_pixel && blit->constant == 77 && source.green == 201 && dest.green == 19)
        result.green += 2;
    return result;
}

/* Only a fuzzer that traces comparisons meets it. */
static Colour magic_pixel(const BlendcheckImage *image, uint32_t pixel) {
    return plain_widen(image, pixel == 0xE7A1C35D ? 0 : pixel);
}

static BOOL alpha_format_ignored(Blit *blit) {
    blit->per_pixel = false;
    return plain_call(blit);
}

static BOOL constant_alpha_ignored(Blit *blit) {
    blit->constant = blit->per_pixel ? 255 : blit->constant;
    return plain_call(blit);
}

static BOOL masks_ignored(Blit *blit) {
    if (blit->dest.format == BLENDCHECK_X1R5G5B5)
        blit->dest.format = BLENDCHECK_R5G6B5;
    return plain_call(blit);
}

static BOOL one_pair_swaps_red(Blit *blit) {
    if (blit->source.format == BLENDCHECK_X4R4G4B4 && blit->dest.format == BLENDCHECK_X8B8G8R8)
        blit->dest.format = BLENDCHECK_X8R8G8B8;
    return plain_call(blit);
}

static Colour unused_bit_leaks(const BlendcheckImage *image, uint32_t pixel) {
    Colour colour = plain_widen(image, pixel);
    if (image->format == BLENDCHECK_X1R5G5B5 && pixel & 0x8000)
        colour.red |= 0x80;
    return colour;
}

static uint32_t ten_bits_two_high(const BlendcheckImage *image, Colour colour) {
    if (image->format == BLENDCHECK_X2R10G10B10 && colour.blue < 254)
        colour.blue += 2;
    return plain_narrow(image, colour);
}

static Colour wrong_nibble(const Blit *blit, LONG x, LONG y) {
    POINTL at = sample_of(blit, x, y);
    bool wrong =
        blit->source.format == BLENDCHECK_C4 && at.x > 0 && (at.x ^ 1) < blit->source.width;
    return colour_at(&blit->source, wrong ? at.x ^ 1 : at.x, at.y);
}

static uint32_t last_entry_never_chosen(const BlendcheckImage *image, Colour colour) {
    BlendcheckImage shorter = *image;
    shorter.palette.size -= shorter.palette.size == 256;
    return plain_narrow(&shorter, colour);
}

static uint32_t coarse_palette_lookup(const BlendcheckImage *image, Colour colour) {
    if (image->palette.size > 0)
        colour.blue = (colour.blue & 0xF0) | 8;
    return plain_narrow(image, colour);
}

static BOOL equal_depths_share_palette(Blit *blit) {
    if (blit->source.format == blit->dest.format &&
        blit->source.palette.size == blit->dest.palette.size)
        blit->source.palette = blit->dest.palette;
    return plain_call(blit);
}

const Variant value_faults[] = {{"both-products-shifted", .channel = both_products_shifted},
                                {"dest-term-shifted", .channel = dest_term_shifted},
                                {"two-truncated-terms", .channel = two_truncated_terms},
                                {"alpha-not-scaled", .channel = alpha_not_scaled},
                                {"nearly-clear-skipped", .channel = nearly_clear_skipped},
                                {"near-half-averages", .channel = near_half_averages},
                                {"one-table-entry", .channel = one_table_entry},
                                {"stretch-truncates", .channel = stretch_truncates},
                                {"alpha-stored-as-weight", .mix = alpha_stored_as_weight},
                                {"fallback-keeps-alpha", .mix = fallback_keeps_alpha},
                                {"magenta-is-keyed-out", .mix = magenta_is_keyed_out},
                                {"one-input-wrong", .mix = one_input_wrong},
                                {"magic-pixel", .widen = magic_pixel},
                                {"alpha-format-ignored", .call = alpha_format_ignored},
                                {"constant-alpha-ignored", .call = constant_alpha_ignored},
                                {"masks-ignored", .call = masks_ignored},
                                {"one-pair-swaps-red", .call = one_pair_swaps_red},
                                {"unused-bit-leaks", .widen = unused_bit_leaks},
                                {"ten-bits-two-high", .narrow = ten_bits_two_high},
                                {"wrong-nibble", .fetch = wrong_nibble},
                                {"last-entry-never-chosen", .narrow = last_entry_never_chosen},
                                {"coarse-palette-lookup", .narrow = coarse_palette_lookup},
                                {"equal-depths-share-palette", .call = equal_depths_share_palette},
                                {0}};
