#include "case/conditions.h"

#include "case/geometry.h"
#include "case/pixel.h"

const char *const flaw_names[FLAW_COUNT + 1] = {
    [FLAW_NONE] = "none",
    [FLAW_SOURCE_PAST_LEFT] = "source-past-left",
    [FLAW_SOURCE_PAST_TOP] = "source-past-top",
    [FLAW_SOURCE_PAST_RIGHT] = "source-past-right",
    [FLAW_SOURCE_PAST_BOTTOM] = "source-past-bottom",
    [FLAW_SOURCE_OUTSIDE] = "source-outside",
    [FLAW_DEST_NEGATIVE_WIDTH] = "dest-negative-width",
    [FLAW_DEST_NEGATIVE_HEIGHT] = "dest-negative-height",
    [FLAW_SOURCE_NEGATIVE_WIDTH] = "source-negative-width",
    [FLAW_SOURCE_NEGATIVE_HEIGHT] = "source-negative-height",
    [FLAW_OVERLAP] = "overlap",
    [FLAW_NO_ALPHA] = "source-without-alpha",
};

const char *const threads_names[THREADS_COUNT + 1] = {"one", "apart", "beside"};

Call call_with_flaw(const Call *call) {
    Call flawed = *call;
    const Rect to = call->dest_rect, from = call->source_rect;
    const Surface *source = call_source(call);
    switch (call->conditions.flaw) {
    case FLAW_SOURCE_PAST_LEFT:
        flawed.source_rect = rect_moved(from, -1 - from.left, 0);
        break;
    case FLAW_SOURCE_PAST_TOP:
        flawed.source_rect = rect_moved(from, 0, -1 - from.top);
        break;
    case FLAW_SOURCE_PAST_RIGHT:
        flawed.source_rect = rect_moved(from, source->width + 1 - from.right, 0);
        break;
    case FLAW_SOURCE_PAST_BOTTOM:
        flawed.source_rect = rect_moved(from, 0, source->height + 1 - from.bottom);
        break;
    case FLAW_SOURCE_OUTSIDE:
        flawed.source_rect = rect_moved(from, source->width, source->height);
        break;
    case FLAW_DEST_NEGATIVE_WIDTH:
        flawed.dest_rect = (Rect){to.right, to.top, to.left, to.bottom};
        break;
    case FLAW_DEST_NEGATIVE_HEIGHT:
        flawed.dest_rect = (Rect){to.left, to.bottom, to.right, to.top};
        break;
    case FLAW_SOURCE_NEGATIVE_WIDTH:
        flawed.source_rect = (Rect){from.right, from.top, from.left, from.bottom};
        break;
    case FLAW_SOURCE_NEGATIVE_HEIGHT:
        flawed.source_rect = (Rect){from.left, from.bottom, from.right, from.top};
        break;
    case FLAW_OVERLAP:
        /* Towards the source by as little as overlaps, or failing that, onto the destination. */
        flawed.source_rect = rect_moved(to, from.left < to.left ? -1 : from.left > to.left,
                                        from.top < to.top ? -1 : from.top > to.top);
        if (!blendcheck_rect_contains(surface_bounds(source), flawed.source_rect) ||
            blendcheck_rect_is_empty(blendcheck_rect_intersect(to, flawed.source_rect)))
            flawed.source_rect = to;
        break;
    case FLAW_NO_ALPHA:
        flawed.function.per_pixel_alpha = true;
        break;
    default:
        break;
    }
    return flawed;
}

int32_t call_dividing_column(const Call *call) {
    int32_t in_a_byte = (int32_t)GREATER(8 / format_depth(call->dest.format), 1);
    return (call->dest_rect.left + call->dest_rect.right) / 2 / in_a_byte * in_a_byte;
}

static bool flaw_check(const Call *call, Error *error) {
    Format source = call_source(call)->format;
    if (call->conditions.flaw == FLAW_OVERLAP && !call->same_surface)
        return FAIL(error, "the flaw overlap needs \"source\": \"dest\"");
    if (call->conditions.flaw == FLAW_NO_ALPHA && format_depth(source) == 32 &&
        source != BLENDCHECK_X8B8G8R8)
        return FAIL(error,
                    "the flaw source-without-alpha needs a source below 32 bpp, or x8b8g8r8");
    return !call->clip.present || FAIL(error, "a call with a flaw takes no clip");
}

static bool threads_check(const Call *call, Error *error) {
    if (call->dest.layout.device || call_source(call)->layout.device || call->same_surface)
        return FAIL(error, "threads need two bitmaps that no device manages");
    return call->conditions.threads != THREADS_BESIDE ||
           (!call_is_stretched(call) && call_dividing_column(call) > call->dest_rect.left) ||
           FAIL(error,
                "threads beside each other need an unstretched rectangle of two bytes or more");
}

bool conditions_check(const Call *call, Error *error) {
    const Conditions *conditions = &call->conditions;
    int kinds = (conditions->failed_allocation > 0) + (conditions->flaw != FLAW_NONE) +
                (conditions->threads != THREADS_ONE) + conditions->null_clip + conditions->chain +
                (call_has_far_coordinate(call) || call_has_sparse_surface(call));
    if (kinds > 1)
        return FAIL(error, "a call takes only one of failed_allocation, flaw, threads, null_clip, "
                           "chain, and a far coordinate or sparse surface");
    if (conditions->null_clip && call->clip.present)
        return FAIL(error, "null_clip takes the place of a clip");
    if ((conditions->flaw || conditions->threads || conditions->chain || conditions->null_clip) &&
        call_overhangs(call))
        return FAIL(error,
                    "with a flaw, threads, null_clip or a chain, dest_rect may not overhang");
    if (conditions->chain && !call->dest.layout.device)
        return FAIL(error, "a chain needs a device-managed destination");
    return (!conditions->flaw || flaw_check(call, error)) &&
           (!conditions->threads || threads_check(call, error));
}
