#include "judge/picture.h"

#include "base/memory.h"
#include "case/oracle.h"
#include "judge/pixel_error.h"

static int32_t clamp(int32_t value, int32_t least, int32_t most) {
    return GREATER(least, LESSER(value, most));
}

static Point nearest_in(Rect rect, Point at) {
    return (Point){clamp(at.x, rect.left, rect.right - 1), clamp(at.y, rect.top, rect.bottom - 1)};
}

static Rect crop_around(const Surface *surface, Point focus) {
    int32_t width = LESSER(surface->width, PICTURE_WIDTH);
    int32_t height = LESSER(surface->height, PICTURE_HEIGHT);
    int32_t left = clamp(focus.x - width / 2, 0, surface->width - width);
    int32_t top = clamp(focus.y - height / 2, 0, surface->height - height);
    return (Rect){left, top, left + width, top + height};
}

static void set_pixel(Pane *pane, const Surface *meaning, Point at, uint32_t pixel) {
    int32_t row = at.y - pane->rect.top, column = at.x - pane->rect.left;
    pane->pixels[row][column] = pixel;
    pane->colours[row][column] = colour_word(surface_colour(meaning, pixel));
}

static void copy_pane(Pane *pane, const Surface *meaning, const Surface *pixels, Rect rect) {
    *pane = (Pane){.format = meaning->format, .rect = rect};
    for (int32_t y = rect.top; y < rect.bottom; y++)
        for (int32_t x = rect.left; x < rect.right; x++)
            set_pixel(pane, meaning, (Point){x, y}, *surface_at(pixels, x, y));
}

void picture_take(Picture *picture, const Call *call, const Surface *got, Point focus) {
    const Surface *dest = &call->dest, *source = call_source(call);
    Rect rect = crop_around(dest, focus);
    Point sample = call_sample(call, nearest_in(call->dest_rect, focus));
    picture->focus = focus;
    picture->sample = sample;
    picture->judged = judged_channels(call);
    copy_pane(&picture->panes[PANE_SOURCE], source, source, crop_around(source, sample));
    copy_pane(&picture->panes[PANE_BEFORE], dest, dest, rect);
    copy_pane(&picture->panes[PANE_EXPECTED], dest, dest, rect);
    copy_pane(&picture->panes[PANE_GOT], dest, got ? got : dest, got ? rect : (Rect){0});
    for (int32_t y = rect.top; y < rect.bottom; y++)
        for (int32_t x = rect.left; x < rect.right; x++) {
            Point at = {x, y};
            if (!blendcheck_rect_is_empty(call_part_at(call, at)))
                set_pixel(
                    &picture->panes[PANE_EXPECTED], dest, at,
                    oracle_pixel(call, oracle_source_pixel(call, at), *surface_at(dest, x, y)));
        }
}

Point picture_default_focus(const Call *call) {
    for (size_t i = 0; i < call_part_count(call); i++) {
        Rect part = call_part(call, i);
        if (!blendcheck_rect_is_empty(part))
            return (Point){part.left, part.top};
    }
    return nearest_in(surface_bounds(&call->dest),
                      (Point){call->dest_rect.left, call->dest_rect.top});
}
