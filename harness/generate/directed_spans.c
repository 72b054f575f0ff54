/* Widths, heights, alignments and strides. */
#include "case/pixel.h"
#include "generate/directed.h"

/* How many pixels it takes to come back to the same place in a vector; a word, below a byte. */
static uint32_t alignments_of(Format format) {
    unsigned depth = format_depth(format);
    return depth == 32 ? 16 : depth == 16 || depth == 4 ? 32 : SPAN_ALIGNMENTS;
}

static uint32_t formulas_of(Format format) {
    return format_is_indexed(format) ? 1 : FORMULA_COUNT;
}

uint64_t span_case_count(Format format) {
    return (uint64_t)SPAN_WIDTHS * alignments_of(format) * formulas_of(format);
}

static Recipe draw_row(Builder *builder, int32_t width) {
    Recipe recipe = draw(builder);
    recipe.axes[ACROSS].length = width;
    recipe.axes[DOWN] = (Axis){.length = 1};
    shorten_palette(&recipe);
    return recipe;
}

void build_span(Builder *builder) {
    int32_t width = 1 + (int32_t)next_digit(builder, SPAN_WIDTHS);
    int32_t offset = (int32_t)next_digit(builder, alignments_of(builder->format));
    if (formulas_of(builder->format) > 1)
        pin_formula(builder, next_digit(builder, FORMULA_COUNT));
    pin_dest(builder, builder->format);
    Recipe recipe = draw_row(builder, width);
    /* A buffer that starts at a guard page has a known alignment. */
    recipe.dest.layout.guard_before = recipe.source.layout.guard_before = true;
    recipe.axes[ACROSS].before = offset;
    recipe.axes[ACROSS].source_before =
        one_in(&builder->random, 4) ? offset : choose_between(&builder->random, 0, 15);
    recipe_build(&recipe, builder->test_case);
}

/* Both rectangles fill their surfaces, so the first byte too many is on a guard page. */
static void press_against_guard(Recipe *recipe, bool guard_before) {
    for (unsigned along = 0; along < AXIS_COUNT; along++)
        recipe->axes[along] = (Axis){.length = recipe->axes[along].length};
    recipe->dest.layout.padding = recipe->source.layout.padding = 0;
    recipe->dest.layout.guard_before = recipe->source.layout.guard_before = guard_before;
}

void build_span_edge(Builder *builder) {
    int32_t width = 1 + (int32_t)next_digit(builder, SPAN_WIDTHS);
    bool guard_before = next_digit(builder, 2);
    pin_formula(builder, next_digit(builder, FORMULA_COUNT));
    pin_dest(builder, next_digit(builder, BLENDCHECK_FORMAT_COUNT));
    Recipe recipe = draw_row(builder, width);
    recipe.axes[DOWN].length = choose_between(&builder->random, 1, 2);
    press_against_guard(&recipe, guard_before);
    recipe_build(&recipe, builder->test_case);
}

void build_span_source(Builder *builder) {
    int32_t width = 1 + (int32_t)next_digit(builder, SPAN_WIDTHS);
    int32_t offset = (int32_t)next_digit(builder, 16);
    pin_source(builder, next_digit(builder, BLENDCHECK_FORMAT_COUNT));
    Recipe recipe = draw_row(builder, width);
    press_against_guard(&recipe, one_in(&builder->random, 2));
    recipe.axes[ACROSS].source_before = offset;
    recipe.axes[ACROSS].before = choose_between(&builder->random, 0, 7);
    recipe_build(&recipe, builder->test_case);
}

/* Every length up to `every`, then those around each multiple of 512, where buffers end. */
static int32_t long_length(Builder *builder, int32_t first, int32_t every) {
    int32_t length = first + (int32_t)next_digit(builder, (uint32_t)(every - first + 1 + 3 * 16));
    int32_t past = length - every - 1;
    return past < 0 ? length : (past / 3 + 1) * 512 + past % 3 - 1;
}

void build_span_wide(Builder *builder) {
    int32_t width = long_length(builder, SPAN_WIDTHS + 1, 1100);
    pin_formula(builder, next_digit(builder, FORMULA_COUNT));
    Recipe recipe = draw_row(builder, width);
    recipe.axes[DOWN].length = choose_between(&builder->random, 1, 2);
    recipe_build(&recipe, builder->test_case);
}

void build_span_screen(Builder *builder) {
    static const int32_t widths[SCREEN_WIDTHS] = {320,  480,  640,  720,  768,  800,  1024,
                                                  1280, 1366, 1600, 1920, 2048, 2560, 3840};
    int32_t width = widths[next_digit(builder, SCREEN_WIDTHS)];
    pin_dest(builder, next_digit(builder, BLENDCHECK_FORMAT_COUNT));
    pin_formula(builder, next_digit(builder, FORMULA_COUNT));
    Recipe recipe = draw_row(builder, width);
    if (next_digit(builder, 2))
        recipe.axes[ACROSS].source_length = CHOOSE_FROM(&builder->random, widths);
    recipe_build(&recipe, builder->test_case);
}

void build_span_tall(Builder *builder) {
    int32_t height = long_length(builder, 1, 300);
    pin_formula(builder, next_digit(builder, FORMULA_COUNT));
    Recipe recipe = draw(builder);
    recipe.axes[ACROSS] = (Axis){.length = recipe.axes[ACROSS].length % (height > 300 ? 2 : 9) + 1};
    recipe.axes[DOWN].length = height;
    shorten_palette(&recipe);
    recipe_build(&recipe, builder->test_case);
}

void build_stride(Builder *builder) {
    static const uint32_t paddings[] = {252, 4096, 32768, 65536};
    uint32_t padding = paddings[next_digit(builder, 4)];
    bool of_source = next_digit(builder, 2);
    pin_dest(builder, next_digit(builder, BLENDCHECK_FORMAT_COUNT));
    Recipe recipe = draw(builder);
    recipe.axes[DOWN].length = 2 + recipe.axes[DOWN].length % 3;
    (of_source ? &recipe.source : &recipe.dest)->layout.padding = padding;
    recipe_build(&recipe, builder->test_case);
}
