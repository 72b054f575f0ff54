/* The quick way through a sweep. A tile's surfaces stay staged from one constant alpha to the next,
 * and a tile that looks wrong in any way goes to the ordinary judge. */
#ifndef JUDGE_SWEEP_JUDGE_H
#define JUDGE_SWEEP_JUDGE_H

#include "generate/sweep.h"
#include "judge/examiner.h"

/* Zero is ready for use. Nothing else may use the examiner between two tiles. */
typedef struct {
    bool built, staged;
    uint64_t built_tile;
    SweepLines lines;
    Case tile;
} SweepJudge;

/* As examine_case does for the case that sweep_build gives. */
void sweep_examine(SweepJudge *judge, Examiner *examiner, Sweep sweep, uint64_t tile);

#endif
