#include "run/suite.h"

#include "base/memory.h"
#include "run/progress.h"
#include "run/schedule.h"

#include <stdlib.h>

/* A batch is given up once its deaths cost this much. A hang or a remote restart costs more than
 * a crash, since it takes far longer. */
enum { PATIENCE = 32, CRASH_COST = 1, REMOTE_COST = 8, HANG_COST = 16 };

/* The run stops if this many batches pass and no call has returned. */
enum { TRIAL_BATCHES = 16 };

typedef struct {
    Crew *crew;
    Schedule schedule;
    Tally *tally;
    bool fail_fast;
    unsigned *strikes; /* of each worker's batch */
    uint64_t batches;
    uint64_t deaths;
    double timeout;
    const char *stopped;
} Run;

static void stop(Run *run, const char *reason) {
    run->stopped = reason;
    for (size_t i = 0; i < run->crew->count; i++)
        run->crew->workers[i].slot->halt = true;
}

static bool some_call_returned(const Run *run) {
    for (size_t i = 0; i < run->crew->count; i++) {
        const Tally *tally = &run->crew->workers[i].slot->tally;
        if (tally->own_calls > 0 || tally->pixels > 0)
            return true;
    }
    return false;
}

static bool take_batch(Run *run, Worker *worker, unsigned *strikes) {
    bool on_trial = run->batches >= TRIAL_BATCHES && !some_call_returned(run);
    Job batch;
    if (run->stopped || on_trial || !schedule_next(&run->schedule, &batch))
        return false;
    batch.fail_fast = run->fail_fast;
    batch.last = !run->crew->info.out_of_process;
    *strikes = 0;
    run->batches++;
    worker_assign(worker, batch);
    return true;
}

static void give_up_rest(Run *run, const Slot *slot) {
    if (!schedule_is_timed(&run->schedule, slot->job.test))
        run->tally->tests[slot->job.test].not_run += slot->job.end - slot->position;
}

static unsigned cost_of_death(const Run *run, const Verdict *verdict) {
    if (verdict->outcome.broken & CLAUSE_BIT(CLAUSE_PROCESS_HANG))
        return HANG_COST;
    if (run->crew->info.out_of_process)
        return REMOTE_COST;
    /* A waived crash must not hide what lies behind it. */
    bool waived = verdict_standing(verdict, &run->crew->setup->allowance) == STANDING_WAIVED;
    return waived && some_call_returned(run) ? 0 : CRASH_COST;
}

static void go_on_after_death(Run *run, Worker *worker, unsigned *strikes) {
    const Setup *setup = run->crew->setup;
    Slot *slot = worker->slot;
    /* It may have died after its last case was counted. */
    slot->position = LESSER(slot->position, slot->job.end - 1);
    tally_death(run->tally, slot_case(slot, run->schedule.plan), &slot->verdict, &slot->watch);
    slot->position++;
    run->deaths++;
    *strikes += cost_of_death(run, &slot->verdict);
    /* Once one call has had the whole timeout the verdict is certain, so the rest can be brisk. */
    if (slot->verdict.outcome.broken & CLAUSE_BIT(CLAUSE_PROCESS_HANG))
        run->timeout = LESSER(setup->timeout, GREATER(setup->timeout / 20, 0.1));
    slot->failed_fast =
        run->fail_fast && verdict_standing(&slot->verdict, &setup->allowance) == STANDING_NEW;
    if (*strikes < PATIENCE && slot->position < slot->job.end && !slot->failed_fast &&
        !run->stopped) {
        Job rest = slot->job;
        rest.first = slot->position;
        worker_assign(worker, rest);
    }
}

static bool tend(Run *run, size_t index, Error *error) {
    Worker *worker = &run->crew->workers[index];
    WorkerState state = worker_check(worker, run->timeout, error);
    if (state == WORKER_DIED)
        go_on_after_death(run, worker, &run->strikes[index]);
    if (!worker->assigned)
        give_up_rest(run, worker->slot);
    if (!worker->assigned && worker->slot->failed_fast)
        stop(run, "--fail-fast stopped it at the first failure");
    return state != WORKER_TROUBLE;
}

/* Returns whether any worker has work. */
static bool hand_out(Run *run) {
    for (;;) {
        bool working = false;
        for (size_t i = 0; i < run->crew->count; i++) {
            Worker *worker = &run->crew->workers[i];
            working |= worker->assigned || take_batch(run, worker, &run->strikes[i]);
        }
        if (working || run->stopped || run->batches < TRIAL_BATCHES || some_call_returned(run))
            return working;
        /* With no deaths, those batches were only not supported. */
        if (run->deaths >= TRIAL_BATCHES / 2)
            stop(run, "no call returned, so the rest were not tried");
        run->batches = 0;
    }
}

static void count_unscheduled(Run *run) {
    const Plan *plan = run->schedule.plan;
    for (uint32_t test = 0; test < plan->test_count; test++)
        if (!schedule_is_timed(&run->schedule, test))
            run->tally->tests[test].not_run += plan->tests[test].count - run->schedule.next[test];
}

bool suite_run(Crew *crew, const Plan *plan, bool fail_fast, Tally *tally, const char **stopped,
               Error *error) {
    Run run = {crew,
               {.plan = plan},
               tally,
               fail_fast,
               allocate_zeroed(crew->count, sizeof(unsigned)),
               .timeout = crew->setup->timeout};
    bool ok = true;
    while (ok && hand_out(&run)) {
        progress_show(schedule_progress(&run.schedule), "%s",
                      plan->tests[crew->workers->slot->job.test].name);
        workers_wait(crew->workers, crew->count);
        for (size_t i = 0; ok && i < crew->count; i++)
            ok = !crew->workers[i].assigned || tend(&run, i, error);
    }
    progress_clear();
    count_unscheduled(&run);
    for (size_t i = 0; i < crew->count; i++)
        tally_add(tally, &crew->workers[i].slot->tally);
    free(run.strikes);
    *stopped = run.stopped;
    return ok;
}
