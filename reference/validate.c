/* The calls that AlphaBlend refuses. */
#include <blendcheck/reference.h>

static BlendcheckStatus validate_image(const BlendcheckImage *image) {
    const BlendcheckFormatInfo *info = blendcheck_format_info(image->format);
    if (!info || !image->top_row || image->width <= 0 || image->height <= 0)
        return BLENDCHECK_BAD_IMAGE;
    uint64_t row_bytes = ((uint64_t)image->width * info->bits_per_pixel + 7) / 8;
    uint64_t pitch = image->stride < 0 ? -(uint64_t)image->stride : (uint64_t)image->stride;
    if (pitch < row_bytes || pitch > PTRDIFF_MAX / (uint64_t)image->height)
        return BLENDCHECK_BAD_IMAGE;
    if (info->indexed && (!image->palette.entries || image->palette.size == 0 ||
                          image->palette.size > 1U << info->bits_per_pixel))
        return BLENDCHECK_BAD_PALETTE;
    return BLENDCHECK_OK;
}

/* Banded rectangles cannot overlap, so no pixel is blended twice. */
static bool is_banded(const BlendcheckRect *rects, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (blendcheck_rect_is_empty(rects[i]))
            return false;
        if (i == 0 || rects[i].top >= rects[i - 1].bottom)
            continue;
        if (rects[i].top != rects[i - 1].top || rects[i].bottom != rects[i - 1].bottom ||
            rects[i].left < rects[i - 1].right)
            return false;
    }
    return true;
}

BlendcheckStatus blendcheck_validate(const BlendcheckBlend *blend) {
    BlendcheckStatus status = validate_image(&blend->dest);
    if (status == BLENDCHECK_OK)
        status = validate_image(&blend->source);
    if (status != BLENDCHECK_OK)
        return status;
    if (blendcheck_rect_is_empty(blend->dest_rect))
        return BLENDCHECK_BAD_DEST_RECT;
    if (blendcheck_rect_is_empty(blend->source_rect))
        return BLENDCHECK_BAD_SOURCE_RECT;
    BlendcheckRect source_bounds = {0, 0, blend->source.width, blend->source.height};
    if (!blendcheck_rect_contains(source_bounds, blend->source_rect))
        return BLENDCHECK_SOURCE_OVERHANGS;
    if (blend->dest.top_row == blend->source.top_row &&
        !blendcheck_rect_is_empty(blendcheck_rect_intersect(blend->dest_rect, blend->source_rect)))
        return BLENDCHECK_RECTS_OVERLAP;
    if (blend->function.per_pixel_alpha && blend->source.format != BLENDCHECK_A8R8G8B8)
        return BLENDCHECK_SOURCE_LACKS_ALPHA;
    if (blend->clip && !is_banded(blend->clip, blend->clip_count))
        return BLENDCHECK_BAD_CLIP;
    return BLENDCHECK_OK;
}

const char *blendcheck_status_text(BlendcheckStatus status) {
    switch (status) {
    case BLENDCHECK_OK:
        return "the call is valid";
    case BLENDCHECK_BAD_IMAGE:
        return "an image has no pixels, an unknown format or a stride that does not fit it";
    case BLENDCHECK_BAD_PALETTE:
        return "a palette is missing, or has more entries than its format can index";
    case BLENDCHECK_BAD_DEST_RECT:
        return "dest_rect is empty or ill-ordered";
    case BLENDCHECK_BAD_SOURCE_RECT:
        return "source_rect is empty or ill-ordered";
    case BLENDCHECK_SOURCE_OVERHANGS:
        return "source_rect reaches outside the source";
    case BLENDCHECK_RECTS_OVERLAP:
        return "source_rect and dest_rect overlap within one surface";
    case BLENDCHECK_SOURCE_LACKS_ALPHA:
        return "per_pixel_alpha needs an a8r8g8b8 source";
    case BLENDCHECK_BAD_CLIP:
        return "clip rectangles must be non-empty and in bands: top to bottom, left to right, "
               "with no overlap";
    }
    return "unknown status";
}
