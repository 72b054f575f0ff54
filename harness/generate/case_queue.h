/* A test's cases, built a few ahead. Building, calling and judging are together more code than a
 * processor keeps decoded, so small cases are quicker when each job is done several times over. */
#ifndef GENERATE_CASE_QUEUE_H
#define GENERATE_CASE_QUEUE_H

#include "generate/plan.h"

enum { CASES_AHEAD = 16 };

/* Zero is ready for case_queue_start, and the buffers serve test after test. */
typedef struct {
    const Test *test;
    uint64_t own_seed;
    const Capabilities *capabilities;
    uint64_t first, built_end, end; /* positions in the test */
    size_t depth;
    Case cases[CASES_AHEAD];
    Case *oversized; /* a large one that was built ahead, or NULL */
} CaseQueue;

/* Nothing is built at or past the position `end`. */
void case_queue_start(CaseQueue *queue, const Test *test, uint64_t seed,
                      const Capabilities *capabilities, uint64_t end);

/* Positions must rise. The case lasts until the next call. */
const Case *case_queue_take(CaseQueue *queue, uint64_t position);

#endif
