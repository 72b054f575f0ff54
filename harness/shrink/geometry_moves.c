/* Moves on the sizes of rectangles and surfaces. */
#include "base/memory.h"
#include "case/geometry.h"
#include "shrink/moves.h"

enum { AMOUNTS = 32, CUTS = 4 * AMOUNTS, SHORT_LENGTHS = 8, UNSTRETCH_LIMIT = 1 << 22 };

/* One end of one axis, and how much to take from it. */
typedef struct {
    bool down, at_end;
    uint32_t step;
} Cut;

typedef struct {
    int64_t first, end;
} Span;

static Cut cut_of(uint32_t variant) {
    Cut cut = {.down = !variant_digit(&variant, 2)};
    cut.at_end = !variant_digit(&variant, 2);
    cut.step = variant;
    return cut;
}

/* All that there is, then falling powers of two, which keep alignments; 0 for nothing to do. */
static int64_t amount_of(Cut cut, int64_t available) {
    int64_t power = (int64_t)1 << (AMOUNTS - 1 - cut.step);
    return cut.step == 0 ? GREATER(available, 0) : power < available ? power : 0;
}

static Span span_of(Rect rect, bool down) {
    return down ? (Span){rect.top, rect.bottom} : (Span){rect.left, rect.right};
}

static int64_t length_of(Span span) {
    return span.end - span.first;
}

static void set_span(Rect *rect, bool down, Span span) {
    *(down ? &rect->top : &rect->left) = (int32_t)span.first;
    *(down ? &rect->bottom : &rect->right) = (int32_t)span.end;
}

static Span end_of(Span span, Cut cut, int64_t amount) {
    return cut.at_end ? (Span){span.end - amount, span.end}
                      : (Span){span.first, span.first + amount};
}

static void trim(Rect *rect, Cut cut, int64_t amount) {
    Span span = span_of(*rect, cut.down);
    set_span(rect, cut.down,
             cut.at_end ? (Span){span.first, span.end - amount}
                        : (Span){span.first + amount, span.end});
}

static int64_t without_gap(int64_t coordinate, Span gap) {
    return coordinate <= gap.first ? coordinate : GREATER(gap.first, coordinate - length_of(gap));
}

static void close_gap(Rect *rect, bool down, Span gap) {
    Span span = span_of(*rect, down);
    set_span(rect, down, (Span){without_gap(span.first, gap), without_gap(span.end, gap)});
}

static void delete_pixels(Surface *surface, bool down, Span gap) {
    uint32_t *kept = surface->pixels;
    for (int32_t y = 0; y < surface->height; y++)
        for (int32_t x = 0; x < surface->width; x++)
            if ((down ? y : x) < gap.first || (down ? y : x) >= gap.end)
                *kept++ = *surface_at(surface, x, y);
    *(down ? &surface->height : &surface->width) -= (int32_t)length_of(gap);
}

/* Takes rows or columns out of a surface, and out of every rectangle on it. */
static void delete_lines(Call *call, bool of_source, bool down, Span gap) {
    delete_pixels(of_source ? &call->own_source : &call->dest, down, gap);
    if (of_source || call->same_surface)
        close_gap(&call->source_rect, down, gap);
    if (of_source)
        return;
    close_gap(&call->dest_rect, down, gap);
    size_t kept = 0;
    for (size_t i = 0; i < call->clip.count; i++) {
        close_gap(&call->clip.rects[i], down, gap);
        if (!blendcheck_rect_is_empty(call->clip.rects[i]))
            call->clip.rects[kept++] = call->clip.rects[i];
    }
    call->clip.count = kept;
}

/* The source lines that go with `amount` lines of the destination rectangle. */
static int64_t in_source(const Call *call, bool down, int64_t amount) {
    return amount * length_of(span_of(call->source_rect, down)) /
           length_of(span_of(call->dest_rect, down));
}

/* Keeps what lies beside the rectangles, such as the end of a buffer or an overhang. */
static bool delete_visible_lines(Call *call, uint32_t variant) {
    Cut cut = cut_of(variant);
    Span visible = span_of(call_reach(call), cut.down);
    int64_t amount = amount_of(cut, length_of(visible) - 1);
    if (amount == 0 || call->same_surface)
        return false;
    Span gap = end_of(visible, cut, amount);
    int64_t first = span_of(call->source_rect, cut.down).first +
                    in_source(call, cut.down, gap.first - span_of(call->dest_rect, cut.down).first);
    delete_lines(call, true, cut.down, (Span){first, first + in_source(call, cut.down, amount)});
    delete_lines(call, false, cut.down, gap);
    return true;
}

/* Keeps every pixel's address. */
static bool trim_rects(Call *call, uint32_t variant) {
    Cut cut = cut_of(variant);
    int64_t amount = amount_of(cut, length_of(span_of(call->dest_rect, cut.down)) - 1);
    trim(&call->source_rect, cut, in_source(call, cut.down, amount));
    trim(&call->dest_rect, cut, amount);
    return amount > 0;
}

static bool delete_margin(Call *call, uint32_t variant) {
    bool of_source = variant_digit(&variant, 2);
    const Surface *surface = call_surface(call, of_source);
    if (!surface)
        return false;
    Cut cut = cut_of(variant);
    Rect in_use = of_source            ? call->source_rect
                  : call->same_surface ? rect_union(call->dest_rect, call->source_rect)
                                       : call->dest_rect;
    Span whole = span_of(surface_bounds(surface), cut.down), used = span_of(in_use, cut.down);
    int64_t margin = cut.at_end ? whole.end - used.end : used.first;
    int64_t amount = amount_of(cut, LESSER(margin, whole.end - 1));
    if (amount > 0)
        delete_lines(call, of_source, cut.down, end_of(whole, cut, amount));
    return amount > 0;
}

/* What lies between two rectangles of one surface, or between the surface and a rectangle that is
 * outside it. */
static bool narrow_gap(Call *call, uint32_t variant) {
    Cut cut = cut_of(variant);
    bool outside = blendcheck_rect_is_empty(call_reach(call));
    if (!outside && !call->same_surface)
        return false;
    Span dest = span_of(call->dest_rect, cut.down);
    Span other = span_of(outside ? surface_bounds(&call->dest) : call->source_rect, cut.down);
    Span gap = cut.at_end ? (Span){other.end, dest.first} : (Span){dest.end, other.first};
    int64_t amount = amount_of(cut, length_of(gap)), shift = cut.at_end ? -amount : amount;
    if (outside)
        set_span(&call->dest_rect, cut.down, (Span){dest.first + shift, dest.end + shift});
    else if (amount > 0)
        delete_lines(call, false, cut.down, end_of(gap, cut, amount));
    return amount > 0;
}

static bool is_stretched_along(const Call *call, bool down) {
    return length_of(span_of(call->dest_rect, down)) != length_of(span_of(call->source_rect, down));
}

static bool unstretch(Call *call, uint32_t variant) {
    (void)variant;
    Rect dest = call->dest_rect;
    if (!call_is_stretched(call) || call->same_surface || rect_area(dest) > UNSTRETCH_LIMIT)
        return false;
    Surface sampled = {0};
    surface_resize(&sampled, dest.right - dest.left, dest.bottom - dest.top);
    for (int32_t y = 0; y < sampled.height; y++)
        for (int32_t x = 0; x < sampled.width; x++) {
            Point from = call_sample(call, (Point){dest.left + x, dest.top + y});
            *surface_at(&sampled, x, y) = *surface_at(&call->own_source, from.x, from.y);
        }
    surface_resize(&call->own_source, sampled.width, sampled.height);
    for (size_t i = 0; i < surface_area(&sampled); i++)
        call->own_source.pixels[i] = sampled.pixels[i];
    call->source_rect = surface_bounds(&sampled);
    surface_free(&sampled);
    return true;
}

static bool trim_one_stretched_rect(Call *call, uint32_t variant) {
    Rect *rect = variant_digit(&variant, 2) ? &call->source_rect : &call->dest_rect;
    Cut cut = cut_of(variant);
    int64_t amount = amount_of(cut, length_of(span_of(*rect, cut.down)) - 1);
    if (amount == 0 || !is_stretched_along(call, cut.down))
        return false;
    trim(rect, cut, amount);
    return true;
}

/* A fault of one ratio is seldom reached by small steps from another. */
static bool shorten_stretch(Call *call, uint32_t variant) {
    Cut cut = cut_of(variant_digit(&variant, 4));
    int64_t source_excess = length_of(span_of(call->source_rect, cut.down)) - 1 -
                            variant_digit(&variant, SHORT_LENGTHS);
    int64_t dest_excess = length_of(span_of(call->dest_rect, cut.down)) - 1 - variant;
    if (!is_stretched_along(call, cut.down) || source_excess <= 0 || dest_excess <= 0)
        return false;
    trim(&call->source_rect, cut, source_excess);
    trim(&call->dest_rect, cut, dest_excess);
    return true;
}

const Move geometry_moves[] = {{unstretch, 1},
                               {delete_visible_lines, CUTS},
                               {trim_rects, CUTS},
                               {delete_margin, 2 * CUTS},
                               {narrow_gap, CUTS},
                               {trim_one_stretched_rect, 2 * CUTS},
                               {shorten_stretch, 4 * SHORT_LENGTHS *SHORT_LENGTHS},
                               {0}};
