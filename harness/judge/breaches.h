/* From what an attempt showed to the clauses that it broke. */
#ifndef JUDGE_BREACHES_H
#define JUDGE_BREACHES_H

#include "judge/examiner.h"

/* Adds to the verdict for examiner->attempt, making control calls as needed. Returns whether the
 * call could be checked for seams. */
bool breaches_record(Examiner *examiner, const Call *call);

#endif
