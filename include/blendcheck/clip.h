/* The visible parts of a call, whatever its clip, for adapters that would rather not enumerate:
 *
 *     BlendcheckParts parts = blendcheck_parts(psoDest, pco, prclDest);
 *     for (RECTL part; blendcheck_next_part(&parts, &part);)
 *         ...
 */
#ifndef BLENDCHECK_CLIP_H
#define BLENDCHECK_CLIP_H

#include <winddi.h>

typedef struct BlendcheckParts {
    CLIPOBJ *clip;
    RECTL dest_rect;
    BOOL more;
    ULONG next;
    struct {
        ULONG count;
        RECTL rects[32];
    } batch;
} BlendcheckParts;

static inline BlendcheckParts blendcheck_parts(const SURFOBJ *dest, CLIPOBJ *clip,
                                               const RECTL *dest_rect) {
    const RECTL surface = {0, 0, dest->sizlBitmap.cx, dest->sizlBitmap.cy};
    BlendcheckParts parts;
    parts.clip = clip;
    parts.dest_rect = *dest_rect;
    parts.more = clip->iDComplexity == DC_COMPLEX;
    parts.next = 0;
    parts.batch.count = parts.more ? 0 : 1;
    parts.batch.rects[0] = clip->iDComplexity == DC_RECT ? clip->rclBounds : surface;
    if (parts.more)
        CLIPOBJ_cEnumStart(clip, FALSE, CT_RECTANGLES, CD_RIGHTDOWN, 0);
    return parts;
}

/* The parts come from the upper left. None is empty, and all lie within the surface. */
static inline BOOL blendcheck_next_part(BlendcheckParts *parts, RECTL *part) {
    const RECTL *bounds = &parts->dest_rect;
    while (parts->next < parts->batch.count || parts->more) {
        if (parts->next == parts->batch.count) {
            parts->more = CLIPOBJ_bEnum(parts->clip, sizeof parts->batch, &parts->batch.count);
            parts->next = 0;
            continue;
        }
        const RECTL *rect = &parts->batch.rects[parts->next++];
        part->left = rect->left > bounds->left ? rect->left : bounds->left;
        part->top = rect->top > bounds->top ? rect->top : bounds->top;
        part->right = rect->right < bounds->right ? rect->right : bounds->right;
        part->bottom = rect->bottom < bounds->bottom ? rect->bottom : bounds->bottom;
        if (part->left < part->right && part->top < part->bottom)
            return TRUE;
    }
    return FALSE;
}

static inline BOOL blendcheck_is_stretched(const RECTL *dest, const RECTL *source) {
    return (LONGLONG)dest->right - dest->left != source->right - source->left ||
           (LONGLONG)dest->bottom - dest->top != source->bottom - source->top;
}

#endif
