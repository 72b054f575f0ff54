/* The reference library, asked about a case. */
#ifndef CASE_ORACLE_H
#define CASE_ORACLE_H

#include "case/geometry.h"

/* The call in the library's terms, on top-down bitmaps at the given addresses. */
BlendcheckBlend oracle_blend(const Call *call, void *dest_bits, void *source_bits);

/* The destination after a valid call. */
void oracle_run(const Call *call, Surface *after);

/* The blend of one source pixel over one destination pixel, before it is narrowed. */
static inline Colour oracle_colour(const Call *call, uint32_t source, uint32_t before) {
    return blendcheck_blend_colour(call->function, surface_colour(call_source(call), source),
                                   surface_colour(&call->dest, before));
}

static inline uint32_t oracle_pixel(const Call *call, uint32_t source, uint32_t before) {
    return blendcheck_narrow(call->dest.format, surface_palette(&call->dest),
                             oracle_colour(call, source, before));
}

static inline uint32_t oracle_source_pixel(const Call *call, Point at) {
    Point sample = call_sample(call, at);
    return *surface_at(call_source(call), sample.x, sample.y);
}

#endif
