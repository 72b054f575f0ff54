/* Coverage that needs no instrumentation: the shape of a case and the size of its error. Edges are
 * blind to branch-free arithmetic, and a vendor's binary has none to report. */
#ifndef FUZZ_FEEDBACK_H
#define FUZZ_FEEDBACK_H

#include "judge/verdict.h"

/* Call before AFL++ starts its fork server. */
void feedback_set_up(void);

bool feedback_is_for_afl(void);

void feedback_give(const Case *test_case, const Outcome *outcome);

#endif
