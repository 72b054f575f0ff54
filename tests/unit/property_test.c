/* Seeded properties of the oracle. */
#include "samples.h"
#include "suites.h"

#include "base/memory.h"
#include "case/oracle.h"
#include "host/bitmap.h"

enum { CALLS = 3000 };

static Surface after, other;

static void check_clip_masks(Call *call) {
    oracle_run(call, &after);
    call->clip.present = false;
    oracle_run(call, &other);
    Surface masked = {0};
    surface_copy(&masked, &call->dest);
    for (const Rect *rect = call->clip.rects; rect < call->clip.rects + call->clip.count; rect++)
        for (int32_t y = rect->top; y < rect->bottom; y++)
            for (int32_t x = rect->left; x < rect->right; x++)
                *surface_at(&masked, x, y) = *surface_at(&other, x, y);
    CU_ASSERT(same_pixels(&after, &masked));
    surface_free(&masked);
}

static void clipping_only_masks_the_result(void) {
    for_random_calls(CALLS, WITH_CLIP, check_clip_masks);
}

static void add_margin(Surface *surface, Point by) {
    Surface old = {0};
    surface_copy(&old, surface);
    surface_resize(surface, old.width + by.x, old.height + by.y);
    for (int32_t y = 0; y < surface->height; y++)
        for (int32_t x = 0; x < surface->width; x++)
            *surface_at(surface, x, y) =
                x < by.x || y < by.y ? 0 : *surface_at(&old, x - by.x, y - by.y);
    surface_free(&old);
}

static void check_translation(Call *call) {
    const Point dest_by = {3, 2}, source_by = {5, 1};
    /* An overhang would show in the margin. */
    if (!call->clip.present)
        clip_add(&call->clip, surface_bounds(&call->dest));
    call->clip.present = true;
    oracle_run(call, &after);
    add_margin(&after, dest_by);
    add_margin(&call->dest, dest_by);
    add_margin(&call->own_source, source_by);
    call->dest_rect = rect_moved(call->dest_rect, dest_by.x, dest_by.y);
    call->source_rect = rect_moved(call->source_rect, source_by.x, source_by.y);
    for (size_t i = 0; i < call->clip.count; i++)
        call->clip.rects[i] = rect_moved(call->clip.rects[i], dest_by.x, dest_by.y);
    oracle_run(call, &other);
    CU_ASSERT(same_pixels(&after, &other));
}

static void a_translated_call_gives_a_translated_result(void) {
    for_random_calls(CALLS, 0, check_translation);
}

static void check_layout(Call *call) {
    static Bitmap dest, source;
    bitmap_lay_out(&dest, &call->dest, 0);
    bitmap_lay_out(&source, &call->own_source, 1);
    BlendcheckBlend blend = oracle_blend(call, dest.top_row, source.top_row);
    blend.dest.stride = dest.stride;
    blend.source.stride = source.stride;
    CU_ASSERT_EQUAL(blendcheck_alpha_blend(&blend), BLENDCHECK_OK);
    surface_copy(&other, &call->dest);
    bitmap_accept(&dest, surface_bounds(&other));
    bitmap_read_accepted(&dest, surface_bounds(&other), &other);
    Changes beside_pixels;
    bitmap_find_changes(&dest, &beside_pixels);
    CU_ASSERT_EQUAL(beside_pixels.kinds, 0);

    call->dest.layout = call->own_source.layout = (Layout){0};
    oracle_run(call, &after);
    CU_ASSERT(same_pixels(&after, &other));
}

static void row_order_and_padding_change_nothing(void) {
    for_random_calls(CALLS, 0, check_layout);
}

/* The sum is greatest for the brightest valid source over white. */
static void valid_input_never_overflows(void) {
    unsigned largest = 0, mismatches = 0;
    for (unsigned constant = 0; constant < 256; constant++)
        for (unsigned alpha = 0; alpha < 256; alpha++) {
            BlendcheckFunction function = {constant, true};
            Colour source = word_colour(alpha * 0x01010101), clear = word_colour(alpha << 24);
            unsigned sum = blendcheck_blend_colour(function, source, word_colour(0)).red +
                           blendcheck_blend_colour(function, clear, word_colour(~0U)).red;
            largest = GREATER(largest, sum);
            mismatches += sum != blendcheck_blend_colour(function, source, word_colour(~0U)).red;
        }
    CU_ASSERT_EQUAL(largest, 255);
    CU_ASSERT_EQUAL(mismatches, 0);
}

static void samples_stay_inside_at_any_size(void) {
    Choices random = choices_from_seed(1);
    for (int i = 0; i < CALLS; i++) {
        uint32_t source = 1 + choose(&random, INT32_MAX), dest = 1 + choose(&random, UINT32_MAX);
        uint32_t offset = i % 2 ? dest - 1 : choose(&random, dest);
        unsigned __int128 wide = ((unsigned __int128)2 * offset + 1) * source / dest / 2;
        CU_ASSERT(blendcheck_sample(offset, source, dest) == wide && wide < source);
    }
}

CU_TestInfo property_tests[] = {
    TEST(clipping_only_masks_the_result),       TEST(a_translated_call_gives_a_translated_result),
    TEST(row_order_and_padding_change_nothing), TEST(valid_input_never_overflows),
    TEST(samples_stay_inside_at_any_size),      CU_TEST_INFO_NULL};
