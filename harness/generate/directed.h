/* The directed tests. Each builds case number `index`, whose digits walk through what the test is
 * about; the seed varies the rest. catalogue.c names them and says how many cases they have. */
#ifndef GENERATE_DIRECTED_H
#define GENERATE_DIRECTED_H

#include "generate/recipe.h"

typedef struct {
    Choices random;
    uint64_t index;
    Constraints constraints;
    Format format; /* for a test that exists once for each format */
    const Capabilities *capabilities;
    Case *test_case;
} Builder;

/* Takes the lowest digit of the index, in base `count`. */
static inline uint32_t next_digit(Builder *builder, uint32_t count) {
    uint32_t digit = (uint32_t)(builder->index % count);
    builder->index /= count;
    return digit;
}

static inline Recipe draw(Builder *builder) {
    Recipe recipe;
    recipe_draw(&builder->random, builder->capabilities, &builder->constraints, &recipe);
    return recipe;
}

static inline void pin_dest(Builder *builder, uint32_t format) {
    builder->constraints.dest_formats = BLENDCHECK_FORMAT_BIT(format);
}

static inline void pin_source(Builder *builder, uint32_t format) {
    builder->constraints.source_formats = BLENDCHECK_FORMAT_BIT(format);
}

static inline void pin_formula(Builder *builder, uint32_t formula) {
    builder->constraints.formulas = 1U << formula;
}

/* Long palettes make a large call slow in any driver, and other tests cover them. */
static inline void shorten_palette(Recipe *recipe) {
    recipe->dest.palette.size = 2 + recipe->dest.palette.size % 7;
}

enum {
    SPAN_WIDTHS = 272,
    SPAN_ALIGNMENTS = 64, /* of a byte in a 64-byte vector; wider pixels have fewer */
    SCREEN_WIDTHS = 14,
    RUN_LENGTHS = 72,
    RATIO_LENGTHS = 32,
    EXTREME_LENGTHS = 9,
    MOST_COUNTED_RECTS = 600,
    CASES_OF_A_MODE = 32
};

uint64_t span_case_count(Format format);

void build_random(Builder *builder);

void build_span(Builder *builder);
void build_span_edge(Builder *builder);
void build_span_source(Builder *builder);
void build_span_wide(Builder *builder);
void build_span_screen(Builder *builder);
void build_span_tall(Builder *builder);
void build_stride(Builder *builder);

void build_pair(Builder *builder);
void build_palette(Builder *builder);
void build_runs(Builder *builder);
void build_long_runs(Builder *builder);
void build_values(Builder *builder);
void build_endurance(Builder *builder);

void build_clip_count(Builder *builder);
void build_clip_away(Builder *builder);
void build_loose_bounds(Builder *builder);
void build_overhang(Builder *builder);
void build_stretch_ratio(Builder *builder);
void build_stretch_multiple(Builder *builder);
void build_stretch_extreme(Builder *builder);
void build_far(Builder *builder);
void build_long(Builder *builder);
void build_block(Builder *builder);
void build_frame(Builder *builder);

void build_mode(Builder *builder);
void build_chain(Builder *builder);
void build_failed_allocation(Builder *builder);
void build_threads_apart(Builder *builder);
void build_threads_beside(Builder *builder);
void build_null_clip(Builder *builder);
void build_refusal(Builder *builder);
void build_far_coordinate(Builder *builder);
void build_huge_surface(Builder *builder);

#endif
