#include "case/geometry.h"

Rect call_part_at(const Call *call, Point at) {
    for (size_t i = 0; i < call_part_count(call); i++)
        if (blendcheck_rect_contains(call_part(call, i), rect_of_pixel(at)))
            return call_part(call, i);
    return (Rect){0};
}

ClipSummary call_clip_summary(const Call *call) {
    const Clip *clip = &call->clip;
    if (!clip->present)
        return (ClipSummary){COMPLEXITY_TRIVIAL, call_reach(call)};
    Rect bounds = EMPTY_HULL;
    size_t count = 0;
    for (size_t i = 0; i < clip->count; i++) {
        if (!blendcheck_rect_is_empty(call_part(call, i))) {
            bounds = rect_hull(bounds, clip->rects[i]);
            count++;
        }
    }
    if (count == 0)
        bounds = (Rect){0};
    else if (clip->manner.trimmed)
        bounds = blendcheck_rect_intersect(call->dest_rect, bounds);
    if (count == 0 && !clip->manner.trimmed)
        for (; count < clip->count; count++)
            bounds = rect_union(bounds, clip->rects[count]);
    if (count > 1 || clip->manner.complexity == COMPLEXITY_COMPLEX)
        return (ClipSummary){COMPLEXITY_COMPLEX, bounds};
    bool cuts = !blendcheck_rect_contains(bounds, call->dest_rect);
    return (ClipSummary){cuts ? COMPLEXITY_RECT : clip->manner.complexity, bounds};
}

bool call_has_loose_bounds(const Call *call) {
    const Clip *clip = &call->clip;
    if (!clip->present | clip->manner.trimmed | (clip->manner.complexity == COMPLEXITY_COMPLEX))
        return false;
    ClipSummary summary = call_clip_summary(call);
    return summary.complexity == COMPLEXITY_RECT && !blendcheck_rect_is_empty(summary.bounds) &&
           !blendcheck_rect_contains(call->dest_rect, summary.bounds);
}

uint64_t call_visible_area(const Call *call) {
    uint64_t area = 0;
    for (size_t i = 0; i < call_part_count(call); i++)
        area += rect_area(call_part(call, i));
    return area;
}

Point call_sample(const Call *call, Point at) {
    Rect dest = call->dest_rect, source = call->source_rect;
    uint32_t across = blendcheck_sample((uint32_t)at.x - (uint32_t)dest.left,
                                        blendcheck_rect_width(source), blendcheck_rect_width(dest));
    uint32_t down = blendcheck_sample((uint32_t)at.y - (uint32_t)dest.top,
                                      blendcheck_rect_height(source), blendcheck_rect_height(dest));
    return (Point){source.left + (int32_t)across, source.top + (int32_t)down};
}
