/* A saved case must be the very case that failed. */
#include "samples.h"
#include "suites.h"

#include "case/case_file.h"

#include <stdlib.h>

#define SAME(member) (a->member == b->member)

static bool same_surface(const Surface *a, const Surface *b) {
    return SAME(format) && SAME(layout.bottom_up) && SAME(layout.guard_before) &&
           SAME(layout.device) && SAME(layout.padding) && SAME(palette_size) && same_pixels(a, b) &&
           (a->palette_size == 0 ||
            memcmp(a->palette, b->palette, a->palette_size * sizeof(uint32_t)) == 0);
}

static bool same_clip(const Clip *a, const Clip *b) {
    return SAME(present) && SAME(count) && SAME(manner.complexity) && SAME(manner.trimmed) &&
           SAME(manner.empty_batches) && SAME(manner.batch) && SAME(manner.any_order) &&
           (a->count == 0 || memcmp(a->rects, b->rects, a->count * sizeof(Rect)) == 0);
}

static bool same_call(const Call *a, const Call *b) {
    return SAME(same_surface) && SAME(always_xlate) && SAME(zero_uniq) && SAME(repeat) &&
           SAME(function.constant_alpha) && SAME(function.per_pixel_alpha) &&
           memcmp(&a->dest_rect, &b->dest_rect, sizeof(Rect)) == 0 &&
           memcmp(&a->source_rect, &b->source_rect, sizeof(Rect)) == 0 &&
           same_surface(&a->dest, &b->dest) && same_surface(call_source(a), call_source(b)) &&
           same_clip(&a->clip, &b->clip);
}

static void check_round_trip(Call *call) {
    Case read = {0};
    Bytes text;
    call->repeat += call->zero_uniq;
    FILE *out = bytes_open(&text);
    case_print(out, &(Case){call, 1, 1}, "a \"note\"\n\xFF");
    fclose(out);
    CU_ASSERT(case_parse(&text, &read, &(Error){""}) && read.count == 1 &&
              same_call(call, read.calls));
    free(text.data);
    case_free(&read);
}

static void a_case_survives_its_file(void) {
    for_random_calls(1000, 0, check_round_trip);
    for_random_calls(200, WITH_SAME_SURFACE | WITH_DEVICE_DEST, check_round_trip);
}

CU_TestInfo case_file_tests[] = {TEST(a_case_survives_its_file), CU_TEST_INFO_NULL};
