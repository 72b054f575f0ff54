/* Every test there is. Their names are stable. */
#ifndef GENERATE_CATALOGUE_H
#define GENERATE_CATALOGUE_H

#include "generate/directed.h"

/* Raised whenever a seed stops giving the cases that it gave, so that a baseline's are not taken
 * for this version's. Each test that changes says so in `redrawn_in`. */
enum { GENERATOR_VERSION = 3 };

enum { BATCH_LIMIT = 25000 };

typedef enum {
    TEST_DIRECTED,
    TEST_RANDOM, /* may be made longer or shorter */
    TEST_BUNDLED_CORPUS,
    TEST_USER_CORPUS,
    TEST_CONSTANT_SWEEP,
    TEST_PER_PIXEL_SWEEP
} TestKind;

/* One test, or one for each of `formats`, named NAME.FORMAT. */
typedef struct {
    const char *name;
    const char *summary;
    void (*build)(Builder *builder);
    uint64_t cases;      /* in the standard suite */
    uint32_t batch;      /* cases that one process runs; at most BATCH_LIMIT */
    uint32_t smoke_step; /* the smoke suite takes every this many; 0 for none */
    Constraints constraints;
    TestKind kind;
    uint32_t formats;
    uint64_t (*count)(Format format); /* in place of `cases` */
    bool quick;                       /* it draws from choices_quick */
    uint32_t redrawn_in; /* the GENERATOR_VERSION from which it has had these cases, if after 2 */
} TestFamily;

extern const TestFamily test_families[];
extern const size_t test_family_count;

/* Of the test with this name; 0 if there is none. */
uint32_t test_redrawn_in(const char *name);

#endif
