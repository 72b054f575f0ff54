/* The rules that a candidate is held to. Their names are stable. */
#ifndef JUDGE_CLAUSE_H
#define JUDGE_CLAUSE_H

#include "case/doubt.h"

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
    CLAUSE_PROCESS_MEMORY,
    CLAUSE_PROCESS_REGISTERS,
    CLAUSE_PROCESS_STACK,
    CLAUSE_PROCESS_THREADS,
    CLAUSE_RESOURCE_LEAK,
    CLAUSE_RESOURCE_LOCK,
    CLAUSE_DEVICE_CHAIN,
    CLAUSE_DEVICE_TRANSFER,
    CLAUSE_RETURN_REFUSAL,
    CLAUSE_COUNT
} Clause;

typedef uint32_t ClauseSet;

#define CLAUSE_BIT(name) ((ClauseSet)1 << (name))

_Static_assert(CLAUSE_COUNT <= 8 * sizeof(ClauseSet), "a ClauseSet has a bit for each clause");

/* What can be true of a call that was made. */
typedef enum {
    ON_CONSTANT = 1 << 0, /* the formula */
    ON_PER_PIXEL = 1 << 1,
    ON_COMBINED = 1 << 2,
    ON_BYTES = 1 << 3, /* colours were judged, in 8-bit channels, other fields or a palette */
    ON_FIELDS = 1 << 4,
    ON_PALETTE = 1 << 5,
    ON_ALPHA = 1 << 6,       /* alpha was judged */
    ON_PIXELS = 1 << 7,      /* some pixel was judged */
    ON_IN_CONTRACT = 1 << 8, /* no colour above alpha */
    ON_STRETCH = 1 << 9,
    ON_SEAM = 1 << 10, /* it was compared with its unclipped self */
    ON_CLIP = 1 << 11,
    ON_NO_CLIP = 1 << 12,
    ON_OVERHANG = 1 << 13,
    ON_PADDING = 1 << 14,   /* the destination is a bitmap with bits after its rows */
    ON_GUARDS = 1 << 15,    /* a surface lay against a guard page */
    ON_LOCAL = 1 << 16,     /* the blend ran in this process */
    ON_REGISTERS = 1 << 17, /* on a processor whose registers are checked */
    ON_STACK_LIMIT = 1 << 18,
    ON_THREADS = 1 << 19,
    ON_CHAIN = 1 << 20,
    ON_FLAW = 1 << 21,
    ON_WHOLE_DRIVER = 1 << 22
} Occasion;

typedef struct {
    const char *name;
    const char *basis;
    const char *statement;
    unsigned applies; /* the Occasions that must all hold for its check to run */
    bool of_clipping; /* a helper that clips for the candidate has a hand in it */
    Doubt doubt;      /* DOUBT_NONE unless breaking it is never more than a warning */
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
