#include "case/case.h"

#include "base/memory.h"
#include "case/pixel.h"

#include <stdlib.h>
#include <string.h>

const char *formula_name(Formula formula) {
    static const char *const names[FORMULA_COUNT] = {"constant", "per-pixel", "combined"};
    return names[formula];
}

void surface_grow(Surface *surface) {
    size_t wanted = surface_area(surface) + PIXEL_SLACK;
    free(surface->pixels);
    surface->pixels = array_grow(NULL, &surface->capacity, wanted, sizeof(uint32_t));
}

void surface_resize_palette(Surface *surface, uint32_t size) {
    if (size > 0 && !surface->palette)
        surface->palette = allocate_zeroed(PALETTE_LIMIT, sizeof(uint32_t));
    surface->palette_size = size;
}

static void copy_shape(Surface *to, const Surface *from) {
    to->format = from->format;
    to->layout = from->layout;
    surface_resize(to, from->width, from->height);
    surface_resize_palette(to, from->palette_size);
}

void surface_copy(Surface *to, const Surface *from) {
    copy_shape(to, from);
    memcpy(to->pixels, from->pixels, surface_area(from) * sizeof(uint32_t));
    if (from->palette_size > 0)
        memcpy(to->palette, from->palette, from->palette_size * sizeof(uint32_t));
}

void surface_free(Surface *surface) {
    free(surface->pixels);
    free(surface->palette);
    *surface = (Surface){0};
}

void clip_add(Clip *clip, Rect rect) {
    clip->rects = array_reserve(clip->rects, &clip->capacity, clip->count + 1, sizeof(Rect));
    clip->rects[clip->count++] = rect;
}

void call_copy_shape(Call *to, const Call *from) {
    Call buffers = *to;
    *to = *from;
    to->dest = buffers.dest;
    to->own_source = buffers.own_source;
    to->clip.capacity = buffers.clip.capacity;
    to->clip.rects =
        array_reserve(buffers.clip.rects, &to->clip.capacity, from->clip.count + 1, sizeof(Rect));
    copy_shape(&to->dest, &from->dest);
    if (!from->same_surface)
        copy_shape(&to->own_source, &from->own_source);
}

void call_copy(Call *to, const Call *from) {
    call_copy_shape(to, from);
    surface_copy(&to->dest, &from->dest);
    if (!from->same_surface)
        surface_copy(&to->own_source, &from->own_source);
    for (size_t i = 0; i < from->clip.count; i++)
        to->clip.rects[i] = from->clip.rects[i];
}

void call_free(Call *call) {
    surface_free(&call->dest);
    surface_free(&call->own_source);
    free(call->clip.rects);
    *call = (Call){0};
}

static void reset_surface(Surface *surface) {
    surface->layout = (Layout){0};
    surface->palette_size = 0;
}

Call *case_add_call(Case *test_case) {
    test_case->calls =
        array_reserve(test_case->calls, &test_case->capacity, test_case->count + 1, sizeof(Call));
    Call *call = &test_case->calls[test_case->count++];
    reset_surface(&call->dest);
    reset_surface(&call->own_source);
    call->clip = (Clip){.rects = call->clip.rects, .capacity = call->clip.capacity};
    call->same_surface = call->always_xlate = call->zero_uniq = false;
    call->repeat = 1;
    call->conditions = (Conditions){0};
    return call;
}

size_t case_area(const Case *test_case) {
    size_t pixels = 0;
    for (size_t i = 0; i < test_case->count; i++)
        pixels += surface_area(&test_case->calls[i].dest) +
                  surface_area(call_source(&test_case->calls[i]));
    return pixels;
}

void case_append(Case *to, const Case *from) {
    for (size_t i = 0; i < from->count; i++)
        call_copy(case_add_call(to), &from->calls[i]);
}

void case_copy(Case *to, const Case *from) {
    to->count = 0;
    case_append(to, from);
}

void case_remove_calls(Case *test_case, size_t first, size_t count) {
    /* Swapping keeps every buffer owned by exactly one slot. */
    for (size_t i = first; i + count < test_case->count; i++) {
        Call removed = test_case->calls[i];
        test_case->calls[i] = test_case->calls[i + count];
        test_case->calls[i + count] = removed;
    }
    test_case->count -= count;
}

void case_free(Case *test_case) {
    for (size_t i = 0; i < test_case->capacity; i++)
        call_free(&test_case->calls[i]);
    free(test_case->calls);
    *test_case = (Case){0};
}
