/* What the process that calls the candidate shares with its supervisor, so that a call which never
 * returns can still be named and timed. */
#ifndef HOST_WATCH_H
#define HOST_WATCH_H

#include "case/case.h"

#include <sys/types.h>

typedef enum { EDGE_NONE, EDGE_DEST_START, EDGE_DEST_END, EDGE_SOURCE_START, EDGE_SOURCE_END } Edge;
typedef enum { ACCESS_UNKNOWN, ACCESS_READ, ACCESS_WRITE } Access;

typedef struct {
    int signal; /* 0 until a crash */
    Edge edge;
    Access access;
    uint64_t distance; /* in bytes from that edge; the nearest is 1 */
} CrashSite;

typedef struct {
    uint64_t beat; /* changes whenever control passes to or from the candidate */
    bool in_candidate;
    double timeouts; /* how many timeouts the candidate has for this call */
    double seconds;  /* or this long, if that is more */
    uint32_t call_index;
    Format dest_format, source_format;
    bool trivial_overhang; /* the call has already passed as DC_RECT */
    CrashSite crash;
} Watch;

static inline void watch_enter(volatile Watch *watch, double timeouts, double seconds) {
    watch->timeouts = timeouts;
    watch->seconds = seconds;
    watch->in_candidate = true;
    watch->beat++;
}

static inline void watch_leave(volatile Watch *watch) {
    watch->in_candidate = false;
    watch->beat++;
}

/* The supervisor's side. Zero is a timer that has seen nothing. */
typedef struct {
    uint64_t beat;
    double looked_at, stalled, queued;
} StallTimer;

/* Call often. True once `process` has spent too long on one beat. */
bool watch_is_stalled(StallTimer *timer, const volatile Watch *watch, pid_t process,
                      double timeout);

#endif
