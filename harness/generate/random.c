#include "generate/random.h"

#include "base/memory.h"
#include "case/conditions.h"
#include "case/geometry.h"
#include "case/pixel.h"

enum { LATER_CALLS = 3, LARGEST_IN_A_SEQUENCE = 1 << 19 };

static const Constraints fuzzer_constraints = {.sometimes = WITH_ALL | WITH_LOOSE_BOUNDS};

/* The next format of the same depth that is in `taken`, so the buffer keeps its size. */
static Format look_alike(Format format, uint32_t taken) {
    Format other = format;
    do
        other = (other + 1) % BLENDCHECK_FORMAT_COUNT;
    while (other != format && (format_depth(other) != format_depth(format) ||
                               !(taken & BLENDCHECK_FORMAT_BIT(other))));
    return other;
}

static void change_format(Recipe *recipe, const Capabilities *capabilities, bool of_source) {
    if (recipe->same_surface)
        return;
    of_source &= !recipe->function.per_pixel_alpha;
    /* A whole driver's own surfaces have the format of its mode. */
    if (capabilities->modes.count > 0 && (of_source ? recipe->source : recipe->dest).layout.device)
        return;
    if (!of_source)
        recipe->dest.format = look_alike(recipe->dest.format, capabilities->dest_formats);
    else
        recipe->source.format = look_alike(recipe->source.format, capabilities->source_formats);
}

/* Moves both rectangles' offsets between the margins, so the surfaces keep their sizes. */
static void swap_margins(Axis *axis, bool of_source) {
    int32_t *before = of_source ? &axis->source_before : &axis->before;
    int32_t *after = of_source ? &axis->source_after : &axis->after;
    int32_t first = *before;
    *before = *after;
    *after = first;
}

static void change_formula(Recipe *recipe, const Capabilities *capabilities, uint32_t seed) {
    BlendcheckFunction function = recipe->function;
    if (seed & 256 && recipe->source.format == BLENDCHECK_A8R8G8B8)
        function.per_pixel_alpha = !function.per_pixel_alpha;
    else
        function.constant_alpha = (uint8_t)(seed >> 1);
    if (capabilities_take_formula(capabilities, formula_of(function)))
        recipe->function = function;
}

/* One thing changes and the addresses stay, which is what a cache with too short a key misses. */
static void vary(Recipe *recipe, const Capabilities *capabilities, uint32_t kind, uint32_t seed) {
    bool of_source = seed & 1;
    SurfaceRecipe *surface = of_source ? &recipe->source : &recipe->dest;
    bool indexed = format_is_indexed(surface->format);
    switch (kind) {
    case 0:
        surface->seed += seed + 1;
        break;
    case 1:
        surface->palette.seed += seed + 1;
        surface->palette.style = (PaletteStyle)(seed / 2 % PALETTE_STYLE_COUNT);
        surface->seed += !indexed;
        break;
    case 2:
        *(indexed ? &surface->palette.tweak : &surface->tweak) += seed + 1;
        break;
    case 3:
        change_format(recipe, capabilities, of_source);
        break;
    case 4:
        change_formula(recipe, capabilities, seed);
        break;
    case 5:
        recipe->clip.seed += seed + 1;
        recipe->clip.count = 1 + (recipe->clip.count + seed) % 600;
        break;
    case 6:
        swap_margins(&recipe->axes[seed / 2 % AXIS_COUNT], of_source);
        break;
    default:
        if (recipe->axes[seed / 2 % AXIS_COUNT].source_length > 1)
            recipe->axes[seed / 2 % AXIS_COUNT].source_length--;
        else
            recipe->source.seed += seed + 1;
    }
}

static uint32_t fit_pixel(const Surface *surface, uint32_t word) {
    word &= format_mask(surface->format);
    return surface->palette_size ? word % surface->palette_size : word;
}

/* What is left of a fuzzer's bytes become source and destination pixels as they are, so that a
 * value seen in a comparison can be written straight into the input. */
static void take_literal_pixels(Choices *choices, Call *call, bool premultiplied) {
    const Surface *source = call_source(call);
    Rect area = call_reach(call);
    for (int32_t y = area.top; y < area.bottom && choices->bytes_left > 0; y++)
        for (int32_t x = area.left; x < area.right && choices->bytes_left > 0; x++) {
            Point from = call_sample(call, (Point){x, y});
            uint32_t word = fit_pixel(source, choose_bytes(choices, 4));
            *surface_at(source, from.x, from.y) =
                premultiplied ? word_clamped_to_alpha(word) : word;
            if (choices->bytes_left > 0)
                *surface_at(&call->dest, x, y) = fit_pixel(&call->dest, choose_bytes(choices, 4));
        }
}

/* A driver searches the destination's palette for each pixel, and a fuzzer that kept a large call
 * with a long one would spend most of its time there. */
static void bound_palette_search(Recipe *recipe) {
    enum { MOST_COMPARISONS = 2048 };
    PaletteRecipe *palette = &recipe->dest.palette;
    int32_t area = recipe->axes[ACROSS].length * recipe->axes[DOWN].length;
    uint32_t affordable = (uint32_t)GREATER(MOST_COMPARISONS / area, 2);
    if ((palette->size ? palette->size : PALETTE_LIMIT) > affordable)
        palette->size = affordable;
}

static void build_call(const Recipe *recipe, const Outline *outline, Case *test_case) {
    Call *call = recipe_build(recipe, test_case);
    if (outline)
        outline_finish_call(outline, recipe, call);
}

/* `outline` may be NULL. */
static void build_calls(Choices *choices, const Capabilities *capabilities,
                        const Constraints *constraints, const Outline *outline, Case *test_case) {
    Recipe recipe;
    recipe_draw(choices, capabilities, constraints, &recipe);
    if (outline)
        outline_shape_recipe(outline, capabilities, &recipe);
    if (choices->from_bytes)
        bound_palette_search(&recipe);
    uint32_t later_calls = 1 + choose(choices, LATER_CALLS);
    if (!constraints_choose(choices, constraints, WITH_SEQUENCE, 16) ||
        (outline && outline_surface_area(outline) > LARGEST_IN_A_SEQUENCE))
        later_calls = 0;
    build_call(&recipe, outline, test_case);
    if (!worth_choosing(choices, later_calls > 0))
        return;
    for (uint32_t i = 0; i < LATER_CALLS; i++) {
        uint32_t kind = choose(choices, 8), seed = choose_bytes(choices, 2);
        if (i < later_calls) {
            vary(&recipe, capabilities, kind, seed);
            build_call(&recipe, outline, test_case);
        }
    }
    take_literal_pixels(choices, &test_case->calls[test_case->count - 1],
                        recipe.function.per_pixel_alpha && !recipe.colour_above_alpha);
}

void generate_random(Choices *choices, const Capabilities *capabilities,
                     const Constraints *constraints, Case *test_case) {
    build_calls(choices, capabilities, constraints, NULL, test_case);
}

/* It is read from the input's end, where it costs the other choices nothing. */
static void take_conditions(const uint8_t *bytes, size_t size, const Capabilities *capabilities,
                            Call *call) {
    enum { SHORTEST = 16 };
    uint8_t kind = size < SHORTEST ? 0 : bytes[size - 1] / 16,
            detail = size ? bytes[size - 1] % 16 : 0;
    Conditions plain = call->conditions;
    if (kind == 10)
        call->conditions.failed_allocation = 1U + (detail < 12 ? detail % 3 : detail - 9U);
    call->conditions.chain = kind == 11 && call->dest.palette_size == 0;
    call->conditions.null_clip = kind == 12;
    if (kind == 13)
        call->conditions.flaw = (Flaw)(detail % FLAW_COUNT);
    if (kind >= 10 && kind <= 13 &&
        !(conditions_check(call, &(Error){""}) && capabilities_take_call(capabilities, call)))
        call->conditions = plain;
}

void generate_from_bytes(const uint8_t *bytes, size_t size, const Capabilities *capabilities,
                         Case *test_case) {
    size = LESSER(size, FUZZ_INPUT_LIMIT);
    Choices choices = choices_from_bytes(bytes, size);
    Outline outline;
    bool outlined = outline_take(&choices, &outline);
    build_calls(&choices, capabilities, &fuzzer_constraints, outlined ? &outline : NULL, test_case);
    case_fit(&capabilities->modes, test_case);
    take_conditions(bytes, size, capabilities, test_case->calls);
}

Recipe recipe_from_bytes(const uint8_t *bytes, size_t size, const Capabilities *capabilities) {
    Choices choices = choices_from_bytes(bytes, size);
    Recipe recipe;
    recipe_draw(&choices, capabilities, &fuzzer_constraints, &recipe);
    return recipe;
}

size_t outline_from_bytes(const uint8_t *bytes, size_t size, const Capabilities *capabilities,
                          Outline *outline) {
    Choices choices = choices_from_bytes(bytes, size);
    if (outline_take(&choices, outline))
        return sizeof *outline;
    Recipe recipe = recipe_from_bytes(bytes, size, capabilities);
    *outline = (Outline){.axes = {recipe.axes[ACROSS], recipe.axes[DOWN]}};
    outline_settle(outline);
    return 0;
}

size_t count_recipe_bytes(const Capabilities *capabilities) {
    static const uint8_t zeros[FUZZ_INPUT_LIMIT];
    const size_t of_later_calls = 2 + 3 * (size_t)LATER_CALLS;
    Choices choices = choices_from_bytes(zeros, sizeof zeros);
    Recipe recipe;
    recipe_draw(&choices, capabilities, &fuzzer_constraints, &recipe);
    return sizeof zeros - choices.bytes_left + of_later_calls;
}
