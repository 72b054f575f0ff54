/* That the quick generators of choices and pixels leave nothing out. */
#include "samples.h"
#include "suites.h"

#include "generate/case_queue.h"
#include "generate/parts.h"

#include <math.h>

static Surface surface;

/* Whether chi-squared is within six standard deviations of what chance gives. */
static bool is_even(const uint32_t *counts, size_t cells, size_t samples) {
    double expected = (double)samples / (double)cells, sum = 0;
    for (size_t i = 0; i < cells; i++)
        sum += (counts[i] - expected) * (counts[i] - expected) / expected;
    return fabs(sum - (double)cells) < 6 * sqrt(2.0 * (double)cells);
}

static void choices_of_one_case_are_independent(void) {
    enum { SEEDS = 20000, CHOICES = 100 };
    static uint8_t made[CHOICES][SEEDS];
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        Choices choices = choices_quick(seed);
        for (size_t i = 0; i < CHOICES; i++)
            made[i][seed] = choose(&choices, 16);
    }
    unsigned uneven = 0;
    for (size_t second = 1; second < CHOICES; second++)
        for (size_t third = second + 1; third < CHOICES; third++) {
            uint32_t counts[16 * 16 * 16] = {0};
            for (size_t seed = 0; seed < SEEDS; seed++)
                counts[made[0][seed] << 8 | made[second][seed] << 4 | made[third][seed]]++;
            uneven += !is_even(counts, COUNT_OF(counts), SEEDS);
        }
    CU_ASSERT_EQUAL(uneven, 0);
}

static void paint(Surface *canvas, Format format, Content content, uint32_t seed, int32_t width,
                  int32_t height) {
    canvas->format = format;
    surface_resize(canvas, width, height);
    content_build(&(SurfaceRecipe){format, .content = content, .seed = seed, .quick = true},
                  &surface, false, canvas);
}

/* Any two bytes of a source pixel, its neighbour and the destination pixel that it meets. */
static void bytes_of_noise_are_independent(void) {
    enum { SEEDS = 2048, WIDTH = 256, BYTES = 12 };
    static uint32_t counts[BYTES * (BYTES - 1) / 2][256 * 256];
    static Surface source;
    for (uint32_t seed = 0; seed < SEEDS; seed++) {
        paint(&surface, BLENDCHECK_A8R8G8B8, CONTENT_NOISE, seed, 2 * WIDTH, 1);
        paint(&source, BLENDCHECK_A8R8G8B8, CONTENT_NOISE, seed, 2 * WIDTH, 1);
        for (size_t x = 0; x < WIDTH; x++) {
            const uint32_t words[] = {source.pixels[2 * x], source.pixels[2 * x + 1],
                                      surface.pixels[2 * x]};
            uint8_t bytes[BYTES];
            memcpy(bytes, words, sizeof bytes);
            for (size_t one = 0, pair = 0; one < BYTES; one++)
                for (size_t other = 0; other < one; other++)
                    counts[pair++][bytes[one] << 8 | bytes[other]]++;
        }
    }
    for (size_t pair = 0; pair < COUNT_OF(counts); pair++)
        CU_ASSERT(is_even(counts[pair], COUNT_OF(counts[pair]), (size_t)SEEDS * WIDTH));
}

static void a_field_holds_the_top_of_its_colour(void) {
    static Surface wide, cut;
    for (Format format = 0; !format_is_indexed(format); format++) {
        paint(&wide, BLENDCHECK_A8R8G8B8, CONTENT_RUNS, format, 100, 100);
        paint(&cut, format, CONTENT_RUNS, format, 100, 100);
        size_t wrong = 0;
        for (size_t i = 0; i < surface_area(&cut); i++)
            for (Channel c = 0; c < CHANNEL_ALPHA; c++) {
                BlendcheckField field = format_field(format, c);
                wrong += (cut.pixels[i] & field_mask(field)) >> field.shift !=
                         word_byte(wide.pixels[i], c) * 257U >> (16 - field.bits);
            }
        CU_ASSERT_EQUAL(wrong, 0);
    }
}

static void a_pixel_of_coordinates_is_like_none_nearby(void) {
    for (int32_t width = 1; width < 40; width++) {
        paint(&surface, BLENDCHECK_A8R8G8B8, CONTENT_COORDINATES, 0, width, 20);
        size_t alike = 0;
        for (size_t one = 0; one < surface_area(&surface); one++)
            for (size_t other = 0; other < one; other++)
                alike += ((surface.pixels[one] ^ surface.pixels[other]) & 0xFCFCFC) == 0;
        CU_ASSERT_EQUAL(alike, 0);
    }
}

static void every_format_of_any_set_is_drawn_and_no_other(void) {
    Choices choices = choices_from_seed(1);
    unsigned wrong = 0;
    for (uint32_t set = 1; set <= BLENDCHECK_ALL_FORMATS; set++) {
        uint32_t drawn = 0;
        for (int draws = 0; draws < 2000 && (drawn != set || draws < 50); draws++) {
            Recipe recipe;
            recipe_draw(&choices, &CAPABILITIES_PLAIN, &(Constraints){.dest_formats = set},
                        &recipe);
            drawn |= BLENDCHECK_FORMAT_BIT(recipe.dest.format);
        }
        wrong += drawn != set;
    }
    CU_ASSERT_EQUAL(wrong, 0);
}

static bool same_cases(const Case *a, const Case *b) {
    bool same = a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++)
        same = same_pixels(&a->calls[i].dest, &b->calls[i].dest) &&
               same_pixels(call_source(&a->calls[i]), call_source(&b->calls[i])) &&
               a->calls[i].clip.count == b->calls[i].clip.count;
    return same;
}

/* The supervisor rebuilds a failing case from its index alone, in other buffers. */
static void a_case_that_is_built_ahead_is_the_same(void) {
    static CaseQueue queue;
    Plan plan;
    Selection selection = {SUITE_STANDARD, .shard = 1, .shard_count = 3};
    CU_ASSERT_FATAL(plan_make(&plan, &selection, &(Error){""}));
    unsigned unlike = 0;
    for (const Test *test = plan.tests; test < plan.tests + plan.test_count; test++) {
        uint64_t end = LESSER(test->count, 100);
        case_queue_start(&queue, test, 5, &CAPABILITIES_PLAIN, end);
        for (uint64_t position = end / 8; position < end; position++) {
            Case alone = {0};
            test_build_case(test, 5, test_index(test, position), &CAPABILITIES_PLAIN, &alone);
            unlike += !same_cases(&alone, case_queue_take(&queue, position));
            case_free(&alone);
        }
    }
    CU_ASSERT_EQUAL(unlike, 0);
    plan_free(&plan);
}

CU_TestInfo randomness_tests[] = {TEST(choices_of_one_case_are_independent),
                                  TEST(bytes_of_noise_are_independent),
                                  TEST(a_field_holds_the_top_of_its_colour),
                                  TEST(a_pixel_of_coordinates_is_like_none_nearby),
                                  TEST(every_format_of_any_set_is_drawn_and_no_other),
                                  TEST(a_case_that_is_built_ahead_is_the_same),
                                  CU_TEST_INFO_NULL};
