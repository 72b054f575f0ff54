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

static void check_flipped_bit(Call *call) {
    static Bitmap bitmap;
    static Choices random;
    Changes changes;
    bitmap_lay_out(&bitmap, &call->dest, 0);
    bitmap_find_changes(&bitmap, &changes);
    CU_ASSERT_EQUAL(changes.kinds, 0);

    uint8_t *byte = bitmap.watched + choose(&random, bitmap.watched_size);
    unsigned bit = choose(&random, 8);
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
    for_random_calls(3000, 0, check_flipped_bit);
}

CU_TestInfo arena_tests[] = {TEST(a_buffer_touches_the_chosen_guard),
                             TEST(a_smaller_buffer_needs_no_new_mapping),
                             TEST(any_flipped_bit_is_seen_for_what_it_is), CU_TEST_INFO_NULL};
