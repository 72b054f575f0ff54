/* That the generator's cases do not change unnoticed. */
#include "suites.h"

#include "base/memory.h"
#include "generate/plan.h"
#include "generate/random.h"

static Case test_case;

static uint64_t folded(uint64_t digest, const uint32_t *words, size_t count) {
    for (size_t i = 0; i < count; i++)
        digest = digest * 0x100000001B3 + words[i];
    return scramble(digest);
}

static uint64_t with_surface(uint64_t digest, const Surface *surface) {
    const Layout *layout = &surface->layout;
    const uint32_t shape[] = {surface->format,      surface->width, layout->bottom_up,
                              layout->guard_before, layout->device, layout->padding};
    digest = folded(digest, shape, COUNT_OF(shape));
    digest = folded(digest, surface->palette, surface->palette_size);
    return folded(digest, surface->pixels, surface_area(surface));
}

static uint64_t with_rect(uint64_t digest, Rect rect) {
    return folded(digest, (const uint32_t[]){rect.left, rect.top, rect.right, rect.bottom}, 4);
}

static uint64_t with_case(uint64_t digest) {
    for (const Call *call = test_case.calls; call < test_case.calls + test_case.count; call++) {
        const ClipManner *manner = &call->clip.manner;
        const uint32_t rest[] = {call->function.constant_alpha,
                                 call->function.per_pixel_alpha,
                                 call->always_xlate,
                                 call->zero_uniq,
                                 manner->complexity,
                                 manner->trimmed,
                                 manner->batch,
                                 manner->any_order};
        digest = folded(digest, rest, COUNT_OF(rest));
        digest = with_surface(with_surface(digest, &call->dest), call_source(call));
        digest = with_rect(with_rect(digest, call->dest_rect), call->source_rect);
        for (size_t i = 0; i < call->clip.count; i++)
            digest = with_rect(digest, call->clip.rects[i]);
    }
    return digest;
}

static uint64_t digest_of_tests(const char *filter, const char *skip) {
    Selection selection = {SUITE_SMOKE, .seed = 7, .shard_count = 1, .filters = {{filter}, 1},
                           .skips = {{"corpus.*", skip}, skip ? 2 : 1}};
    Plan plan;
    CU_ASSERT_FATAL(plan_make(&plan, &selection, &(Error){""}));
    Capabilities with_device = CAPABILITIES_PLAIN;
    with_device.device = true;
    uint64_t digest = 0;
    for (const Test *test = plan.tests; test < plan.tests + plan.test_count; test++)
        for (uint64_t i = 0; i < test->count; i++) {
            test_build_case(test, selection.seed, test_index(test, i), &with_device, &test_case);
            digest = with_case(digest);
        }
    plan_free(&plan);
    return digest;
}

/* Baselines rest on this. A new test may change these numbers; a change to an old one must raise
 * GENERATOR_VERSION too. */
static void a_seed_gives_the_cases_that_it_gave(void) {
    CU_ASSERT_EQUAL(digest_of_tests("*", "random.small"), 0x93CDA1969B8FCFD4);
    CU_ASSERT_EQUAL(digest_of_tests("random.small", NULL), 0xE13DBDA5F3F8B5B7);
}

/* The inputs that users' fuzzers have kept. */
static void bytes_give_the_cases_that_they_gave(void) {
    Choices random = choices_from_seed(8);
    uint8_t bytes[200];
    uint64_t digest = 0;
    for (int trial = 0; trial < 3000; trial++) {
        for (size_t i = 0; i < sizeof bytes; i++)
            bytes[i] = choose(&random, 256);
        test_case.count = 0;
        generate_from_bytes(bytes, choose(&random, sizeof bytes), &CAPABILITIES_PLAIN, &test_case);
        digest = with_case(digest);
    }
    CU_ASSERT_EQUAL(digest, 0xC801634798310A01);
}

CU_TestInfo stable_cases_tests[] = {TEST(a_seed_gives_the_cases_that_it_gave),
                                    TEST(bytes_give_the_cases_that_they_gave), CU_TEST_INFO_NULL};
