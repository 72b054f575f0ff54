/* One call: the area, the sample, then widen, blend and narrow for each pixel. */
#include <blendcheck/reference.h>

/* The source pixel under the destination pixel's centre. For any two valid rectangles the factors
 * stay below 2^33 and 2^31, so the product fits. */
uint32_t blendcheck_sample(uint32_t offset, uint32_t source_length, uint32_t dest_length) {
    return (uint32_t)((2 * (uint64_t)offset + 1) * source_length / (2 * (uint64_t)dest_length));
}

static int32_t source_column(const BlendcheckBlend *blend, int32_t x) {
    return blend->source_rect.left +
           (int32_t)blendcheck_sample((uint32_t)x - (uint32_t)blend->dest_rect.left,
                                      blendcheck_rect_width(blend->source_rect),
                                      blendcheck_rect_width(blend->dest_rect));
}

static int32_t source_row(const BlendcheckBlend *blend, int32_t y) {
    return blend->source_rect.top +
           (int32_t)blendcheck_sample((uint32_t)y - (uint32_t)blend->dest_rect.top,
                                      blendcheck_rect_height(blend->source_rect),
                                      blendcheck_rect_height(blend->dest_rect));
}

static BlendcheckColour colour_at(const BlendcheckImage *image, int32_t x, int32_t y) {
    return blendcheck_widen(image->format, image->palette, blendcheck_get_pixel(image, x, y));
}

static void blend_area(const BlendcheckBlend *blend, BlendcheckRect area) {
    if (blendcheck_rect_is_empty(area))
        return;
    const BlendcheckImage *dest = &blend->dest;
    for (int32_t y = area.top; y < area.bottom; y++) {
        int32_t source_y = source_row(blend, y);
        for (int32_t x = area.left; x < area.right; x++) {
            BlendcheckColour source = colour_at(&blend->source, source_column(blend, x), source_y);
            BlendcheckColour result =
                blendcheck_blend_colour(blend->function, source, colour_at(dest, x, y));
            blendcheck_set_pixel(dest, x, y,
                                 blendcheck_narrow(dest->format, dest->palette, result));
        }
    }
}

BlendcheckStatus blendcheck_alpha_blend(const BlendcheckBlend *blend) {
    BlendcheckStatus status = blendcheck_validate(blend);
    if (status != BLENDCHECK_OK)
        return status;
    BlendcheckRect surface = {0, 0, blend->dest.width, blend->dest.height};
    BlendcheckRect area = blendcheck_rect_intersect(blend->dest_rect, surface);
    if (!blend->clip) {
        blend_area(blend, area);
        return BLENDCHECK_OK;
    }
    for (size_t i = 0; i < blend->clip_count; i++)
        blend_area(blend, blendcheck_rect_intersect(area, blend->clip[i]));
    return BLENDCHECK_OK;
}
