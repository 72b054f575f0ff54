/* From a recipe to a call. */
#include "base/memory.h"
#include "case/pixel.h"
#include "generate/parts.h"

/* One axis of both surfaces and both rectangles. */
typedef struct {
    int32_t dest_size, dest_first, dest_end;
    int32_t source_size, source_first, source_end;
} Extents;

static Extents extents_of(Axis axis) {
    int32_t source_length = source_length_of(&axis);
    int32_t first = axis.before + axis.displaced;
    return (Extents){axis.before + axis.length + axis.after,
                     first,
                     first + axis.length,
                     axis.source_before + source_length + axis.source_after,
                     axis.source_before,
                     axis.source_before + source_length};
}

/* The source's stretch of the axis goes wholly before or after the destination rectangle. */
static Extents side_by_side(Axis axis, bool source_after) {
    axis.displaced = 0;
    Extents source = extents_of(axis);
    *(source_after ? &axis.after : &axis.before) = source.source_size;
    Extents both = extents_of(axis);
    if (source_after) {
        both.source_first += both.dest_end;
        both.source_end += both.dest_end;
    }
    return both;
}

/* On the other axis the two may share any stretch, and the surface holds the longer. */
static Extents superimposed(Axis axis) {
    axis.displaced = 0;
    Extents both = extents_of(axis);
    both.dest_size = GREATER(both.dest_size, both.source_size);
    return both;
}

/* False if one surface would be too large to hold both rectangles. */
static bool share_surface(const Recipe *recipe, Extents extents[AXIS_COUNT]) {
    unsigned along = recipe->source_side / 2;
    Extents beside = side_by_side(recipe->axes[along], recipe->source_side % 2);
    Extents over = superimposed(recipe->axes[!along]);
    if (GREATER(beside.dest_size, over.dest_size) > SURFACE_SIDE_LIMIT)
        return false;
    extents[along] = beside;
    extents[!along] = over;
    return true;
}

static void shape_surface(const SurfaceRecipe *recipe, int32_t width, int32_t height,
                          Surface *surface) {
    surface->format = recipe->format;
    surface->layout = recipe->layout;
    surface_resize(surface, width, height);
    if (format_is_indexed(recipe->format))
        palette_build(&recipe->palette, surface);
}

Call *recipe_build(const Recipe *recipe, Case *test_case) {
    Call *call = case_add_call(test_case);
    Extents extents[AXIS_COUNT] = {extents_of(recipe->axes[ACROSS]),
                                   extents_of(recipe->axes[DOWN])};
    call->same_surface = recipe->same_surface && share_surface(recipe, extents);
    Extents x = extents[ACROSS], y = extents[DOWN];
    call->dest_rect = (Rect){x.dest_first, y.dest_first, x.dest_end, y.dest_end};
    call->source_rect = (Rect){x.source_first, y.source_first, x.source_end, y.source_end};
    call->function = recipe->function;
    call->always_xlate = recipe->always_xlate;
    call->zero_uniq = recipe->zero_uniq;
    call->conditions = recipe->conditions;

    bool premultiplied = recipe->function.per_pixel_alpha & !recipe->colour_above_alpha;
    shape_surface(&recipe->dest, x.dest_size, y.dest_size, &call->dest);
    content_build(&recipe->dest, &call->dest, premultiplied & call->same_surface, &call->dest);
    if (!call->same_surface) {
        shape_surface(&recipe->source, x.source_size, y.source_size, &call->own_source);
        content_build(&recipe->source, &call->dest, premultiplied, &call->own_source);
    }
    region_build(&recipe->clip, call);
    return call;
}
