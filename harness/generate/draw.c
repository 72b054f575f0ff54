/* Drawing a recipe's formats, formula, content and clip. */
#include "base/vector.h"
#include "case/pixel.h"
#include "generate/placement.h"

/* The member of `set`, of formats or formulas, that `pick` lands on, counting round. */
static unsigned member(uint32_t set, uint32_t pick) {
    _Static_assert(BLENDCHECK_FORMAT_COUNT <= 16, "a set is taken as two bytes");
    pick %= (uint32_t)__builtin_popcount(set);
    uint32_t in_low = (uint32_t)__builtin_popcount(set & 255), is_high = pick >= in_low;
    /* With no loop: a byte for each bit, and then in each the count of members up to it. */
    const uint64_t ones = 0x0101010101010101;
    uint64_t spread = (set >> 8 * is_high & 255) * ones & 0x8040201008040201;
    uint64_t counts = ((spread + 127 * ones) >> 7 & ones) * ones;
    uint64_t past = (counts + (127 - (pick - in_low * is_high)) * ones) & ones << 7;
    return 8 * is_high + (unsigned)__builtin_ctzll(past) / 8;
}

/* `preferred` narrows `set` unless that would leave nothing. */
static uint32_t narrowed(uint32_t set, uint32_t preferred) {
    return set & preferred ? set & preferred : set;
}

static uint32_t permitted(uint32_t wanted, uint32_t all, uint32_t taken) {
    return narrowed(wanted ? wanted : all, taken);
}

static BlendcheckFunction draw_function(Choices *choices, const Capabilities *capabilities,
                                        const Constraints *constraints, uint32_t sources) {
    static const uint8_t edges[] = {255, 0, 1, 2, 127, 128, 128, 129, 253, 254, 255, 255};
    uint32_t formulas = permitted(constraints->formulas, (1U << FORMULA_COUNT) - 1,
                                  capabilities_formulas(capabilities));
    if (!(sources & BLENDCHECK_FORMAT_BIT(BLENDCHECK_A8R8G8B8)))
        formulas = narrowed(formulas, 1U << FORMULA_CONSTANT);
    /* The constant formula takes every source format, so it gets the largest share. */
    if (one_in(choices, 4))
        formulas = narrowed(formulas, 1U << FORMULA_CONSTANT);
    Formula formula = (Formula)member(formulas, choose(choices, 6));
    uint8_t alpha = (uint8_t)choose(choices, 256);
    uint8_t edge = CHOOSE_FROM(choices, edges);
    alpha ^= (uint8_t)((alpha ^ edge) * one_in(choices, 3));
    alpha |= (uint8_t)(255 * (formula == FORMULA_PER_PIXEL));
    alpha -= (formula == FORMULA_COMBINED) & (alpha == 255);
    return (BlendcheckFunction){alpha, formula != FORMULA_CONSTANT};
}

/* Drivers have fast paths, and so faults, for the common formats and for equal ones. */
static void draw_formats(Choices *choices, const Capabilities *capabilities,
                         const Constraints *constraints, Recipe *recipe) {
    const uint32_t bgra =
        BLENDCHECK_FORMAT_BIT(BLENDCHECK_A8R8G8B8) | BLENDCHECK_FORMAT_BIT(BLENDCHECK_X8R8G8B8);
    const uint32_t common =
        bgra | BLENDCHECK_FORMAT_BIT(BLENDCHECK_R8G8B8) | BLENDCHECK_FORMAT_BIT(BLENDCHECK_R5G6B5);
    uint32_t dests =
        permitted(constraints->dest_formats, BLENDCHECK_ALL_FORMATS, capabilities->dest_formats);
    uint32_t sources = permitted(constraints->source_formats, BLENDCHECK_ALL_FORMATS,
                                 capabilities->source_formats);
    recipe->function = draw_function(choices, capabilities, constraints, sources);
    if (recipe->function.per_pixel_alpha)
        sources = BLENDCHECK_FORMAT_BIT(BLENDCHECK_A8R8G8B8);
    if (recipe->same_surface)
        dests = narrowed(dests, sources);

    const uint32_t dest_biases[] = {dests, dests, common, bgra};
    dests = narrowed(dests, CHOOSE_FROM(choices, dest_biases));
    recipe->dest.format = (Format)member(dests, choose(choices, 240));
    uint32_t equal = BLENDCHECK_FORMAT_BIT(recipe->dest.format);
    const uint32_t source_biases[] = {sources, sources, sources, equal, equal, bgra};
    uint32_t bias = CHOOSE_FROM(choices, source_biases);
    sources = narrowed(sources, recipe->same_surface ? equal : bias);
    recipe->source.format = (Format)member(sources, choose(choices, 240));
    recipe->same_surface &= recipe->source.format == recipe->dest.format;
}

static void draw_surface(Choices *choices, const Capabilities *capabilities, bool needs_palette,
                         SurfaceRecipe *surface) {
    static const uint32_t paddings[] = {0, 0, 0, 0, 0, 4, 4, 8, 12, 28, 60, 64};
    static const Content contents[] = {
        CONTENT_NOISE, CONTENT_NOISE, CONTENT_NOISE,       CONTENT_NOISE,
        CONTENT_EDGES, CONTENT_EDGES, CONTENT_RUNS,        CONTENT_RUNS,
        CONTENT_RUNS,  CONTENT_SOLID, CONTENT_FEW,         CONTENT_FEW,
        CONTENT_GREY,  CONTENT_NOISE, CONTENT_COORDINATES, CONTENT_DEST_PALETTE};
    surface->layout.bottom_up =
        one_in(choices, 2) & !(capabilities->declined & BLENDCHECK_BOTTOM_UP);
    surface->layout.guard_before = one_in(choices, 2);
    surface->layout.padding = CHOOSE_FROM(choices, paddings);
    surface->content = CHOOSE_FROM(choices, contents);
    surface->seed = choose_bytes(choices, 4);
    surface->quick = choices->quick;
    if (!worth_choosing(choices, needs_palette))
        return;
    surface->palette.style = (PaletteStyle)choose(choices, PALETTE_STYLE_COUNT);
    uint32_t size = 1 + choose(choices, 256);
    const uint32_t sizes[] = {0, size, 1 + size % 16, 2 + size % 8};
    surface->palette.size = CHOOSE_FROM(choices, sizes);
    surface->palette.seed = choose_bytes(choices, 4);
}

static void relate_palettes(Choices *choices, Recipe *recipe) {
    enum { UNRELATED, EQUAL, NEARLY_EQUAL, OTHER_SIZE };
    static const int relations[] = {UNRELATED, UNRELATED, UNRELATED,    UNRELATED,
                                    EQUAL,     EQUAL,     NEARLY_EQUAL, OTHER_SIZE};
    int relation = CHOOSE_FROM(choices, relations);
    PaletteRecipe own = recipe->source.palette;
    if (relation != UNRELATED)
        recipe->source.palette = recipe->dest.palette;
    if (relation == NEARLY_EQUAL)
        recipe->source.palette.tweak = own.seed | 1;
    if (relation == OTHER_SIZE)
        recipe->source.palette.size = own.size;
}

static void draw_surfaces(Choices *choices, const Capabilities *capabilities, Recipe *recipe) {
    /* A whole driver's screen may yet take the place of either. */
    uint32_t formats =
        BLENDCHECK_FORMAT_BIT(recipe->dest.format) | BLENDCHECK_FORMAT_BIT(recipe->source.format);
    bool has_palette = (formats & BLENDCHECK_INDEXED_FORMATS) || capabilities->modes.count > 0;
    draw_surface(choices, capabilities, has_palette, &recipe->dest);
    draw_surface(choices, capabilities, has_palette, &recipe->source);
    if (worth_choosing(choices, has_palette))
        relate_palettes(choices, recipe);
    if (one_in(choices, 16))
        recipe->source.content = recipe->dest.content = CONTENT_FEW;
}

static void draw_clip(Choices *choices, const Constraints *constraints, ClipRecipe *clip) {
    static const ClipStyle styles[] = {CLIP_RECT,    CLIP_RECT, CLIP_RECT, CLIP_FEW,
                                       CLIP_FEW,     CLIP_FEW,  CLIP_MANY, CLIP_MANY,
                                       CLIP_COUNTED, CLIP_HOLE, CLIP_AWAY, CLIP_SURFACE};
    static const Complexity complexities[] = {COMPLEXITY_TRIVIAL, COMPLEXITY_TRIVIAL,
                                              COMPLEXITY_RECT, COMPLEXITY_COMPLEX};
    static const uint32_t batches[] = {0, 0, 0, 0, 1, 2, 3, 7};
    ClipStyle style = CHOOSE_FROM(choices, styles);
    clip->style = constraints_choose(choices, constraints, WITH_CLIP, 3) ? style : CLIP_NONE;
    clip->manner.complexity = CHOOSE_FROM(choices, complexities);
    clip->manner.trimmed = one_in(choices, 2);
    clip->manner.empty_batches = one_in(choices, 4);
    clip->manner.batch = CHOOSE_FROM(choices, batches);
    clip->manner.any_order = choose(choices, 4);
    clip->seed = choose_bytes(choices, 2);
    clip->count = 1 + choose_bytes(choices, 2) % 600;
    clip->may_be_loose = (constraints->always | constraints->sometimes) & WITH_LOOSE_BOUNDS;
}

static void keep_within(const Capabilities *capabilities, Constraints *constraints) {
    if (capabilities->declined & BLENDCHECK_STRETCH)
        constraints->sometimes &= ~(unsigned)WITH_STRETCH;
    if (capabilities->declined & BLENDCHECK_SAME_SURFACE)
        constraints->sometimes &= ~(unsigned)WITH_SAME_SURFACE;
    if (!capabilities->device)
        constraints->sometimes &= ~(unsigned)(WITH_DEVICE_DEST | WITH_DEVICE_SOURCE);
}

static void draw_recipe(Choices *choices, const Capabilities *capabilities,
                        const Constraints *constraints, Recipe *recipe) {
    recipe->same_surface = constraints_choose(choices, constraints, WITH_SAME_SURFACE, 16);
    recipe->source_side = choose(choices, 4);
    draw_formats(choices, capabilities, constraints, recipe);
    /* A quick stream branches, so that the processor can work on both at once. */
    Choices for_axes = choices->quick ? choices_quick(random_skip(choices, 1)) : *choices;
    recipe_draw_axes(&for_axes, constraints, recipe->axes);
    if (!choices->quick)
        *choices = choices->from_bytes ? for_axes : (Choices){.state = for_axes.state};
    draw_clip(choices, constraints, &recipe->clip);
    /* Half of the overhangs that would be DC_TRIVIAL come as GDI usually sends them. */
    const Axis *x = &recipe->axes[ACROSS], *y = &recipe->axes[DOWN];
    bool overhangs =
        (x->before | x->after | y->before | y->after) < 0 || x->displaced || y->displaced;
    if (one_in(choices, 2) & overhangs & (recipe->clip.style == CLIP_NONE))
        recipe->clip.style = CLIP_SURFACE;
    draw_surfaces(choices, capabilities, recipe);
    recipe->dest.layout.device = constraints_choose(choices, constraints, WITH_DEVICE_DEST, 4);
    recipe->source.layout.device = constraints_choose(choices, constraints, WITH_DEVICE_SOURCE, 4);
    recipe->colour_above_alpha =
        constraints_choose(choices, constraints, WITH_COLOUR_ABOVE_ALPHA, 32);
    recipe->always_xlate = one_in(choices, 2);
    recipe->zero_uniq = one_in(choices, 4);
}

VECTORISED void recipe_draw(Choices *choices, const Capabilities *capabilities,
                            const Constraints *constraints, Recipe *recipe) {
    *recipe = (Recipe){0};
    Constraints possible = *constraints;
    keep_within(capabilities, &possible);
    const Modes *modes = &capabilities->modes;
    const Mode *mode = modes->count > 0 ? placement_narrow(choices, modes, &possible) : NULL;
    DRAW_BY_KIND(choices, draw_recipe(choices, capabilities, &possible, recipe));
    if (mode)
        placement_finish(choices, mode, possible, recipe);
}
