/* Which pixels a call touches, and where their sources lie. */
#ifndef CASE_GEOMETRY_H
#define CASE_GEOMETRY_H

#include "base/memory.h"
#include "case/case.h"

typedef struct {
    int32_t x, y;
} Point;

static inline Rect rect_of_pixel(Point at) {
    return (Rect){at.x, at.y, at.x + 1, at.y + 1};
}

static inline Rect rect_moved(Rect rect, int32_t dx, int32_t dy) {
    return (Rect){rect.left + dx, rect.top + dy, rect.right + dx, rect.bottom + dy};
}

static inline uint64_t rect_area(Rect rect) {
    return blendcheck_rect_is_empty(rect)
               ? 0
               : (uint64_t)blendcheck_rect_width(rect) * blendcheck_rect_height(rect);
}

/* The least rectangle with the edges of both. Start from EMPTY_HULL to join several. */
static inline Rect rect_hull(Rect a, Rect b) {
    return (Rect){LESSER(a.left, b.left), LESSER(a.top, b.top), GREATER(a.right, b.right),
                  GREATER(a.bottom, b.bottom)};
}

#define EMPTY_HULL ((Rect){INT32_MAX, INT32_MAX, INT32_MIN, INT32_MIN})

/* The same, but an empty rectangle adds nothing. */
static inline Rect rect_union(Rect a, Rect b) {
    if (blendcheck_rect_is_empty(a))
        return b;
    if (blendcheck_rect_is_empty(b))
        return a;
    return rect_hull(a, b);
}

static inline bool call_is_stretched(const Call *call) {
    return blendcheck_rect_width(call->dest_rect) != blendcheck_rect_width(call->source_rect) ||
           blendcheck_rect_height(call->dest_rect) != blendcheck_rect_height(call->source_rect);
}

static inline bool call_overhangs(const Call *call) {
    const Rect rect = call->dest_rect;
    return ((rect.left | rect.top) < 0) | (rect.right > call->dest.width) |
           (rect.bottom > call->dest.height);
}

/* The destination rectangle within the surface. */
static inline Rect call_reach(const Call *call) {
    return blendcheck_rect_intersect(call->dest_rect, surface_bounds(&call->dest));
}

/* The area to blend comes in disjoint parts, some of which may be empty. */
static inline size_t call_part_count(const Call *call) {
    return call->clip.present ? call->clip.count : 1;
}

static inline Rect call_part(const Call *call, size_t index) {
    return call->clip.present ? blendcheck_rect_intersect(call->dest_rect, call->clip.rects[index])
                              : call_reach(call);
}

/* The part that holds the pixel, or an empty rectangle. */
Rect call_part_at(const Call *call, Point at);

uint64_t call_visible_area(const Call *call);

/* What a CLIPOBJ says of the part of the region that the call touches. */
typedef struct {
    Complexity complexity;
    Rect bounds; /* not yet cut to the destination rectangle, unless the clip is trimmed */
} ClipSummary;

ClipSummary call_clip_summary(const Call *call);

/* Whether the clip is a DC_RECT that reaches outside the destination rectangle. */
bool call_has_loose_bounds(const Call *call);

/* The oracle's source pixel for a pixel of the destination rectangle. */
Point call_sample(const Call *call, Point at);

/* The source pixels that an unstretched call reads for `part`. */
static inline Rect call_source_of(const Call *call, Rect part) {
    return rect_moved(part, call->source_rect.left - call->dest_rect.left,
                      call->source_rect.top - call->dest_rect.top);
}

#endif
