#include "generate/sweep.h"

#include "base/memory.h"
#include "case/pixel.h"

#include <string.h>

/* Green is the widest field of every format. */
static int32_t tile_width(Sweep sweep) {
    int32_t values = 1 << format_field(sweep.dest, CHANNEL_GREEN).bits;
    return sweep.per_pixel ? values : GREATER(values, 256);
}

/* Each channel runs through its values in an order of its own, so that a swap or a carry shows. */
static uint32_t source_pixel(Sweep sweep, uint32_t values, uint32_t step) {
    uint32_t alpha = sweep.per_pixel ? values - 1 : (step + 170) % 256;
    return alpha << 24 | (values - 1 - step) << 16 | (step + values / 3) % values << 8 | step;
}

/* An odd multiplier permutes the values of a field of any width. */
static uint32_t dest_pixel(Format format, uint32_t column) {
    const uint32_t values[CHANNEL_COUNT] = {column, 5 * column + 67, 11 * column + 150,
                                            7 * column + 29};
    uint32_t pixel = (column + 1) * 0x9E3779B1 & format_mask(format);
    for (Channel c = 0; c < CHANNEL_COUNT; c++) {
        BlendcheckField field = format_field(format, c);
        pixel = (pixel & ~field_mask(field)) | (values[c] << field.shift & field_mask(field));
    }
    return pixel;
}

void sweep_build(Sweep sweep, uint64_t tile, SweepLines *lines, Case *test_case) {
    int32_t width = tile_width(sweep);
    int32_t height = sweep.per_pixel ? sweep_source_alpha(sweep, tile) + 1 : 256;
    for (int32_t i = 0; i < width + height; i++)
        lines->source[i] = source_pixel(sweep, (uint32_t)height, (uint32_t)(i % height));
    for (int32_t x = 0; x < width; x++)
        lines->dest[x] = dest_pixel(sweep.dest, (uint32_t)x);

    test_case->count = 0;
    Call *call = case_add_call(test_case);
    Surface *dest = &call->dest, *source = &call->own_source;
    dest->format = sweep.dest;
    source->format = sweep.per_pixel || sweep.dest == BLENDCHECK_A8R8G8B8 ? BLENDCHECK_A8R8G8B8
                                                                          : BLENDCHECK_X8R8G8B8;
    surface_resize(dest, width, height);
    surface_resize(source, width, height);
    for (int32_t y = 0; y < height; y++) {
        memcpy(surface_at(dest, 0, y), lines->dest, (size_t)width * sizeof(uint32_t));
        memcpy(surface_at(source, 0, y), lines->source + y, (size_t)width * sizeof(uint32_t));
    }
    call->dest_rect = call->source_rect = surface_bounds(dest);
    call->function = (BlendcheckFunction){sweep_constant_alpha(tile), sweep.per_pixel};
}
