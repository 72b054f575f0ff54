#include "run/suite.h"

#include "base/memory.h"
#include "run/interrupt.h"
#include "run/progress.h"
#include "run/schedule.h"

#include <stdio.h>
#include <stdlib.h>

/* A batch is given up once its deaths cost this much, and likewise its calls in doubt. A hang or a
 * remote restart costs more than a crash, since it takes far longer. */
enum { PATIENCE = 32, CRASH_COST = 1, REMOTE_COST = 8, HANG_COST = 16 };

/* The run stops if this many batches pass and no call has returned, or if memory, which is slow to
 * fill, runs out this often. */
enum { TRIAL_BATCHES = 16, MOST_SHORTAGES = 4 };

/* After an interrupt, a call in progress has this long to return. */
static const double grace_seconds = 0.5;

/* One worker's batch. */
typedef struct {
    unsigned strikes, strikes_in_doubt;
    bool has_case;
    CaseId last_case;
    Outcome last_outcome;
} Shift;

typedef struct {
    Supervisor *supervisor;
    SuiteRun *suite;
    Schedule schedule;
    Shift *shifts;
    uint64_t batches, deaths, shortages, excused_hangs;
    uint64_t deaths_by_clause[TEST_LIMIT][CLAUSE_COUNT];
    double timeout;
    Case victim;
} Run;

static void stop(Run *run, const char *reason) {
    run->suite->stopped = reason;
    for (size_t i = 0; i < run->supervisor->count; i++)
        run->supervisor->workers[i].shared->halt = true;
}

static bool some_call_returned(const Run *run) {
    for (size_t i = 0; i < run->supervisor->count; i++) {
        const Tally *tally = &run->supervisor->workers[i].shared->tally;
        if (tally->own_calls > 0 || tally->pixels > 0)
            return true;
    }
    return false;
}

static bool take_batch(Run *run, Worker *worker, Shift *shift) {
    bool on_trial = run->batches >= TRIAL_BATCHES && !some_call_returned(run);
    Job batch;
    if (run->suite->stopped || on_trial || !schedule_next(&run->schedule, &batch))
        return false;
    batch.fail_fast = run->suite->fail_fast;
    batch.is_unseen = run->suite->is_unseen[batch.test];
    batch.last = !run->supervisor->info.out_of_process;
    shift->strikes = shift->strikes_in_doubt = 0;
    likeness_clear(&worker->shared->likeness);
    run->batches++;
    worker_assign(worker, batch);
    return true;
}

/* Takes in the cases that the worker's job finished. */
static void collect_cases(Run *run, const SharedState *shared, Shift *shift) {
    const Test *test = &run->suite->plan->tests[shared->job.test];
    TestSets *sets = &run->suite->sets[shared->job.test];
    for (uint64_t position = shared->job.first; position < shared->position; position++) {
        const CaseNote *note = &shared->notes[position - shared->job.first];
        uint64_t index = test_index(test, position);
        if (!note->set_aside)
            case_set_add(&sets->ran, index);
        for (Level level = 0; level < LEVEL_COUNT; level++)
            for (ClauseSet left = note->broken[level]; left; left &= left - 1)
                case_set_add(&sets->broke[level][clause_first(left) % CLAUSE_COUNT], index);
    }
    if (shared->position == shared->job.first)
        return;
    const CaseNote *last = &shared->notes[shared->position - 1 - shared->job.first];
    shift->has_case = true;
    shift->last_case = (CaseId){shared->job.test, test_index(test, shared->position - 1),
                                test_index(test, shared->job.first)};
    shift->last_outcome.broken[LEVEL_FINDING] = last->broken[LEVEL_FINDING];
    shift->last_outcome.broken[LEVEL_WARNING] = last->broken[LEVEL_WARNING];
}

static bool is_excused(Run *run, uint32_t test, const Failure *death) {
    Excuse excuse =
        failure_excuse(death, &run->supervisor->setup->excused, run->suite->is_unseen[test]);
    bool has_spread =
        run->deaths_by_clause[test][death->clause] > run->suite->most_known[test][death->clause];
    return excuse == EXCUSE_WAIVER ||
           (excuse == EXCUSE_BASELINE && (!has_spread || run->suite->is_unseen[test]));
}

/* What a death costs its batch. An excused one costs nothing, or it would hide what lies behind. */
static unsigned weigh_death(Run *run, uint32_t test, const Failure *death) {
    bool hung = death->clause == CLAUSE_PROCESS_HANG,
         starved = death->clause == CLAUSE_PROCESS_MEMORY;
    unsigned cost = hung || starved                        ? HANG_COST
                    : run->supervisor->info.out_of_process ? REMOTE_COST
                                                           : CRASH_COST;
    if (death->doubt != DOUBT_NONE)
        return cost;
    if (is_excused(run, test, death)) {
        if (hung && ++run->excused_hangs == 4)
            fputs("blendcheck: each excused hang takes the whole timeout; a lower --timeout is "
                  "quicker\n",
                  stderr);
        return some_call_returned(run) ? 0 : cost;
    }
    /* The verdict is now certain, so the rest can be brisk. */
    double usual = run->supervisor->setup->timeout;
    if (hung)
        run->timeout = LESSER(usual, GREATER(usual / 20, 0.1));
    if (starved && ++run->shortages == MOST_SHORTAGES)
        stop(run, "the candidate kept running out of memory");
    return cost;
}

/* Deaths that a new rule explains no longer count against the batch, since no more will come. */
static void learn_from_death(Run *run, SharedState *shared, const Failure *death, unsigned cost,
                             Shift *shift) {
    const Plan *plan = run->suite->plan;
    const Test *test = &plan->tests[shared->job.test];
    if (cost != CRASH_COST || death->doubt || test_is_sweep(test, &(Sweep){0}))
        return;
    test_build_case(test, plan->selection.seed, shared_case(shared, plan).index,
                    &run->supervisor->info.capabilities, &run->victim);
    const Call *call = &run->victim.calls[death->call_index % run->victim.count];
    uint32_t explained = likeness_note_victim(&shared->likeness, call_facts(call), death->clause);
    shift->strikes -= LESSER(explained, shift->strikes);
}

static void go_on_after_death(Run *run, Worker *worker, Shift *shift) {
    SharedState *shared = worker->shared;
    const Failure *death = worker->death;
    Job rest = shared->job;
    run->deaths++;
    tally_fatal_call(&run->suite->tally, death, &shared->watch);
    /* A baseline counts cases, and each call of one can die. */
    run->deaths_by_clause[rest.test][death->clause] +=
        !death->doubt && (rest.first_call == 0 || shared->position > rest.first);
    unsigned cost = weigh_death(run, rest.test, death);
    *(death->doubt ? &shift->strikes_in_doubt : &shift->strikes) += cost;
    learn_from_death(run, shared, death, cost, shift);
    if (shift->strikes_in_doubt >= PATIENCE)
        rest.doubts_set_aside |= DOUBT_BIT(death->doubt) & ~DOUBT_BIT(DOUBT_NONE);
    bool going_on = shift->strikes < PATIENCE && !run->suite->stopped;
    /* The case's later calls are made too, unless there is no going on. */
    rest.first_call = going_on && shared->watch.calls_left > 0 ? death->call_index + 1 : 0;
    if (rest.first_call == 0)
        shared_finish_case(shared, run->supervisor->setup, run->suite->plan);
    collect_cases(run, shared, shift);
    rest.first = shared->position;
    if (going_on && rest.first < rest.end && !shared->failed_fast)
        worker_assign(worker, rest);
}

static void note_late_death(Run *run, const Worker *worker, const Shift *shift) {
    Failure late = *worker->death, *death = &late;
    const Setup *setup = run->supervisor->setup;
    /* What goes wrong in stopping after ordinary calls too owes nothing to a doubt. */
    if (run->suite->tally.failures[DOUBT_NONE][late.clause][NO_FORMAT].cases > 0)
        late.doubt = DOUBT_NONE;
    /* A process that ran no case leaves stopping to be judged in one that did. */
    if (!shift->has_case)
        return;
    tally_late_death(&run->suite->tally, shift->last_case, &shift->last_outcome, death);
    run->deaths_by_clause[shift->last_case.test][death->clause] += !death->doubt;
    weigh_death(run, shift->last_case.test, death);
    run->supervisor->hangs_when_stopped |= death->clause == CLAUSE_PROCESS_HANG;
    worker->shared->failed_fast |= run->suite->fail_fast && (setup->strict || !death->doubt) &&
                                   failure_excuse(death, &setup->excused, false) == EXCUSE_NONE;
}

static bool tend(Run *run, size_t index, Error *error) {
    Worker *worker = &run->supervisor->workers[index];
    Shift *shift = &run->shifts[index];
    SharedState *shared = worker->shared;
    WorkerState state = worker_check(worker, run->timeout, error);
    if (state == WORKER_BUSY && interrupt_is_older_than(grace_seconds))
        worker_kill(worker);
    if (worker->assigned || state == WORKER_TROUBLE)
        return state != WORKER_TROUBLE;
    if (shared->job.test >= run->suite->plan->test_count || shared->position < shared->job.first ||
        shared->position > shared->job.end ||
        shared->position - shared->job.first >= BATCH_LIMIT + 1)
        return FAIL(error, "the candidate has overwritten the run's records");
    bool in_case = state == WORKER_DIED && shared->position < shared->job.end;
    if (in_case)
        go_on_after_death(run, worker, shift);
    else
        collect_cases(run, shared, shift);
    if (!in_case && (state == WORKER_DIED || state == WORKER_DIED_AFTER_CASES))
        note_late_death(run, worker, shift);
    if (worker->assigned)
        return true;
    if (!schedule_is_timed(&run->schedule, shared->job.test))
        run->suite->tally.tests[shared->job.test].not_run += shared->job.end - shared->position;
    if (shared->failed_fast)
        stop(run, "--fail-fast stopped it at the first failure");
    return true;
}

/* Returns whether any worker has work. */
static bool hand_out(Run *run) {
    if (interrupt_pending())
        stop(run, "it was interrupted");
    for (;;) {
        bool working = false;
        for (size_t i = 0; i < run->supervisor->count; i++) {
            Worker *worker = &run->supervisor->workers[i];
            working |= worker->assigned || take_batch(run, worker, &run->shifts[i]);
        }
        if (working || run->suite->stopped || run->batches < TRIAL_BATCHES ||
            some_call_returned(run))
            return working;
        /* With no deaths, those batches were only not supported. */
        if (run->deaths >= TRIAL_BATCHES / 2)
            stop(run, "no call returned, so the rest were not tried");
        run->batches = 0;
    }
}

/* A process that outlives its batches is stopped at the end, and that is judged too. */
static bool dismiss_workers(Run *run) {
    bool any = false;
    for (size_t i = 0; i < run->supervisor->count; i++) {
        worker_dismiss(&run->supervisor->workers[i]);
        any |= run->supervisor->workers[i].assigned;
    }
    return any;
}

static bool settle_counts(Run *run, Error *error) {
    const Plan *plan = run->suite->plan;
    Tally *tally = &run->suite->tally;
    for (size_t i = 0; i < run->supervisor->count; i++)
        tally_add(tally, &run->supervisor->workers[i].shared->tally);
    for (uint32_t test = 0; test < plan->test_count; test++) {
        TestCounts *counts = &tally->tests[test];
        if (schedule_is_timed(&run->schedule, test))
            continue;
        counts->not_run += plan->tests[test].count - run->schedule.next[test];
        /* A worker that is killed can be between counting a case and moving past it. */
        if (counts->cases + counts->not_supported + counts->not_run != plan->tests[test].count &&
            !interrupt_pending())
            return FAIL(
                error,
                "the counts of %s do not add up: the candidate has overwritten the run's records",
                plan->tests[test].name);
    }
    return true;
}

bool suite_run(Supervisor *supervisor, SuiteRun *suite, Error *error) {
    Run run = {supervisor,
               suite,
               {.plan = suite->plan},
               allocate_zeroed(supervisor->count, sizeof(Shift)),
               .timeout = supervisor->setup->timeout};
    bool ok = true;
    while (ok && (hand_out(&run) || dismiss_workers(&run))) {
        progress_show(
            schedule_progress(&run.schedule), "%s",
            suite->plan->tests[supervisor->workers->shared->job.test % suite->plan->test_count]
                .name);
        workers_wait(supervisor->workers, supervisor->count);
        for (size_t i = 0; ok && i < supervisor->count; i++)
            ok = !supervisor->workers[i].assigned || tend(&run, i, error);
    }
    progress_clear();
    free(run.shifts);
    case_free(&run.victim);
    return ok && settle_counts(&run, error);
}

void suite_free(SuiteRun *suite) {
    for (size_t i = 0; i < TEST_LIMIT; i++)
        test_sets_free(&suite->sets[i]);
}
