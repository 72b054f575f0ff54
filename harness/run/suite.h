/* Running a plan on a crew. */
#ifndef RUN_SUITE_H
#define RUN_SUITE_H

#include "run/crew.h"

/* Adds to `tally`. `*stopped` becomes why the run ended early, or NULL. */
bool suite_run(Crew *crew, const Plan *plan, bool fail_fast, Tally *tally, const char **stopped,
               Error *error);

#endif
