/* What the Windows digests leave open, by values worked out from the rules. */
#include "suites.h"

#include "case/pixel.h"

#include <string.h>

static const BlendcheckPalette no_palette;

static uint32_t widened(Format format, uint32_t pixel) {
    return colour_word(blendcheck_widen(format, no_palette, pixel));
}

static uint32_t narrowed(Format format, uint32_t word) {
    return blendcheck_narrow(format, no_palette, word_colour(word));
}

static void fields_widen_by_repeating(void) {
    CU_ASSERT_EQUAL(widened(BLENDCHECK_R5G6B5, 0x8410), 0xFF848284);
    CU_ASSERT_EQUAL(widened(BLENDCHECK_X1R5G5B5, 0xFC01), 0xFFFF0008);
    CU_ASSERT_EQUAL(widened(BLENDCHECK_X4R4G4B4, 0x5A3C), 0xFFAA33CC);
    CU_ASSERT_EQUAL(widened(BLENDCHECK_X14R6G6B6, 0xFFFE0001), 0xFF820004);
    CU_ASSERT_EQUAL(widened(BLENDCHECK_X2R10G10B10, 0x3FF80007), 0xFFFF8001);
    CU_ASSERT_EQUAL(widened(BLENDCHECK_X8B8G8R8, 0x12345678), 0xFF785634);
    CU_ASSERT_EQUAL(widened(BLENDCHECK_X8R8G8B8, 0x12345678), 0x12345678);
}

static void fields_narrow_by_dropping(void) {
    CU_ASSERT_EQUAL(narrowed(BLENDCHECK_R5G6B5, 0xFF87830F), 0x8401);
    CU_ASSERT_EQUAL(narrowed(BLENDCHECK_X1R5G5B5, 0xFFFFFFFF), 0x7FFF);
    CU_ASSERT_EQUAL(narrowed(BLENDCHECK_X2R10G10B10, 0xFFFFFFFF), 0x3FCFF3FC);
    CU_ASSERT_EQUAL(narrowed(BLENDCHECK_X8R8G8B8, 0xFF123456), 0x00123456);
}

static void only_c1_matches_the_colour_itself(void) {
    const BlendcheckPalette palette = {(const uint32_t[]){0x000000, 0x040404}, 2};
    const BlendcheckPalette tied = {(const uint32_t[]){0x030404, 0x050404}, 2};
    CU_ASSERT_EQUAL(blendcheck_narrow(BLENDCHECK_C1, palette, word_colour(0)), 0);
    CU_ASSERT_EQUAL(blendcheck_narrow(BLENDCHECK_C4, palette, word_colour(0)), 1);
    CU_ASSERT_EQUAL(blendcheck_narrow(BLENDCHECK_C8, tied, word_colour(0x070707)), 0);
}

static void a_sum_past_255_saturates(void) {
    Colour result = blendcheck_blend_colour((BlendcheckFunction){255, true},
                                            word_colour(0x10F00000), word_colour(0x00808080));
    CU_ASSERT_EQUAL(colour_word(result), 0x10FF7878);
}

static void the_sample_is_under_the_centre(void) {
    const uint32_t three_to_seven[] = {0, 0, 1, 1, 1, 2, 2};
    for (uint32_t i = 0; i < 7; i++)
        CU_ASSERT_EQUAL(blendcheck_sample(i, 3, 7), three_to_seven[i]);
    CU_ASSERT_EQUAL(blendcheck_sample(0, 4, 2), 1);
    CU_ASSERT_EQUAL(blendcheck_sample(UINT32_MAX - 1, INT32_MAX, UINT32_MAX), INT32_MAX - 1);
}

/* It would not end if the cost followed the rectangle. */
static void the_widest_rectangle_blends_its_visible_part(void) {
    uint32_t dest[2] = {0}, source[2] = {0x111111, 0x222222};
    BlendcheckBlend blend = {{BLENDCHECK_X8R8G8B8, 2, 1, dest, 8},
                             {BLENDCHECK_X8R8G8B8, 2, 1, source, 8},
                             {INT32_MIN + 3, INT32_MIN, INT32_MAX, INT32_MAX},
                             {0, 0, 2, 1},
                             {255, false}};
    CU_ASSERT_EQUAL(blendcheck_alpha_blend(&blend), BLENDCHECK_OK);
    CU_ASSERT_EQUAL(dest[0], 0x111111);
    CU_ASSERT_EQUAL(dest[1], 0x222222);
}

static uint32_t dest[4], source[4] = {~0U, ~0U, ~0U, ~0U};

static BlendcheckBlend valid_blend(void) {
    memset(dest, 0, sizeof dest);
    return (BlendcheckBlend){{BLENDCHECK_A8R8G8B8, 2, 2, dest, 8},
                             {BLENDCHECK_A8R8G8B8, 2, 2, source, 8},
                             {0, 0, 2, 2},
                             {0, 0, 2, 2},
                             {255, true}};
}

#define ASSERT_REFUSED(change, status)                                                             \
    do {                                                                                           \
        BlendcheckBlend blend = valid_blend();                                                     \
        (change);                                                                                  \
        CU_ASSERT_EQUAL(blendcheck_alpha_blend(&blend), status);                                   \
        CU_ASSERT_EQUAL(dest[0] | dest[3], 0);                                                     \
    } while (0)

static void invalid_calls_draw_nothing(void) {
    static const BlendcheckRect overlapping[] = {{0, 0, 2, 2}, {1, 0, 2, 2}};
    ASSERT_REFUSED(blend.dest_rect.right = 0, BLENDCHECK_BAD_DEST_RECT);
    ASSERT_REFUSED(blend.source_rect.top = 3, BLENDCHECK_BAD_SOURCE_RECT);
    ASSERT_REFUSED(blend.source_rect.left = -1, BLENDCHECK_SOURCE_OVERHANGS);
    ASSERT_REFUSED(blend.source = blend.dest, BLENDCHECK_RECTS_OVERLAP);
    ASSERT_REFUSED(blend.source.format = BLENDCHECK_X8R8G8B8, BLENDCHECK_SOURCE_LACKS_ALPHA);
    ASSERT_REFUSED(blend.dest.stride = 7, BLENDCHECK_BAD_IMAGE);
    ASSERT_REFUSED(blend.dest.format = BLENDCHECK_C8, BLENDCHECK_BAD_PALETTE);
    ASSERT_REFUSED((blend.clip = overlapping, blend.clip_count = 2), BLENDCHECK_BAD_CLIP);
}

CU_TestInfo reference_tests[] = {
    TEST(fields_widen_by_repeating),         TEST(fields_narrow_by_dropping),
    TEST(only_c1_matches_the_colour_itself), TEST(a_sum_past_255_saturates),
    TEST(the_sample_is_under_the_centre),    TEST(the_widest_rectangle_blends_its_visible_part),
    TEST(invalid_calls_draw_nothing),        CU_TEST_INFO_NULL};
