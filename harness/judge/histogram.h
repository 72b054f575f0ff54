/* How often each signed error occurred. */
#ifndef JUDGE_HISTOGRAM_H
#define JUDGE_HISTOGRAM_H

#include "judge/twin.h"

enum { LARGEST_ERROR = 255 };

typedef enum { ENTRY_EXACT, ENTRY_PERMITTED, ENTRY_WRONG, ENTRY_GRADE_COUNT } EntryGrade;

typedef struct {
    uint64_t bins[CHANNEL_COUNT][2 * LARGEST_ERROR + 1]; /* got - expected + LARGEST_ERROR */
    uint64_t entries[ENTRY_GRADE_COUNT];                 /* for indexed destinations instead */
} Histogram;

/* For a block whose errors are all within 1. */
static inline void histogram_add_block(Histogram *histogram, const Block *block,
                                       const BlockErrors *errors) {
    for (unsigned c = 0; c < CHANNEL_COUNT; c++)
        histogram->bins[c][LARGEST_ERROR] +=
            block->width * block->height * (word_byte(block->judged, c) & 1U);
    for (unsigned c = 0; errors->worst > 0 && c < CHANNEL_COUNT; c++) {
        uint64_t *zero = &histogram->bins[c][LARGEST_ERROR];
        zero[-1] += errors->below[c];
        zero[0] -= errors->below[c] + errors->above[c];
        zero[1] += errors->above[c];
    }
}

#endif
