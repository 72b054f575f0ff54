/* The rules that a candidate is held to. Their names are stable. */
#ifndef JUDGE_CLAUSE_H
#define JUDGE_CLAUSE_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    CLAUSE_BLEND_CONSTANT,
    CLAUSE_BLEND_PER_PIXEL,
    CLAUSE_BLEND_COMBINED,
    CLAUSE_BLEND_ALPHA,
    CLAUSE_BLEND_FIELD,
    CLAUSE_BLEND_PALETTE,
    CLAUSE_STRETCH_SAMPLE,
    CLAUSE_STRETCH_FILTER,
    CLAUSE_STRETCH_SEAM,
    CLAUSE_CLIP_COVERAGE,
    CLAUSE_OVERHANG_CLIPPED,
    CLAUSE_OVERHANG_TRIVIAL,
    CLAUSE_OUTSIDE_PIXELS,
    CLAUSE_OUTSIDE_PADDING,
    CLAUSE_OUTSIDE_SOURCE,
    CLAUSE_OUTSIDE_ARGUMENTS,
    CLAUSE_RETURN_TRUE,
    CLAUSE_PROCESS_BOUNDS,
    CLAUSE_PROCESS_CRASH,
    CLAUSE_PROCESS_HANG,
    CLAUSE_PROCESS_EXIT,
    CLAUSE_PROCESS_FPU,
    CLAUSE_COUNT
} Clause;

typedef uint32_t ClauseSet;

#define CLAUSE_BIT(name) ((ClauseSet)1 << (name))

/* Those that cannot be checked when the blend happens in another process. */
#define CLAUSES_IN_PROCESS_ONLY                                                                    \
    (CLAUSE_BIT(CLAUSE_OUTSIDE_ARGUMENTS) | CLAUSE_BIT(CLAUSE_PROCESS_BOUNDS) |                    \
     CLAUSE_BIT(CLAUSE_PROCESS_FPU))

/* Those that a helper which clips for the candidate has a hand in. */
#define CLAUSES_OF_CLIPPING                                                                        \
    (CLAUSE_BIT(CLAUSE_CLIP_COVERAGE) | CLAUSE_BIT(CLAUSE_OVERHANG_CLIPPED) |                      \
     CLAUSE_BIT(CLAUSE_OVERHANG_TRIVIAL))

typedef struct {
    const char *name;
    const char *basis;
    const char *statement;
} ClauseInfo;

extern const ClauseInfo clauses[CLAUSE_COUNT];

bool clause_from_name(const char *name, Clause *clause);

/* The earliest in the table of a set that is not empty. */
static inline Clause clause_first(ClauseSet set) {
    return (Clause)__builtin_ctz(set);
}

/* How strictly values are judged. */
typedef struct {
    bool exact;         /* the oracle's own sample and, at tolerance 0, its own palette entry */
    unsigned tolerance; /* in units of the destination's field */
} Rules;

static inline unsigned profile_tolerance(bool exact) {
    return exact ? 0 : 1;
}

#endif
