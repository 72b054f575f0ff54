#include "case/geometry.h"

Rect call_part_at(const Call *call, Point at) {
    for (size_t i = 0; i < call_part_count(call); i++)
        if (blendcheck_rect_contains(call_part(call, i), rect_of_pixel(at)))
            return call_part(call, i);
    return (Rect){0};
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

Rect call_source_of(const Call *call, Rect part) {
    return rect_moved(part, call->source_rect.left - call->dest_rect.left,
                      call->source_rect.top - call->dest_rect.top);
}
