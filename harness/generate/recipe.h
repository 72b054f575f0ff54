/* A recipe is a call in a few numbers. The random generator draws one; a directed test draws one
 * and then sets what it is about, so that everything else still varies. */
#ifndef GENERATE_RECIPE_H
#define GENERATE_RECIPE_H

#include "case/capabilities.h"
#include "generate/choices.h"

enum { ACROSS, DOWN, AXIS_COUNT };

typedef struct {
    int32_t length;        /* of the destination rectangle */
    int32_t before, after; /* surface beside it; negative for an overhang */
    int32_t displaced;     /* moves the rectangle without changing the surface */
    int32_t source_length; /* 0 for the same as `length` */
    int32_t source_before, source_after;
} Axis;

static inline int32_t source_length_of(const Axis *axis) {
    return axis->source_length ? axis->source_length : axis->length;
}

typedef enum {
    CONTENT_NOISE,
    CONTENT_EDGES,       /* channels at and near 0, 128 and 255 */
    CONTENT_RUNS,        /* of opaque, transparent and nearly so pixels */
    CONTENT_SOLID,       /* with an odd pixel now and then */
    CONTENT_FEW,         /* a few well-known colours, the same on both surfaces */
    CONTENT_COORDINATES, /* opaque, and far from every pixel nearby */
    CONTENT_GREY,
    CONTENT_DEST_PALETTE, /* each entry of the destination's palette in turn */
    CONTENT_COUNT
} Content;

typedef enum {
    PALETTE_RANDOM,
    PALETTE_GREY,
    PALETTE_DUPLICATED,
    PALETTE_CLOSE,
    PALETTE_CUBE,
    PALETTE_STYLE_COUNT
} PaletteStyle;

typedef struct {
    PaletteStyle style;
    uint32_t size; /* wrapped to what the format can index; 0 for all of it */
    uint32_t seed;
    uint32_t tweak; /* if not 0, chooses one entry to change */
} PaletteRecipe;

typedef struct {
    Format format;
    Layout layout;
    PaletteRecipe palette;
    Content content;
    uint32_t seed;
    uint32_t tweak; /* if not 0, chooses one pixel to change */
    bool quick;     /* its pixels come from choices_quick */
} SurfaceRecipe;

typedef enum {
    CLIP_NONE,
    CLIP_SURFACE,
    CLIP_RECT,
    CLIP_FEW,
    CLIP_MANY,
    CLIP_HOLE,
    CLIP_AWAY,
    CLIP_COUNTED, /* exactly `count` small rectangles, if they fit */
    CLIP_STYLE_COUNT
} ClipStyle;

typedef struct {
    ClipStyle style;
    ClipManner manner;
    uint32_t seed, count;
    bool may_be_loose; /* see call_has_loose_bounds */
} ClipRecipe;

typedef struct {
    Axis axes[AXIS_COUNT];
    SurfaceRecipe dest, source;
    BlendcheckFunction function;
    ClipRecipe clip;
    bool same_surface;
    unsigned source_side; /* within one surface: left, right, above or below */
    bool colour_above_alpha, always_xlate, zero_uniq;
    Conditions conditions;
} Recipe;

typedef enum {
    WITH_STRETCH = 1 << 0,
    WITH_CLIP = 1 << 1,
    WITH_OVERHANG = 1 << 2,
    WITH_DISPLACEMENT = 1 << 3,
    WITH_SAME_SURFACE = 1 << 4,
    WITH_COLOUR_ABOVE_ALPHA = 1 << 5,
    WITH_DEVICE_DEST = 1 << 6,
    WITH_DEVICE_SOURCE = 1 << 7,
    WITH_SEQUENCE = 1 << 8,
    WITH_LARGE = 1 << 9, /* rectangles past 16x16, and now and then far past */
    WITH_ALL = (1 << 10) - 1,

    /* In doubt, and so kept out of the ordinary tests. */
    WITH_LOOSE_BOUNDS = 1 << 10
} Feature;

/* What a draw must and may have. Within that, it keeps to what the candidate takes. */
typedef struct {
    unsigned always, sometimes;            /* Features */
    uint32_t dest_formats, source_formats; /* 0 for any */
    uint32_t formulas;                     /* a bit for each Formula; 0 for any */
    bool often_tiny;    /* without WITH_LARGE: a side of 8 or 4 is as likely a limit as 16 */
                        /* For a whole driver. */
    uint32_t mode_pick; /* calls with the same one are in the same mode, where they can be */
    const Mode *mode;   /* if not NULL, the only one */
} Constraints;

#define PER_PIXEL_FORMULAS (1U << FORMULA_PER_PIXEL | 1U << FORMULA_COMBINED)

/* Unless the stream is a quick one, it always makes the same choices in the same order. */
void recipe_draw(Choices *choices, const Capabilities *capabilities, const Constraints *constraints,
                 Recipe *recipe);

/* Chooses whether a feature is present, at odds of one in `odds` unless the constraints settle it.
 */
static inline bool constraints_choose(Choices *choices, const Constraints *constraints,
                                      Feature feature, uint32_t odds) {
    unsigned drawn = -(unsigned)one_in(choices, odds);
    return (constraints->always | (constraints->sometimes & drawn)) & feature;
}

/* The geometry part of recipe_draw. */
void recipe_draw_axes(Choices *choices, const Constraints *constraints, Axis axes[AXIS_COUNT]);

/* Appends the call to the case. */
Call *recipe_build(const Recipe *recipe, Case *test_case);

#endif
