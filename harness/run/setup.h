/* What is tested, and how strictly. Every command that calls a candidate starts from one. */
#ifndef RUN_SETUP_H
#define RUN_SETUP_H

#include "host/candidate.h"
#include "judge/allowance.h"

#define DEFAULT_TIMEOUT 3.0

typedef struct {
    CandidateSpec candidate;
    Rules rules;
    double timeout; /* seconds for one call */
    Allowance allowance;
} Setup;

#endif
