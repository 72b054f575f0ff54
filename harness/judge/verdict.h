/* What the judge found in one case. Plain data, so that it can cross to the supervisor. */
#ifndef JUDGE_VERDICT_H
#define JUDGE_VERDICT_H

#include "host/watch.h"
#include "judge/clause.h"
#include "judge/picture.h"

enum { BREACH_TEXT_SIZE = 640 };

typedef struct {
    uint32_t call_index;
    Format dest_format;
    unsigned error; /* the size of a wrong value's error; otherwise 0 */
    Point at;       /* the destination pixel, or the nearest one */
    bool fatal;     /* the process did not survive it */
    CrashSite crash;
    char text[BREACH_TEXT_SIZE];
    Picture picture; /* only when pictures were asked for */
} Breach;

typedef struct {
    bool not_supported;
    bool punted;    /* at least one call was */
    bool has_own;   /* at least one call was not */
    bool unjudged;  /* at least one call had colour above alpha */
    bool died;      /* the process did not survive the case */
    unsigned worst; /* the largest error, wrong or not */
    ClauseSet broken;
} Outcome;

typedef struct {
    Outcome outcome;
    Breach breaches[CLAUSE_COUNT]; /* the first of each clause in outcome.broken */
    Picture last_call;             /* only when pictures were asked for */
} Verdict;

/* A breach with no text yet, or NULL if the case has already broken this clause. */
static inline Breach *verdict_add(Verdict *verdict, Clause clause, uint32_t call_index,
                                  Format dest_format) {
    if (verdict->outcome.broken & CLAUSE_BIT(clause))
        return NULL;
    verdict->outcome.broken |= CLAUSE_BIT(clause);
    Breach *breach = &verdict->breaches[clause];
    breach->call_index = call_index;
    breach->dest_format = dest_format;
    breach->error = 0;
    breach->fatal = false;
    breach->crash = (CrashSite){0};
    breach->text[0] = '\0';
    return breach;
}

#endif
