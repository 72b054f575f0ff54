/* The workers of one command, and single cases tried on the first of them. */
#ifndef RUN_CREW_H
#define RUN_CREW_H

#include "run/worker.h"

typedef struct {
    const Setup *setup;
    Worker *workers;
    size_t count;
    CandidateInfo info;
} Crew;

/* Fails if the candidate will not load. `plan` may be NULL. */
bool crew_start(Crew *crew, const Setup *setup, const Plan *plan, size_t count, Error *error);
void crew_end(Crew *crew);

/* How many bytes the candidate has printed. */
size_t crew_printed(const Crew *crew);

typedef struct {
    bool fresh; /* in a process that has made no call yet */
    bool pictures;
    double timeout;
    double deadline; /* if not 0, when to give up on the whole case */
} Probe;

/* The verdict, valid until the next probe. NULL, with the reason, if none was reached. */
Verdict *crew_probe(Crew *crew, const Case *test_case, Probe probe, Error *error);

#endif
