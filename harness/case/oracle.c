#include "case/oracle.h"

#include "base/memory.h"
#include "case/packing.h"
#include "case/pixel.h"

#include <stdlib.h>

static BlendcheckImage image_of(const Surface *surface, void *bits) {
    return (BlendcheckImage){surface->format,
                             surface->width,
                             surface->height,
                             bits,
                             (ptrdiff_t)surface_pitch(surface),
                             surface_palette(surface)};
}

BlendcheckBlend oracle_blend(const Call *call, void *dest_bits, void *source_bits) {
    static const Rect no_rects[1];
    const Rect *clip = call->clip.count > 0 ? call->clip.rects : no_rects;
    return (BlendcheckBlend){
        .dest = image_of(&call->dest, dest_bits),
        .source = image_of(call_source(call), source_bits),
        .dest_rect = call->dest_rect,
        .source_rect = call->source_rect,
        .function = call->function,
        .clip = call->clip.present ? clip : NULL,
        .clip_count = call->clip.count,
    };
}

static uint8_t *pack_surface(const Surface *surface) {
    size_t pitch = surface_pitch(surface);
    uint8_t *bits = allocate_zeroed((size_t)surface->height, pitch);
    for (int32_t y = 0; y < surface->height; y++)
        span_pack(format_depth(surface->format), bits + (size_t)y * pitch, 0,
                  surface_at(surface, 0, y), (size_t)surface->width);
    return bits;
}

void oracle_run(const Call *call, Surface *after) {
    uint8_t *dest = pack_surface(&call->dest), *source = pack_surface(call_source(call));
    BlendcheckBlend blend = oracle_blend(call, dest, source);
    BlendcheckStatus status = blendcheck_alpha_blend(&blend);
    if (status != BLENDCHECK_OK)
        die("internal error: %s", blendcheck_status_text(status));
    surface_copy(after, &call->dest);
    for (int32_t y = 0; y < after->height; y++)
        span_unpack(format_depth(after->format), dest + y * blend.dest.stride, 0,
                    surface_at(after, 0, y), (size_t)after->width);
    free(dest);
    free(source);
}
