/* An exact AlphaBlend: blendcheck's oracle as a library. Link with -lblendcheck_reference.
 * It allocates nothing and keeps no state, so any number of threads may call it. */
#ifndef BLENDCHECK_REFERENCE_H
#define BLENDCHECK_REFERENCE_H

#include <blendcheck/format.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- A whole call ---- */

/* The right and bottom edges are outside the rectangle. */
typedef struct BlendcheckRect {
    int32_t left, top, right, bottom;
} BlendcheckRect;

typedef struct BlendcheckPalette {
    const uint32_t *entries; /* 0xRRGGBB; an index past the last entry reads as black */
    uint32_t size;
} BlendcheckPalette;

typedef struct BlendcheckImage {
    BlendcheckFormat format;
    int32_t width, height;
    void *top_row;
    ptrdiff_t stride;          /* bytes from a row to the one below; negative when bottom-up */
    BlendcheckPalette palette; /* c8, c4 and c1 only */
} BlendcheckImage;

typedef struct BlendcheckFunction {
    uint8_t constant_alpha; /* SourceConstantAlpha */
    bool per_pixel_alpha;   /* AC_SRC_ALPHA */
} BlendcheckFunction;

typedef struct BlendcheckBlend {
    BlendcheckImage dest, source;
    BlendcheckRect dest_rect, source_rect;
    BlendcheckFunction function;
    const BlendcheckRect *clip; /* NULL for no clip; else clip_count rectangles, banded */
    size_t clip_count;
} BlendcheckBlend;

typedef enum BlendcheckStatus {
    BLENDCHECK_OK,
    BLENDCHECK_BAD_IMAGE,
    BLENDCHECK_BAD_PALETTE,
    BLENDCHECK_BAD_DEST_RECT,
    BLENDCHECK_BAD_SOURCE_RECT,
    BLENDCHECK_SOURCE_OVERHANGS,
    BLENDCHECK_RECTS_OVERLAP,
    BLENDCHECK_SOURCE_LACKS_ALPHA,
    BLENDCHECK_BAD_CLIP
} BlendcheckStatus;

/* Blends, or draws nothing and says why not. */
BlendcheckStatus blendcheck_alpha_blend(const BlendcheckBlend *blend);

/* What blendcheck_alpha_blend would return. Reads no pixel. */
BlendcheckStatus blendcheck_validate(const BlendcheckBlend *blend);

const char *blendcheck_status_text(BlendcheckStatus status);

/* ---- The steps of a call ---- */

typedef struct BlendcheckColour {
    uint8_t blue, green, red, alpha;
} BlendcheckColour;

typedef struct BlendcheckField {
    uint8_t shift, bits;
} BlendcheckField;

typedef struct BlendcheckFormatInfo {
    const char *name;
    uint8_t bits_per_pixel;
    bool indexed;
    BlendcheckField red, green, blue, alpha; /* a field of no bits is absent */
} BlendcheckFormatInfo;

/* NULL for a value that is no format. */
const BlendcheckFormatInfo *blendcheck_format_info(BlendcheckFormat format);

uint32_t blendcheck_get_pixel(const BlendcheckImage *image, int32_t x, int32_t y);
void blendcheck_set_pixel(const BlendcheckImage *image, int32_t x, int32_t y, uint32_t pixel);

BlendcheckColour blendcheck_widen(BlendcheckFormat format, BlendcheckPalette palette,
                                  uint32_t pixel);
uint32_t blendcheck_narrow(BlendcheckFormat format, BlendcheckPalette palette,
                           BlendcheckColour colour);

/* The entry at the least squared distance; the lowest index on a tie. */
uint32_t blendcheck_nearest_entry(BlendcheckPalette palette, BlendcheckColour colour);

/* The colour that Windows looks up in a palette in place of `colour`. */
BlendcheckColour blendcheck_palette_key(BlendcheckColour colour);

BlendcheckColour blendcheck_blend_colour(BlendcheckFunction function, BlendcheckColour source,
                                         BlendcheckColour dest);

/* The source offset that a stretch reads for the pixel `offset` from the rectangle's edge. */
uint32_t blendcheck_sample(uint32_t offset, uint32_t source_length, uint32_t dest_length);

/* ---- Rectangles ---- */

static inline bool blendcheck_rect_is_empty(BlendcheckRect rect) {
    return rect.left >= rect.right || rect.top >= rect.bottom;
}

/* Unsigned, because a well-ordered rectangle can span more than INT32_MAX. */
static inline uint32_t blendcheck_rect_width(BlendcheckRect rect) {
    return (uint32_t)rect.right - (uint32_t)rect.left;
}

static inline uint32_t blendcheck_rect_height(BlendcheckRect rect) {
    return (uint32_t)rect.bottom - (uint32_t)rect.top;
}

static inline BlendcheckRect blendcheck_rect_intersect(BlendcheckRect a, BlendcheckRect b) {
    BlendcheckRect both = {a.left > b.left ? a.left : b.left, a.top > b.top ? a.top : b.top,
                           a.right < b.right ? a.right : b.right,
                           a.bottom < b.bottom ? a.bottom : b.bottom};
    return both;
}

static inline bool blendcheck_rect_contains(BlendcheckRect outer, BlendcheckRect inner) {
    return inner.left >= outer.left && inner.top >= outer.top && inner.right <= outer.right &&
           inner.bottom <= outer.bottom;
}

#ifdef __cplusplus
}
#endif

#endif
