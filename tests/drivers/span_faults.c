/* Faults of vector loops, shortcuts on content, packing and strides. */
#include "blitter.h"

#include <string.h>

static Span within(Span span, LONG left, LONG right) {
    return (Span){span.y, left, right};
}

static bool is_aligned(const Blit *blit, LONG x, LONG y, uintptr_t bytes) {
    return (uintptr_t)address_of(&blit->dest, x, y) % bytes == 0;
}

static bool all_have_alpha(const Blit *blit, Span span, uint8_t alpha) {
    for (LONG x = span.left; x < span.right; x++)
        if (plain_fetch(blit, x, span.y).alpha != alpha)
            return false;
    return true;
}

static void vector_body_sets_top_byte(const Blit *blit, Span span) {
    LONG x = span.left;
    for (; x < span.right && !is_aligned(blit, x, span.y, 16); x++)
        plain_span(blit, within(span, x, x + 1));
    for (LONG end = x + (span.right - x) / 4 * 4; x < end; x++) {
        Colour source = plain_fetch(blit, x, span.y);
        source.alpha = blit->per_pixel ? source.alpha : 255;
        blend_pixel(blit, x, span.y, source);
    }
    plain_span(blit, within(span, x, span.right));
}

static void tail_starts_early(const Blit *blit, Span span) {
    LONG width = span.right - span.left, tail = width % 8;
    LONG early = width > 8 && tail >= 5 && depth_of(&blit->dest) == 32 ? 4 : 0;
    plain_span(blit, within(span, span.left, span.right - tail));
    plain_span(blit, within(span, span.right - tail - early, span.right - early));
}

static void upper_four_need_opaque(const Blit *blit, Span span) {
    bool vector = blit->per_pixel && blit->dest.format == BLENDCHECK_R5G6B5;
    for (LONG x = span.left; x < span.right; x++) {
        bool block = vector && x + 8 <= span.right && is_aligned(blit, x, span.y, 16);
        plain_span(blit, within(span, x, x + (block ? 4 : 1)));
        if (block && all_have_alpha(blit, within(span, x + 4, x + 8), 255))
            plain_span(blit, within(span, x + 4, x + 8));
        x += block ? 7 : 0;
    }
}

static void clear_block_misses_a_lane(const Blit *blit, Span span) {
    LONG x = span.left;
    for (; blit->per_pixel && x + 64 <= span.right; x += 64)
        if (!all_have_alpha(blit, within(span, x, x + 37), 0) ||
            !all_have_alpha(blit, within(span, x + 38, x + 64), 0))
            plain_span(blit, within(span, x, x + 64));
    plain_span(blit, within(span, x, span.right));
}

static void clear_row_misses_a_pixel(const Blit *blit, Span span) {
    if (!blit->per_pixel || span.right - span.left < 256 ||
        !all_have_alpha(blit, within(span, span.left, span.left + 200), 0) ||
        !all_have_alpha(blit, within(span, span.left + 201, span.right), 0))
        plain_span(blit, span);
}

static void opaque_block_is_copied(const Blit *blit, Span span) {
    Blit copying = *blit;
    copying.constant = 255;
    LONG x = span.left;
    for (; blit->per_pixel && x + 32 <= span.right; x += 32)
        plain_span(all_have_alpha(blit, within(span, x, x + 32), 255) ? &copying : blit,
                   within(span, x, x + 32));
    plain_span(blit, within(span, x, span.right));
}

static void one_width_at_one_alignment(const Blit *blit, Span span) {
    bool hit = span.right - span.left == 193 && depth_of(&blit->dest) == 32 &&
               (uintptr_t)address_of(&blit->dest, span.left, span.y) % 64 == 28;
    plain_span(blit, within(span, span.left, span.right - hit));
}

static void row_buffer_too_short(const Blit *blit, Span span) {
    plain_span(blit, within(span, span.left,
                            span.right - span.left > 2048 ? span.left + 2048 : span.right));
}

static void four_byte_stores(const Blit *blit, Span span) {
    plain_span(blit, span);
    if (depth_of(&blit->dest) == 24)
        *address_of(&blit->dest, span.right, span.y) = 0;
}

static void last_byte_unmasked(const Blit *blit, Span span) {
    plain_span(blit, span);
    if (blit->dest.format == BLENDCHECK_C1 && span.right % 8 == 7 && span.right < blit->dest.width)
        *address_of(&blit->dest, span.right, span.y) &= 0xFE;
}

static void padding_cleared(const Blit *blit, Span span) {
    plain_span(blit, span);
    if (depth_of(&blit->dest) == 16 && span.right == blit->dest.width && span.right % 2)
        memset(address_of(&blit->dest, span.right, span.y), 0, 2);
}

static void source_read_ahead(const Blit *blit, Span span) {
    POINTL last = sample_of(blit, span.right - 1, span.y);
    if (depth_of(&blit->source) == 24)
        (void)*(volatile BYTE *)address_of(&blit->source, last.x + 1, last.y);
    plain_span(blit, span);
}

static void dest_read_behind(const Blit *blit, Span span) {
    (void)((volatile BYTE *)address_of(&blit->dest, span.left, span.y))[-1];
    plain_span(blit, span);
}

static void source_scaled_in_place(const Blit *blit, Span span) {
    plain_span(blit, span);
    POINTL first = sample_of(blit, span.left, span.y);
    BYTE *blue = address_of(&blit->source, first.x, first.y);
    if (blit->per_pixel && !blit->stretched)
        *blue = (BYTE)over_255(*blue * blit->constant);
}

static BOOL unsigned_stride(Blit *blit) {
    blit->source.stride = (uint32_t)blit->source.stride;
    return plain_call(blit);
}

static BOOL short_stride(Blit *blit) {
    if (blit->source.stride > 0)
        blit->source.stride = (uint16_t)blit->source.stride;
    return plain_call(blit);
}

static BOOL padding_ignored(Blit *blit) {
    if (depth_of(&blit->source) == 32 && blit->source.stride > 0)
        blit->source.stride = (ptrdiff_t)blit->source.width * 4;
    return plain_call(blit);
}

const Variant span_faults[] = {{"vector-body-sets-top-byte", .span = vector_body_sets_top_byte},
                               {"tail-starts-early", .span = tail_starts_early},
                               {"upper-four-need-opaque", .span = upper_four_need_opaque},
                               {"clear-block-misses-a-lane", .span = clear_block_misses_a_lane},
                               {"clear-row-misses-a-pixel", .span = clear_row_misses_a_pixel},
                               {"opaque-block-is-copied", .span = opaque_block_is_copied},
                               {"one-width-at-one-alignment", .span = one_width_at_one_alignment},
                               {"row-buffer-too-short", .span = row_buffer_too_short},
                               {"four-byte-stores", .span = four_byte_stores},
                               {"last-byte-unmasked", .span = last_byte_unmasked},
                               {"padding-cleared", .span = padding_cleared},
                               {"source-read-ahead", .span = source_read_ahead},
                               {"dest-read-behind", .span = dest_read_behind},
                               {"source-scaled-in-place", .span = source_scaled_in_place},
                               {"unsigned-stride", .call = unsigned_stride},
                               {"short-stride", .call = short_stride},
                               {"padding-ignored", .call = padding_ignored},
                               {0}};
