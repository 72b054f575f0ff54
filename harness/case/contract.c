#include "case/contract.h"

#include "base/vector.h"
#include "case/conditions.h"
#include "case/oracle.h"
#include "case/pixel.h"

#include <inttypes.h>
#include <string.h>

bool surface_size_check(int64_t width, int64_t height, Error *error) {
    if (width < 1 || height < 1 || width > SURFACE_SIDE_LIMIT || height > SURFACE_SIDE_LIMIT)
        return FAIL(error, "%" PRId64 "x%" PRId64 " is outside the limit of 1 to %d pixels a side",
                    width, height, SURFACE_SIDE_LIMIT);
    if (width * height > SURFACE_PIXEL_LIMIT)
        return FAIL(error, "%" PRId64 "x%" PRId64 " is past the limit of %d pixels a surface",
                    width, height, SURFACE_PIXEL_LIMIT);
    return true;
}

static bool surface_check(const Surface *surface, const char *role, Error *error) {
    if (!surface_size_check(surface->width, surface->height, error)) {
        error_prefix(error, "%s", role);
        return false;
    }
    if (surface->layout.padding % 4 != 0)
        return FAIL(error, "%s.padding must be a multiple of 4", role);
    if (surface->layout.primary && !surface->layout.device)
        return FAIL(error, "%s.primary needs \"device\": true", role);
    if (surface_is_sparse(surface))
        return (surface_bytes(surface) > INT32_MAX && surface_bytes(surface) <= UINT32_MAX &&
                surface->height <= SPARSE_ROW_LIMIT && !surface->layout.device) ||
               FAIL(error,
                    "%s.padding may pass %d only in a bitmap of 2 to 4 GiB with at most %d rows",
                    role, PADDING_LIMIT, SPARSE_ROW_LIMIT);
    if (surface_bytes(surface) > SURFACE_BYTE_LIMIT)
        return FAIL(error, "%s with its padding is past the limit of %d MiB", role,
                    SURFACE_BYTE_LIMIT >> 20);
    return true;
}

bool call_check(const Call *call, Error *error) {
    if (!surface_check(&call->dest, "dest", error) ||
        !surface_check(call_source(call), "source", error))
        return false;
    BlendcheckBlend blend = oracle_blend(call, call->dest.pixels, call_source(call)->pixels);
    BlendcheckStatus status = blendcheck_validate(&blend);
    if (status != BLENDCHECK_OK)
        return FAIL(error, "%s", blendcheck_status_text(status));
    for (size_t i = 0; i < call->clip.count; i++)
        if (!blendcheck_rect_contains(surface_bounds(&call->dest), call->clip.rects[i]))
            return FAIL(error, "clip.rects[%zu] reaches outside the destination", i);
    return conditions_check(call, error);
}

/* Of whole groups, which start at a multiple of GROUP pixels as the generator's do. */
static bool groups_have_colour_above_alpha(const uint32_t *pixels, size_t first, size_t end) {
    typedef uint32_t Words __attribute__((vector_size(16)));
    typedef uint8_t Octets __attribute__((vector_size(16)));
    Words above = {0}, words;
    for (size_t i = first / GROUP * GROUP; i < end; i += GROUP)
        for (size_t lane = 0; lane < GROUP; lane += 4) {
            memcpy(&words, pixels + i + lane, sizeof words);
            above |= (Words)((Octets)words > (Octets)((words >> 24) * 0x01010101));
        }
    return above[0] | above[1] | above[2] | above[3];
}

VECTORISED bool call_has_colour_above_alpha(const Call *call) {
    const Surface *source = call_source(call);
    Rect rect = call->source_rect;
    size_t first = (size_t)(surface_at(source, rect.left, rect.top) - source->pixels);
    size_t end = (size_t)(surface_at(source, rect.right, rect.bottom - 1) - source->pixels);
    if (!call->function.per_pixel_alpha ||
        !groups_have_colour_above_alpha(source->pixels, first, end))
        return false;
    uint32_t width = blendcheck_rect_width(rect), differences = 0;
    for (int32_t y = rect.top; y < rect.bottom; y++) {
        const uint32_t *row = surface_at(source, rect.left, y);
        FOR_WHOLE_GROUPS (x, width)
            differences |=
                (row[x] ^ word_clamped_to_alpha(row[x])) & -(uint32_t)((uint32_t)x < width);
    }
    return differences != 0;
}
