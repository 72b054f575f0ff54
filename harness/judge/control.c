#include "judge/control.h"

#include "base/memory.h"
#include "case/oracle.h"

void control_free(Control *control) {
    surface_free(&control->attempt.got);
    surface_free(&control->source);
    surface_free(&control->dest);
}

Clause colour_clause(const Call *call) {
    static const Clause by_formula[FORMULA_COUNT] = {CLAUSE_BLEND_CONSTANT, CLAUSE_BLEND_PER_PIXEL,
                                                     CLAUSE_BLEND_COMBINED};
    if (format_is_indexed(call->dest.format))
        return CLAUSE_BLEND_PALETTE;
    if (format_field(call->dest.format, CHANNEL_RED).bits != 8)
        return CLAUSE_BLEND_FIELD;
    return by_formula[formula_of(call->function)];
}

static bool goes_wrong(Control *control, const Bench *bench, const Call *variant, bool alpha) {
    attempt_make(&control->attempt, bench, variant, NULL);
    const Values *values = &control->attempt.values;
    return alpha ? values->alpha.found : values->colour.found;
}

/* A variant borrows the call's buffers, and is never freed. */
static Call with_source(const Call *call, const Surface *source) {
    Call variant = *call;
    variant.same_surface = false;
    variant.own_source = *source;
    return variant;
}

/* The same spans at the same addresses, as a call of their own. */
static Call part_alone(const Call *call, Rect part) {
    Call variant = *call;
    variant.clip.present = false;
    variant.dest_rect = part;
    variant.source_rect = call_source_of(call, part);
    return variant;
}

/* The same spans, from a source that holds the pixel which best explains each result. */
static Call part_unstretched(Control *control, const Bench *bench, const Call *call,
                             const Attempt *attempt, Rect part) {
    const Surface *source = call_source(call);
    surface_resize(&control->source, part.right - part.left, part.bottom - part.top);
    for (int32_t y = part.top; y < part.bottom; y++)
        for (int32_t x = part.left; x < part.right; x++) {
            Point from =
                window_explain(&bench->rules, call, (Point){x, y}, *surface_at(&attempt->got, x, y))
                    .source;
            *surface_at(&control->source, x - part.left, y - part.top) =
                *surface_at(source, from.x, from.y);
        }
    Call variant = with_source(call, source);
    variant.own_source.pixels = control->source.pixels;
    variant.own_source.width = control->source.width;
    variant.own_source.height = control->source.height;
    variant.clip.present = false;
    variant.dest_rect = part;
    variant.source_rect = surface_bounds(&control->source);
    return variant;
}

/* The call again, with every source pixel outside `kept` made equal to `pixel`. */
static Call attempt_on_plain_source(Control *control, const Bench *bench, const Call *call,
                                    Rect kept, uint32_t pixel) {
    surface_copy(&control->source, call_source(call));
    for (int32_t y = 0; y < control->source.height; y++)
        for (int32_t x = 0; x < control->source.width; x++)
            if (!blendcheck_rect_contains(kept, rect_of_pixel((Point){x, y})))
                *surface_at(&control->source, x, y) = pixel;
    Call variant = with_source(call, &control->source);
    attempt_make(&control->attempt, bench, &variant, NULL);
    return variant;
}

/* A driver may have other arithmetic for stretches. A near miss that stays when all source pixels
 * are alike is that, whichever of them was sampled. */
static bool is_stretch_arithmetic(Control *control, const Bench *bench, const Call *call, Point at,
                                  uint32_t got) {
    enum { NEAR_MISS = 4 };
    Explanation best = window_explain(&bench->rules, call, at, got);
    if (GREATER(best.error.colour, best.error.alpha) > bench->rules.tolerance + NEAR_MISS ||
        got == *surface_at(&call->dest, at.x, at.y))
        return false;
    attempt_on_plain_source(control, bench, call, (Rect){0},
                            *surface_at(call_source(call), best.source.x, best.source.y));
    return control->attempt.judged && *surface_at(&control->attempt.got, at.x, at.y) == got;
}

/* A pixel from outside the window can look like a mix of those inside. With every pixel outside
 * made equal to the sample, only a true mix is still unexplained. */
static bool is_filtered(Control *control, const Bench *bench, const Call *call, Point at) {
    Rules documented = {.tolerance = bench->rules.tolerance};
    Call variant = attempt_on_plain_source(control, bench, call, window_of(&documented, call, at),
                                           oracle_source_pixel(call, at));
    uint32_t got = *surface_at(&control->attempt.got, at.x, at.y);
    bool untouched = got == *surface_at(&call->dest, at.x, at.y);
    if (!control->attempt.judged || untouched)
        return false;
    Explanation best = window_explain(&documented, &variant, at, got);
    return pixel_error_is_wrong(&best.error) && window_spans(&documented, &variant, at, got);
}

/* For a wrong value that goes away when its part is blended alone. */
static Clause stretch_clause(Control *control, const Bench *bench, const Call *call, Point at,
                             uint32_t got, bool alpha) {
    Call variant = *call;
    variant.clip.present = false;
    if (call->clip.present && !call_overhangs(call) && !goes_wrong(control, bench, &variant, alpha))
        return CLAUSE_CLIP_COVERAGE;
    if (is_stretch_arithmetic(control, bench, call, at, got))
        return alpha ? CLAUSE_BLEND_ALPHA : colour_clause(call);
    return is_filtered(control, bench, call, at) ? CLAUSE_STRETCH_FILTER : CLAUSE_STRETCH_SAMPLE;
}

/* The same, with no stretch. */
static Clause clipping_clause(Control *control, const Bench *bench, const Call *call, bool alpha) {
    if (!call_overhangs(call))
        return CLAUSE_CLIP_COVERAGE;
    Call variant = part_alone(call, call_reach(call));
    variant.clip = call->clip;
    return goes_wrong(control, bench, &variant, alpha) ? CLAUSE_CLIP_COVERAGE
                                                       : CLAUSE_OVERHANG_CLIPPED;
}

Clause control_attribute(Control *control, const Bench *bench, const Call *call,
                         const Attempt *attempt, bool alpha) {
    Clause arithmetic = alpha ? CLAUSE_BLEND_ALPHA : colour_clause(call);
    bool stretched = call_is_stretched(call);
    if (!stretched && !call->clip.present && !call_overhangs(call))
        return arithmetic;
    Point at = alpha ? attempt->values.alpha.at : attempt->values.colour.at;
    Rect part = call_part_at(call, at);
    Call plain =
        stretched ? part_unstretched(control, bench, call, attempt, part) : part_alone(call, part);
    /* A fault that the same call does not show twice says nothing about geometry. */
    if (goes_wrong(control, bench, &plain, alpha) || !goes_wrong(control, bench, call, alpha))
        return arithmetic;
    return stretched ? stretch_clause(control, bench, call, at,
                                      *surface_at(&attempt->got, at.x, at.y), alpha)
                     : clipping_clause(control, bench, call, alpha);
}
