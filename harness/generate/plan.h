/* Which cases a run has, and how to build any one of them. */
#ifndef GENERATE_PLAN_H
#define GENERATE_PLAN_H

#include "base/digest.h"
#include "generate/catalogue.h"
#include "generate/sweep.h"

typedef enum { SUITE_SMOKE, SUITE_STANDARD, SUITE_EXHAUSTIVE, SUITE_COUNT } Suite;

extern const char *const suite_names[SUITE_COUNT];

enum { GLOB_LIMIT = 32 };

typedef struct {
    const char *globs[GLOB_LIMIT];
    size_t count;
} Globs;

typedef struct {
    Suite suite;
    uint64_t seed;
    Globs filters, skips;
    uint32_t shard, shard_count; /* counting from 0 */
    const char *corpus;          /* or NULL */
    bool has_random_cases;
    uint64_t random_cases;
    double random_seconds; /* if not 0, the random tests go on for this long */
} Selection;

typedef struct {
    Case *cases;
    size_t count;
} Corpus;

typedef struct {
    char name[48];
    const TestFamily *family;
    Format format;
    const Corpus *corpus;
    uint64_t total;       /* cases in all shards together */
    uint64_t count;       /* cases in this shard */
    uint64_t first, step; /* case n of this shard has the index first + n * step */
} Test;

/* A plan must not move once it is made. */
typedef struct {
    Selection selection;
    Test *tests;
    size_t test_count;
    Corpus bundled, user;
    Digest user_corpus_digest;
} Plan;

bool plan_make(Plan *plan, const Selection *selection, Error *error);
void plan_free(Plan *plan);

static inline uint64_t test_index(const Test *test, uint64_t position) {
    return test->first + position * test->step;
}

/* Fills in `sweep` if the test is one. */
bool test_is_sweep(const Test *test, Sweep *sweep);

/* From the run's seed and the test's name, so that adding a test changes no other test's cases. */
uint64_t test_own_seed(const Test *test, uint64_t seed);

/* Replaces the calls of `test_case`. It depends on nothing but these arguments. */
void test_build_case_from(const Test *test, uint64_t own_seed, uint64_t index,
                          const Capabilities *capabilities, Case *test_case);

static inline void test_build_case(const Test *test, uint64_t seed, uint64_t index,
                                   const Capabilities *capabilities, Case *test_case) {
    test_build_case_from(test, test_own_seed(test, seed), index, capabilities, test_case);
}

#endif
