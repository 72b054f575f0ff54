/* The guard allocator, and the bitmaps laid out in it. */
#include "samples.h"
#include "suites.h"

#include "host/bitmap.h"

#include <unistd.h>

/* The kernel refuses to read what a load would fault on. */
static bool is_readable(const uint8_t *byte) {
    int ends[2];
    CU_ASSERT_FATAL(pipe(ends) == 0);
    bool readable = write(ends[1], byte, 1) == 1;
    close(ends[0]);
    close(ends[1]);
    return readable;
}

static void a_buffer_touches_the_chosen_guard(void) {
    const size_t sizes[] = {1, 4, 4095, 4096, 70000, 40 << 20, 12};
    Arena arena = {0};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++)
        for (int guard_before = 0; guard_before < 2; guard_before++) {
            const uint8_t *first = arena_place(&arena, sizes[i], guard_before),
                          *end = first + sizes[i];
            CU_ASSERT(is_readable(first) && is_readable(end - 1));
            CU_ASSERT_FALSE(is_readable(guard_before ? first - 1 : end));
            CU_ASSERT_FALSE(is_readable(guard_before ? first - 500000 : end + 500000));
            CU_ASSERT(arena_holds(&arena, first - 1) && arena_holds(&arena, end));
        }
    CU_ASSERT_FALSE(arena_holds(&arena, &arena));
    arena_free(&arena);
}

static void a_smaller_buffer_needs_no_new_mapping(void) {
    Arena arena = {0};
    const uint8_t *large = arena_place(&arena, 1 << 20, true);
    CU_ASSERT_PTR_EQUAL(arena_place(&arena, 8, true), large);
    arena_free(&arena);
}

static Bitmap bitmap;
static Choices random_bit;
static Surface exactly, quickly;

static void check_flipped_bit(Call *call) {
    Changes changes;
    bitmap_lay_out(&bitmap, &call->dest, 0);
    bitmap_find_changes(&bitmap, &changes);
    CU_ASSERT_EQUAL(changes.kinds, 0);

    uint8_t *byte = bitmap.watched + choose(&random_bit, bitmap.watched_size);
    unsigned bit = choose(&random_bit, 8);
    *byte ^= 0x80 >> bit;
    size_t bit_in_row = (size_t)(byte - bitmap.buffer) % surface_pitch(&call->dest) * 8 + bit;
    ChangeKind kind = byte < bitmap.buffer                               ? CHANGE_BEFORE
                      : byte >= bitmap.buffer + bitmap.size              ? CHANGE_AFTER
                      : bit_in_row / bitmap.depth < (size_t)bitmap.width ? CHANGE_PIXEL
                                                                         : CHANGE_PADDING;
    bitmap_find_changes(&bitmap, &changes);
    CU_ASSERT_EQUAL(changes.kinds, 1U << kind);
}

static void any_flipped_bit_is_seen_for_what_it_is(void) {
    random_bit = choices_from_seed(1);
    for_random_calls(6000, 0, check_flipped_bit);
}

/* Nothing of an earlier bitmap may be left. */
static void check_laid_out(Call *call) {
    const Surface *surface = &call->dest;
    bitmap_lay_out(&bitmap, surface, 1);
    memset(bitmap.watched, 0, bitmap.watched_size);
    memset(bitmap.pristine, 255, bitmap.watched_size);
    CU_ASSERT_FALSE(bitmap_lay_out(&bitmap, surface, 0));
    surface_resize(&exactly, surface->width, surface->height);
    bitmap_read(&bitmap, surface_bounds(surface), &exactly);
    CU_ASSERT(same_pixels(&exactly, surface));
    size_t wrong = 0, pitch = surface_pitch(surface), used = (size_t)surface->width * bitmap.depth;
    size_t phase = surface->layout.guard_before ? 0 : LESSER(pitch + 64, 4096);
    for (const uint8_t *at = bitmap.watched; at < bitmap.watched + bitmap.watched_size; at++) {
        size_t offset = (size_t)(at - bitmap.buffer), bit = offset % pitch * 8;
        size_t of_pixels = offset < bitmap.size && bit < used ? LESSER(used - bit, 8) : 0;
        wrong +=
            ((*at ^ pattern_bytes[0][(offset + phase) % FILLER_PERIOD]) & 255 >> of_pixels) != 0;
    }
    CU_ASSERT_EQUAL(wrong, 0);
    CU_ASSERT(bitmap_lay_out(&bitmap, surface, 0));
}

static void a_bitmap_holds_its_pixels_amid_a_pattern(void) {
    for_random_calls(3000, 0, check_laid_out);
    for_random_calls(3000, WITH_LARGE, check_laid_out);
}

static size_t count_changed_bits(void) {
    size_t count = 0;
    for (size_t i = 0; i < bitmap.watched_size; i++)
        count += __builtin_popcount(bitmap.watched[i] ^ bitmap.pristine[i]);
    return count;
}

/* Every bit is flipped, so any that is accepted wrongly shows in the count. */
static void check_accepted(Call *call) {
    bitmap_lay_out(&bitmap, &call->dest, 0);
    for (size_t i = 0; i < bitmap.watched_size; i++)
        bitmap.watched[i] ^= 255;
    Rect bounds = {0};
    for (size_t i = 0; i < call_part_count(call); i++) {
        if (!blendcheck_rect_is_empty(call_part(call, i)))
            bitmap_accept(&bitmap, call_part(call, i));
        bounds = rect_union(call_part(call, i), bounds);
    }
    CU_ASSERT_EQUAL(count_changed_bits(),
                    8 * bitmap.watched_size - call_visible_area(call) * bitmap.depth);
    if (blendcheck_rect_is_empty(bounds))
        return;
    surface_copy(&quickly, &call->dest);
    bitmap_read_accepted(&bitmap, bounds, &quickly);
    size_t wrong = 0;
    for (size_t i = 0; i < call_part_count(call); i++)
        for (int32_t y = call_part(call, i).top; y < call_part(call, i).bottom; y++)
            for (int32_t x = call_part(call, i).left; x < call_part(call, i).right; x++)
                wrong += (*surface_at(&quickly, x, y) ^ *surface_at(&call->dest, x, y)) !=
                         format_mask(call->dest.format);
    CU_ASSERT_EQUAL(wrong, 0);
}

static void just_the_accepted_pixels_stop_counting_as_changed(void) {
    for_random_calls(4000, 0, check_accepted);
    for_random_calls(4000, WITH_LARGE | WITH_CLIP, check_accepted);
}

CU_TestInfo arena_tests[] = {TEST(a_buffer_touches_the_chosen_guard),
                             TEST(a_smaller_buffer_needs_no_new_mapping),
                             TEST(any_flipped_bit_is_seen_for_what_it_is),
                             TEST(a_bitmap_holds_its_pixels_amid_a_pattern),
                             TEST(just_the_accepted_pixels_stop_counting_as_changed),
                             CU_TEST_INFO_NULL};
