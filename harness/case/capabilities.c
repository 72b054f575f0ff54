#include "case/capabilities.h"

#include "case/conditions.h"
#include "case/geometry.h"

static const uint32_t formula_kinds[FORMULA_COUNT] = {
    BLENDCHECK_CONSTANT_ALPHA, BLENDCHECK_PER_PIXEL_ALPHA, BLENDCHECK_COMBINED_ALPHA};

uint32_t capabilities_formulas(const Capabilities *capabilities) {
    uint32_t taken = 0;
    for (Formula formula = 0; formula < FORMULA_COUNT; formula++)
        taken |= (uint32_t) !(capabilities->declined & formula_kinds[formula]) << formula;
    bool has_alpha = capabilities->source_formats & BLENDCHECK_FORMAT_BIT(BLENDCHECK_A8R8G8B8);
    return has_alpha ? taken : taken & 1U << FORMULA_CONSTANT;
}

static uint32_t longer_side(Rect rect) {
    return GREATER(blendcheck_rect_width(rect), blendcheck_rect_height(rect));
}

static bool takes_sizes(const Capabilities *capabilities, const Call *call) {
    const Surface *source = call_source(call);
    uint32_t limit = capabilities->max_size;
    if (call_has_sparse_surface(call) &&
        GREATER(surface_bytes(&call->dest), surface_bytes(source)) > UINT32_MAX)
        return false;
    return limit == 0 ||
           (longer_side(surface_bounds(&call->dest)) <= limit &&
            longer_side(surface_bounds(source)) <= limit && longer_side(call->dest_rect) <= limit);
}

/* Those of the call that a candidate may decline. */
static uint32_t kinds_of(const Call *call) {
    bool bottom_up = call->dest.layout.bottom_up || call_source(call)->layout.bottom_up;
    return formula_kinds[formula_of(call->function)] | (bottom_up ? BLENDCHECK_BOTTOM_UP : 0U) |
           (call->conditions.threads ? BLENDCHECK_THREADS : 0U) |
           (call_is_stretched(call) ? BLENDCHECK_STRETCH : 0U) |
           (call->same_surface ? BLENDCHECK_SAME_SURFACE : 0U);
}

bool capabilities_expect_call(const Capabilities *capabilities, const Call *call) {
    const Conditions *conditions = &call->conditions;
    const Layout dest = call->dest.layout, source = call_source(call)->layout;
    if (((conditions->failed_allocation | conditions->threads) && !capabilities->local) ||
        (conditions->null_clip && !capabilities->engine) ||
        (conditions->flaw && !capabilities->engine && !capabilities->validates) ||
        (!capabilities->sparse && call_has_sparse_surface(call)))
        return false;
    if (capabilities->modes.count > 0)
        return call_route(&capabilities->modes, call).mode != NULL;
    return !dest.primary && !source.primary &&
           (capabilities->device || (!dest.device && !source.device));
}

__attribute__((flatten)) bool capabilities_take_call(const Capabilities *capabilities,
                                                     const Call *call) {
    uint32_t sources = BLENDCHECK_FORMAT_BIT(call_source(call)->format) |
                       (uint32_t)call->function.per_pixel_alpha << BLENDCHECK_A8R8G8B8;
    return (capabilities->dest_formats & BLENDCHECK_FORMAT_BIT(call->dest.format)) &&
           !(sources & ~capabilities->source_formats) && takes_sizes(capabilities, call) &&
           !(capabilities->declined && (capabilities->declined & kinds_of(call))) &&
           capabilities_expect_call(capabilities, call);
}
