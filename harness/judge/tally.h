/* The counts of a run. Their size is fixed, and their sum does not depend on the order of cases. */
#ifndef JUDGE_TALLY_H
#define JUDGE_TALLY_H

#include "judge/histogram.h"
#include "judge/verdict.h"

enum { TEST_LIMIT = 128, SWEEP_LIMIT = 2 * BLENDCHECK_FORMAT_COUNT };

/* A case of a suite. Ordered by test, then by index. */
typedef struct {
    uint32_t test;
    uint64_t index;
    uint64_t first_in_process; /* the earliest case of the test that ran in the same process */
} CaseId;

static inline uint64_t case_ordinal(CaseId id) {
    return (uint64_t)id.test << 44 | id.index;
}

typedef struct {
    uint64_t cases, failed, warned, punted, not_supported, not_run;
    uint64_t set_aside; /* cases that ran without their call in doubt */
    uint64_t broke[LEVEL_COUNT][CLAUSE_COUNT];
    uint16_t worst[LEVEL_COUNT][CLAUSE_COUNT]
                  [FAILURE_FORMATS]; /* 1 + the error; 0 for no failure */
} TestCounts;

/* In calls. */
typedef struct {
    uint64_t own, punted, failed, not_supported;
} PairCounts;

/* What is known of a failure if it never happens again. */
typedef struct {
    CaseId id;
    uint32_t call_index;
    int signal;
    bool colour_above_alpha;
    char text[FAILURE_TEXT_SIZE];
} FirstFailure;

typedef struct {
    uint64_t cases;
    unsigned worst_error;
    FirstFailure first;
} FailureCounts;

/* What a candidate does when a colour above its alpha makes a sum pass 255. */
typedef enum {
    OVERFLOW_SATURATES,
    OVERFLOW_WRAPS,
    OVERFLOW_CARRIES,
    OVERFLOW_SKIPS,
    OVERFLOW_OTHER,
    OVERFLOW_COUNT
} Overflow;

typedef struct {
    unsigned size;
    int error;
    uint64_t tile;
    Channel channel;
    uint8_t constant_alpha;
    uint32_t source, before, expected, got;
} WorstInput;

typedef struct {
    uint64_t own_tiles; /* judged in full, and not punted */
    Histogram errors[FORMULA_COUNT];
    WorstInput worst;
    uint8_t heat[256][256]; /* 1 + the worst error, at most 255, by source and constant alpha */
} SweepCounts;

typedef struct {
    uint64_t pixels, own_pixels, own_calls;
    uint64_t suite_pixels; /* those judged, and those of the calls that were not supported */
    uint64_t misplaced_pixels;
    uint64_t refused_allocations;
    uint64_t skipped[CLAUSE_COUNT]; /* cases that were like others which died breaking it */
    uint64_t deepest_stack;         /* in bytes */
    uint64_t checked[CLAUSE_COUNT]; /* the candidate's own calls that each clause applied to */
    uint64_t overflows[OVERFLOW_COUNT];
    PairCounts pairs[BLENDCHECK_FORMAT_COUNT][BLENDCHECK_FORMAT_COUNT]; /* destination, source */
    FailureCounts failures[DOUBT_COUNT][CLAUSE_COUNT][FAILURE_FORMATS]; /* by destination */
    TestCounts tests[TEST_LIMIT];
    Histogram errors[FORMULA_COUNT][BLENDCHECK_FORMAT_COUNT]; /* without the sweeps' */
    SweepCounts sweeps[SWEEP_LIMIT];
} Tally;

/* Counts a call of the candidate's own for each clause that applies on these occasions. */
void tally_checks(Tally *tally, unsigned occasions);

/* Counts a finished case, in which the calls have already been counted. */
void tally_case(Tally *tally, CaseId id, const Verdict *verdict);

/* Counts the call that a process died in. */
void tally_fatal_call(Tally *tally, const Failure *failure, const Watch *watch);

/* Lays a death after the last case to that case, which has been counted with the outcome `counted`.
 */
void tally_late_death(Tally *tally, CaseId id, const Outcome *counted, const Failure *failure);

static inline FailureCounts *tally_failures(Tally *tally, const Failure *failure) {
    return &tally->failures[failure->doubt][failure->clause][failure->dest_format];
}

void tally_add(Tally *sum, const Tally *part);
void histogram_add(Histogram *sum, const Histogram *part);

#endif
