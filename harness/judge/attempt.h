/* One call made and looked over, before any clause is named. */
#ifndef JUDGE_ATTEMPT_H
#define JUDGE_ATTEMPT_H

#include "host/stage.h"
#include "judge/values.h"

/* Zero is ready for use, and the same one serves call after call. */
typedef struct {
    Reply reply;
    Surface got; /* the call's area afterwards; other pixels only if the whole was asked for */
    Changes dest_changes, source_changes;
    bool in_contract; /* no colour above alpha */
    bool judged;      /* in the contract, and returned TRUE: `values` holds */
    Values values;
    Histogram *histogram; /* that they were counted in, or NULL */
} Attempt;

typedef struct {
    Stage *stage;
    Rules rules;
    bool keep_whole_dest;
} Caller;

/* Looks over a call that the stage has just made. A punt stays out of `histogram`, which may be
 * NULL. */
void attempt_review(Attempt *attempt, const Caller *caller, const Call *call, Reply reply,
                    Histogram *histogram);

/* Lays the call out, makes it and looks it over, unless the candidate has declined such calls. */
void attempt_make(Attempt *attempt, const Caller *caller, const Call *call, Histogram *histogram);

/* Takes the call's values back out of the histogram that they were counted in. */
void attempt_withdraw(const Attempt *attempt, const Caller *caller, const Call *call);

#endif
