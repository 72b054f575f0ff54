/* Whether a fault that a baseline knows has spread to cases that it did not see fail.
 *
 * Where both runs had the same cases, they are compared one by one. Otherwise only counts can be,
 * with room for chance. */
#ifndef REPORTS_SPREAD_H
#define REPORTS_SPREAD_H

#include "judge/clause.h"
#include "reports/result.h"

/* Adds to a result's "baseline" what the comparison needs from the earlier result. */
void spread_remember(json_t *baseline, const json_t *earlier);

/* Whether the generator has changed so that a seed gives wholly other cases of the test. */
bool spread_was_redrawn(const json_t *result, const char *test);

/* Whether the test has cases that the baseline never saw, through no choice of its own: it gave
 * them up, or its version lacked them. */
bool spread_is_unseen(const json_t *result, const char *test);

/* Past this many failures of the clause in a test of `planned` cases, the fault has surely spread.
 * `result` need hold no more than its set-up and its baseline. */
uint64_t spread_most_known(const json_t *result, const char *test, uint64_t planned, Level level,
                           const char *clause);

/* A sentence, for the caller to free, on where the clause has spread; NULL if it has not. */
char *spread_find(const json_t *result, Level level, const char *clause);

#endif
