/* A case is plain data: one call to AlphaBlend, or a few in a row. */
#ifndef CASE_CASE_H
#define CASE_CASE_H

#include "base/error.h"
#include "reference/format_table.h"

enum {
    SURFACE_SIDE_LIMIT = 1 << 17,
    SURFACE_PIXEL_LIMIT = 1 << 26,
    SURFACE_BYTE_LIMIT = 1 << 29,
    PADDING_LIMIT = 1 << 20, /* more makes a surface sparse */
    SPARSE_ROW_LIMIT = 1024,
    REPEAT_LIMIT = 1 << 24,
    PALETTE_LIMIT = 256,
    PIXEL_SLACK = 16 /* words past the last pixel, which vector code may load and ignore */
};

typedef BlendcheckRect Rect;
typedef BlendcheckFormat Format;
typedef BlendcheckColour Colour;

typedef struct {
    bool bottom_up;
    bool guard_before; /* which end of the buffer touches a guard page */
    bool device;       /* device-managed */
    bool primary;      /* and a corner of a whole driver's screen: top left if guard_before */
    uint32_t padding;  /* bytes after each row, beyond the rounding to 4; a multiple of 4 */
} Layout;

typedef struct {
    Format format;
    int32_t width, height;
    Layout layout;
    uint32_t *pixels; /* a word for each, top row first */
    size_t capacity;
    uint32_t *palette; /* room for PALETTE_LIMIT entries, or NULL */
    uint32_t palette_size;
} Surface;

/* The least iDComplexity that the call is given. */
typedef enum { COMPLEXITY_TRIVIAL, COMPLEXITY_RECT, COMPLEXITY_COMPLEX } Complexity;

/* The freedoms that GDI has in presenting one region. */
typedef struct {
    Complexity complexity;
    bool trimmed;       /* the call's rectangles are cut to the destination rectangle */
    bool empty_batches; /* a batch of nothing comes before each real one, and last */
    uint32_t batch;     /* the most rectangles in a batch; 0 fills the buffer */
    uint32_t any_order; /* the CD_ direction that CD_ANY gets */
    bool uncut_bounds;  /* never in a case: the judge sets it to make the call that is in doubt */
} ClipManner;

typedef struct {
    bool present; /* without a clip the call is DC_TRIVIAL, even if it overhangs */
    ClipManner manner;
    Rect *rects;
    size_t count, capacity;
} Clip;

/* What is done to a valid call, as it is made, so that it should be refused. */
typedef enum {
    FLAW_NONE,
    FLAW_SOURCE_PAST_LEFT,
    FLAW_SOURCE_PAST_TOP,
    FLAW_SOURCE_PAST_RIGHT,
    FLAW_SOURCE_PAST_BOTTOM,
    FLAW_SOURCE_OUTSIDE,
    FLAW_DEST_NEGATIVE_WIDTH,
    FLAW_DEST_NEGATIVE_HEIGHT,
    FLAW_SOURCE_NEGATIVE_WIDTH,
    FLAW_SOURCE_NEGATIVE_HEIGHT,
    FLAW_OVERLAP,
    FLAW_NO_ALPHA,
    FLAW_COUNT
} Flaw;

typedef enum {
    THREADS_ONE,
    THREADS_APART,  /* a second makes a like call on bitmaps of its own */
    THREADS_BESIDE, /* two blend half of the rectangle each */
    THREADS_COUNT
} Threads;

/* How a call is made, beyond its arguments. Zero is the ordinary way. */
typedef struct {
    uint32_t mode_width, mode_height; /* of a whole driver; 0 for the smallest that will do */
    uint32_t failed_allocation;       /* which of the call's is refused, counting from 1 */
    bool fails_in_create; /* those are counted as its surfaces are created, not in the blend */
    Flaw flaw;
    Threads threads;
    bool null_clip; /* it is made again with NULL in place of its DC_TRIVIAL clip */
    bool chain;     /* a blend back to the source and another forth follow, with no transfer */
} Conditions;

typedef struct {
    Surface dest;
    Surface own_source; /* unused when same_surface; read it through call_source() */
    bool same_surface;
    Rect dest_rect, source_rect;
    BlendcheckFunction function;
    Clip clip;
    bool always_xlate; /* an XLATEOBJ even where NULL is allowed */
    bool zero_uniq;    /* every iUniq is 0 */
    uint32_t repeat;   /* how many times the call is made, on fresh pixels each time */
    Conditions conditions;
} Call;

/* Zero is an empty case. Buffers are kept for the next case that is built in it. */
typedef struct {
    Call *calls;
    size_t count, capacity;
} Case;

typedef enum { FORMULA_CONSTANT, FORMULA_PER_PIXEL, FORMULA_COMBINED, FORMULA_COUNT } Formula;

const char *formula_name(Formula formula);

static inline Formula formula_of(BlendcheckFunction function) {
    if (!function.per_pixel_alpha)
        return FORMULA_CONSTANT;
    return function.constant_alpha == 255 ? FORMULA_PER_PIXEL : FORMULA_COMBINED;
}

/* Keeps the entries that there are. */
void surface_resize_palette(Surface *surface, uint32_t size);

void surface_copy(Surface *to, const Surface *from);
void surface_free(Surface *surface);

static inline Rect surface_bounds(const Surface *surface) {
    return (Rect){0, 0, surface->width, surface->height};
}

static inline size_t surface_area(const Surface *surface) {
    return (size_t)surface->width * (size_t)surface->height;
}

/* For surface_resize. */
void surface_grow(Surface *surface);

/* Leaves the pixels undefined. */
static inline void surface_resize(Surface *surface, int32_t width, int32_t height) {
    surface->width = width;
    surface->height = height;
    if (!surface->pixels || surface_area(surface) + PIXEL_SLACK > surface->capacity)
        surface_grow(surface);
}

static inline uint32_t *surface_at(const Surface *surface, int32_t x, int32_t y) {
    return surface->pixels + (size_t)y * (size_t)surface->width + (size_t)x;
}

static inline BlendcheckPalette surface_palette(const Surface *surface) {
    return (BlendcheckPalette){surface->palette, surface->palette_size};
}

static inline Colour surface_colour(const Surface *surface, uint32_t pixel) {
    return blendcheck_widen(surface->format, surface_palette(surface), pixel);
}

/* Bytes from one row to the next, once staged. */
static inline size_t surface_pitch(const Surface *surface) {
    size_t bits = (size_t)surface->width * blendcheck_format_table[surface->format].bits_per_pixel;
    return (bits + 31) / 32 * 4 + surface->layout.padding;
}

static inline uint64_t surface_bytes(const Surface *surface) {
    return surface_pitch(surface) * (uint64_t)surface->height;
}

/* Only the pages of its rows are ever touched. */
static inline bool surface_is_sparse(const Surface *surface) {
    return surface->layout.padding > PADDING_LIMIT;
}

void clip_add(Clip *clip, Rect rect);

static inline const Surface *call_source(const Call *call) {
    return call->same_surface ? &call->dest : &call->own_source;
}

/* Everything but the pixels, palette entries and clip rectangles, for which it makes room. */
void call_copy_shape(Call *to, const Call *from);

void call_copy(Call *to, const Call *from);
void call_free(Call *call);

/* Appends a call with default settings, and no surfaces or rectangles yet. */
Call *case_add_call(Case *test_case);

/* The pixels of all its surfaces. */
size_t case_area(const Case *test_case);

void case_append(Case *to, const Case *from);
void case_copy(Case *to, const Case *from);
void case_remove_calls(Case *test_case, size_t first, size_t count);
void case_free(Case *test_case);

#endif
