#include "gdi/clipobj.h"

#include "base/memory.h"
#include "case/geometry.h"
#include "gdi/services.h"

static struct {
    CLIPOBJ object;
    const Rect *region;
    size_t region_count;
    Rect whole_surface, dest_rect;
    ClipManner manner;

    bool started;
    Clip listing; /* what this enumeration gives, in its order */
    size_t given;
    bool paused; /* the last batch was a deliberate empty one */
} current;

static BYTE region_complexity(size_t count) {
    return count <= 1 ? FC_RECT : count <= 4 ? FC_RECT4 : FC_COMPLEX;
}

static Rect as_presented(Rect rect) {
    return current.manner.trimmed ? blendcheck_rect_intersect(rect, current.dest_rect) : rect;
}

static bool is_touched(Rect rect) {
    return !blendcheck_rect_is_empty(blendcheck_rect_intersect(rect, current.dest_rect));
}

static void describe_region(CLIPOBJ *object) {
    Rect bounds = {0}, region_bounds = {0};
    size_t count = 0;
    for (size_t i = 0; i < current.region_count; i++) {
        region_bounds = rect_union(region_bounds, current.region[i]);
        if (is_touched(current.region[i])) {
            bounds = rect_union(bounds, as_presented(current.region[i]));
            count++;
        }
    }
    if (count == 0 && !current.manner.trimmed) {
        bounds = region_bounds;
        count = current.region_count;
    }
    object->rclBounds = rectl_of(bounds);
    if (count > 1 || current.manner.complexity == COMPLEXITY_COMPLEX)
        object->iDComplexity = DC_COMPLEX;
    else if (current.manner.complexity == COMPLEXITY_RECT ||
             !blendcheck_rect_contains(bounds, current.dest_rect))
        object->iDComplexity = DC_RECT;
}

CLIPOBJ *clipobj_present(const Call *call, ULONG uniq) {
    bool clipped = call->clip.present;
    current.whole_surface = surface_bounds(&call->dest);
    current.dest_rect = call->dest_rect;
    current.region = clipped ? call->clip.rects : &current.whole_surface;
    current.region_count = clipped ? call->clip.count : 1;
    current.manner = clipped ? call->clip.manner : (ClipManner){.trimmed = true};
    current.started = false;
    current.object = (CLIPOBJ){.iUniq = uniq,
                               .iDComplexity = DC_TRIVIAL,
                               .iFComplexity = region_complexity(current.region_count),
                               .iMode = TC_RECTANGLES};
    describe_region(&current.object);
    if (!clipped)
        current.object.iDComplexity = DC_TRIVIAL;
    return &current.object;
}

const Rect *clipobj_region(size_t *count) {
    *count = current.region_count;
    return current.region;
}

static void reverse(Rect *rects, size_t count) {
    for (size_t i = 0; i < count / 2; i++) {
        Rect first = rects[i];
        rects[i] = rects[count - 1 - i];
        rects[count - 1 - i] = first;
    }
}

static void put_in_order(Rect *rects, size_t count, ULONG direction) {
    bool upwards = direction & CD_UPWARDS, leftwards = direction & CD_LEFTWARDS;
    if (upwards)
        reverse(rects, count);
    if (upwards == leftwards)
        return;
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && rects[end].top == rects[first].top)
            end++;
        reverse(rects + first, end - first);
    }
}

ULONG host_CLIPOBJ_cEnumStart(CLIPOBJ *pco, BOOL all, ULONG type, ULONG direction, ULONG limit) {
    (void)type;
    if (!pco)
        gdi_bug_check("CLIPOBJ_cEnumStart was given NULL");
    current.listing.count = 0;
    for (size_t i = 0; i < current.region_count; i++)
        if (all || is_touched(current.region[i]))
            clip_add(&current.listing, all ? current.region[i] : as_presented(current.region[i]));
    size_t count = current.listing.count;
    put_in_order(current.listing.rects, count,
                 direction < CD_ANY ? direction : current.manner.any_order);
    current.started = true;
    current.given = 0;
    current.paused = false;
    return limit > 0 && count <= limit ? (ULONG)count : 0xFFFFFFFF;
}

BOOL host_CLIPOBJ_bEnum(CLIPOBJ *pco, ULONG size, ULONG *batch) {
    if (size < sizeof(ENUMRECTS))
        gdi_bug_check("CLIPOBJ_bEnum was given a buffer too small for one rectangle");
    if (!current.started || !pco)
        host_CLIPOBJ_cEnumStart(pco, FALSE, CT_RECTANGLES, CD_RIGHTDOWN, 0);
    size_t left = current.listing.count - current.given;
    current.paused = current.manner.empty_batches && left > 0 && !current.paused;
    size_t count = current.paused ? 0 : LESSER(left, (size - sizeof(ULONG)) / sizeof(RECTL));
    if (current.manner.batch > 0)
        count = LESSER(count, current.manner.batch);
    batch[0] = (ULONG)count;
    if (count > 0)
        memcpy(batch + 1, current.listing.rects + current.given, count * sizeof(RECTL));
    current.given += count;
    return count < left || (current.manner.empty_batches && count > 0);
}
