/* Formats, palettes and pixel values. */
#include "case/pixel.h"
#include "generate/directed.h"

#include "base/memory.h"
#include "generate/parts.h"
#include "generate/random.h"

void build_random(Builder *builder) {
    generate_random(&builder->random, builder->capabilities, &builder->constraints,
                    builder->test_case);
}

void build_pair(Builder *builder) {
    pin_source(builder, next_digit(builder, BLENDCHECK_FORMAT_COUNT));
    pin_dest(builder, next_digit(builder, BLENDCHECK_FORMAT_COUNT));
    Recipe recipe = draw(builder);
    recipe_build(&recipe, builder->test_case);
}

/* 256 pixels: enough to read every source entry, or to land on every destination entry. */
void build_palette(Builder *builder) {
    bool of_source = next_digit(builder, 2);
    PaletteStyle style = (PaletteStyle)next_digit(builder, PALETTE_STYLE_COUNT);
    uint32_t size = 256 - next_digit(builder, 256);
    (of_source ? pin_source : pin_dest)(builder, builder->format);
    Recipe recipe = draw(builder);
    SurfaceRecipe *indexed = of_source ? &recipe.source : &recipe.dest;
    indexed->palette.style = style;
    indexed->palette.size = one_in(&builder->random, 4) ? 0 : size;
    recipe.axes[ACROSS].length = 32;
    recipe.axes[DOWN].length = 8;
    recipe.axes[ACROSS].source_before = recipe.axes[ACROSS].source_after = 0;
    recipe.source.content = CONTENT_DEST_PALETTE;
    bool opaque = one_in(&builder->random, 2);
    if (opaque && !recipe.function.per_pixel_alpha)
        recipe.function.constant_alpha = 255;
    Surface *source = &recipe_build(&recipe, builder->test_case)->own_source;
    for (size_t i = 0; source->palette_size > 0 && i < surface_area(source); i++)
        source->pixels[i] = (uint32_t)(i % source->palette_size);
}

static uint32_t pixel_of_alpha(Choices *random, uint32_t alpha) {
    return premultiply(alpha << 24 | choose_bytes(random, 3));
}

/* Row n has its odd pixel at place n of the run; the last row has none. */
static void build_runs_of(Builder *builder, int32_t length) {
    static const uint32_t alphas[4][4] = {/* the run's, then the odd pixel's */
                                          {255, 254, 0, 127},
                                          {0, 1, 255, 128},
                                          {254, 255, 0, 128},
                                          {1, 0, 255, 128}};
    static const Format dests[] = {BLENDCHECK_A8R8G8B8, BLENDCHECK_X8R8G8B8, BLENDCHECK_R5G6B5,
                                   BLENDCHECK_R8G8B8};

    const uint32_t *kind = alphas[next_digit(builder, 4)];
    uint32_t odd_alpha = kind[1 + next_digit(builder, 3)];
    pin_dest(builder, dests[next_digit(builder, 4)]);
    if (!one_in(&builder->random, 3))
        pin_formula(builder, FORMULA_PER_PIXEL);
    Recipe recipe = draw(builder);
    int32_t lead = one_in(&builder->random, 2) ? 0 : choose_between(&builder->random, 1, 16);
    int32_t trail = one_in(&builder->random, 2) ? 0 : choose_between(&builder->random, 1, 8);
    recipe.axes[ACROSS].length = lead + length + trail;
    recipe.axes[DOWN] = (Axis){.length = length + 1};
    recipe.source.content = recipe.dest.content = CONTENT_NOISE;
    const Call *call = recipe_build(&recipe, builder->test_case);
    for (int32_t y = 0; y <= length; y++) {
        uint32_t *run = surface_at(&call->own_source, call->source_rect.left + lead, y);
        for (int32_t i = 0; i < length; i++)
            run[i] = pixel_of_alpha(&builder->random, i == y ? odd_alpha : kind[0]);
    }
}

void build_runs(Builder *builder) {
    build_runs_of(builder, 1 + (int32_t)next_digit(builder, RUN_LENGTHS));
}

void build_long_runs(Builder *builder) {
    static const int32_t lengths[] = {129, 257};
    build_runs_of(builder, lengths[next_digit(builder, COUNT_OF(lengths))]);
}

/* Pixels whose channels each run through all their values: in colour, and then in grey. */
typedef struct {
    uint32_t pixels[2][256];
} Ramps;

static void make_ramps(const Surface *surface, Ramps *ramps) {
    for (uint32_t step = 0; step < 256; step++) {
        const Colour colours[] = {
            word_colour(step | (step + 85) % 256 << 8 | (255 - step) << 16 | (step + 170) << 24),
            word_colour(step * 0x01010101)};
        for (size_t grey = 0; grey < COUNT_OF(colours); grey++)
            ramps->pixels[grey][step] =
                blendcheck_narrow(surface->format, surface_palette(surface), colours[grey]);
    }
}

static uint32_t ramp_within(uint32_t alpha, uint32_t step) {
    uint32_t values = alpha + 1;
    return alpha << 24 | (alpha - step % values) << 16 | (step + values / 3) % values << 8 |
           step % values;
}

/* The extremes, where rounding errors add up, and then any pairing. */
static uint32_t partner_step(Choices *random, uint32_t x, int32_t y) {
    uint32_t any = choose(random, 256);
    return y == 0 ? 255 : y == 1 ? 0 : y == 2 ? x : any;
}

static void paint_values(Choices *random, const Call *call, uint32_t alpha) {
    Ramps of_source, of_dest;
    make_ramps(&call->dest, &of_dest);
    const Formula formula = formula_of(call->function);
    if (formula == FORMULA_CONSTANT)
        make_ramps(&call->own_source, &of_source);
    for (int32_t y = 0; y < call->dest.height; y++) {
        uint32_t *source = surface_at(&call->own_source, 0, y),
                 *dest = surface_at(&call->dest, 0, y);
        bool grey = y % 4 < 3, ramp_in_dest = y >= 4;
        for (uint32_t x = 0; x < 256; x++) {
            uint32_t partner = partner_step(random, x, y % 4);
            if (formula == FORMULA_CONSTANT)
                source[x] = of_source.pixels[grey][ramp_in_dest ? partner : x];
            else if (formula == FORMULA_PER_PIXEL)
                source[x] = ramp_within(alpha, ramp_in_dest ? partner : x);
            else
                source[x] = y % 4 == 0 ? x * 0x01010101 : ramp_within(x, partner);
            dest[x] = of_dest.pixels[grey][ramp_in_dest ? x : partner];
        }
    }
}

/* Every pair of any two inputs of a formula, in 256 columns for each of 256 alphas. */
void build_values(Builder *builder) {
    uint32_t alpha = next_digit(builder, 256);
    Formula formula = (Formula)next_digit(builder, FORMULA_COUNT);
    pin_formula(builder, formula);
    pin_dest(builder, builder->format);
    builder->constraints.source_formats =
        BLENDCHECK_FORMAT_BIT(builder->format) | BLENDCHECK_FORMAT_BIT(BLENDCHECK_A8R8G8B8);
    Recipe recipe = draw(builder);
    recipe.axes[ACROSS] = (Axis){.length = 256};
    recipe.axes[DOWN] = (Axis){.length = formula == FORMULA_COMBINED ? 4 : 8};
    recipe.function.constant_alpha = (uint8_t)(formula == FORMULA_PER_PIXEL ? 255 : alpha);
    recipe.source.content = recipe.dest.content = CONTENT_SOLID;
    const Call *call = recipe_build(&recipe, builder->test_case);
    paint_values(&builder->random, call, alpha);
}

/* Past the point where a 16-bit count of calls wraps. */
void build_endurance(Builder *builder) {
    builder->constraints.formulas =
        next_digit(builder, 2) ? PER_PIXEL_FORMULAS : 1U << FORMULA_CONSTANT;
    builder->constraints.dest_formats = builder->constraints.source_formats =
        BLENDCHECK_FORMAT_BIT(BLENDCHECK_A8R8G8B8) | BLENDCHECK_FORMAT_BIT(BLENDCHECK_X8R8G8B8);
    Recipe recipe = draw(builder);
    recipe.axes[ACROSS] = (Axis){.length = 3};
    recipe.axes[DOWN] = (Axis){.length = 1};
    recipe.source.content = CONTENT_COORDINATES;
    recipe.dest.content = CONTENT_NOISE;
    recipe.function.constant_alpha |= 0x80;
    recipe_build(&recipe, builder->test_case)->repeat = 66000;
}
