/* Colour above alpha is outside the contract, so what a candidate makes of it is only noted. */
#ifndef JUDGE_OVERFLOW_H
#define JUDGE_OVERFLOW_H

#include "judge/tally.h"

/* Adds to `counts` for each pixel of the call that tells the behaviours apart. */
void overflow_observe(const Call *call, const Surface *got, uint64_t counts[OVERFLOW_COUNT]);

const char *overflow_name(Overflow overflow);

#endif
