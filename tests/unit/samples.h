/* Seeded random calls, for property tests. */
#ifndef UNIT_SAMPLES_H
#define UNIT_SAMPLES_H

#include "case/geometry.h"
#include "case/pixel.h"
#include "generate/random.h"

#include <string.h>

/* Shows `check` this many calls, which always have the features in `always`. */
static inline void for_random_calls(uint64_t count, unsigned always, void (*check)(Call *call)) {
    Case test_case = {0};
    for (uint64_t seed = 0; seed < count; seed++) {
        Choices choices = choices_from_seed(seed);
        test_case.count = 0;
        generate_random(
            &choices, &CAPABILITIES_PLAIN,
            &(Constraints){always, WITH_STRETCH | WITH_CLIP | WITH_OVERHANG | WITH_DISPLACEMENT},
            &test_case);
        check(test_case.calls);
    }
    case_free(&test_case);
}

static inline bool same_pixels(const Surface *a, const Surface *b) {
    return a->width == b->width && a->height == b->height &&
           memcmp(a->pixels, b->pixels, surface_area(a) * sizeof(uint32_t)) == 0;
}

#endif
