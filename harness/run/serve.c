/* What runs inside a worker process. */
#include "abi/stack.h"
#include "base/clock.h"
#include "base/memory.h"
#include "generate/case_queue.h"
#include "host/crash.h"
#include "host/memory_limit.h"
#include "judge/sweep_judge.h"
#include "run/shared_state.h"
#include "run/transfer.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

/* The last few cases of a batch make the checks that the others make only now and then. */
enum { CASES_BETWEEN_MEMORY_CHECKS = 64, THOROUGH_CASES = 4 };

static bool is_worker;

/* What a candidate takes from malloc breaks no clause. NOLINTBEGIN(bugprone-reserved-identifier) */
__attribute__((visibility("default"))) int __lsan_is_turned_off(void);
int __lsan_is_turned_off(void) {
    return is_worker;
}
/* NOLINTEND(bugprone-reserved-identifier) */

typedef struct {
    SharedState *shared;
    const Setup *setup;
    const Plan *plan;
    Instance instance;
    Examiner examiner;
    SweepJudge sweep_judge;
    CaseQueue queue;
    Case probe;
} Server;

static bool should_stop(const SharedState *shared, const Job *job) {
    return shared->halt ||
           (job->deadline > 0 && shared->position % 16 == 0 && clock_seconds() > job->deadline);
}

void shared_finish_case(SharedState *shared, const Setup *setup, const Plan *plan) {
    const Outcome *outcome = &shared->verdict.outcome;
    tally_case(&shared->tally, shared_case(shared, plan), &shared->verdict);
    shared->notes[shared->position - shared->job.first] = (CaseNote){
        {outcome->broken[LEVEL_FINDING], outcome->broken[LEVEL_WARNING]}, outcome->set_aside};
    shared->failed_fast =
        shared->job.fail_fast && verdict_is_decisive(&shared->verdict, &setup->excused,
                                                     setup->strict, shared->job.is_unseen);
    shared->position++;
}

/* A leak that has decided the verdict is not left to fill gigabytes. A low limit is still reached.
 */
static bool has_leaked_enough(const Server *server) {
    const Instance *instance = &server->instance;
    bool has_room = instance->info.capabilities.sparse && instance->gdi.pool_limit > (1U << 30);
    return server->examiner.leaks.leak_count > 0 && has_room &&
           instance->gdi.ledger.balance.bytes > (96 << 20) &&
           server->shared->position > server->shared->job.first &&
           verdict_is_decisive(&server->shared->verdict, &server->setup->excused, false, false);
}

static bool skips_as_alike(SharedState *shared, const Case *test_case) {
    const SkipRule *rule = NULL;
    for (size_t i = 0; !rule && shared->likeness.rule_count > 0 && i < test_case->count; i++)
        rule = likeness_find(&shared->likeness, call_facts(&test_case->calls[i]));
    if (!rule)
        return false;
    shared->tally.skipped[rule->clause % CLAUSE_COUNT]++;
    shared->tally.tests[shared->job.test].not_run++;
    shared->notes[shared->position++ - shared->job.first] = (CaseNote){.set_aside = true};
    return true;
}

/* Until a call has died there is nothing to learn, so a sound candidate pays nothing. */
static void note_survivors(SharedState *shared, const Case *test_case) {
    Likeness *likeness = &shared->likeness;
    if (likeness->victim_count + likeness->rule_count == 0 || shared->verdict.outcome.not_supported)
        return;
    for (size_t i = 0; i < test_case->count; i++)
        likeness_note_survivor(likeness, call_facts(&test_case->calls[i]));
}

/* Returns false if it was skipped. */
static bool run_case(Server *server, const Job *job, bool resumed) {
    SharedState *shared = server->shared;
    const Case *test_case = case_queue_take(&server->queue, shared->position);
    if (server->queue.oversized)
        memory_limit_allow_for_case(server->queue.oversized);
    if (resumed) {
        examine_rest(&server->examiner, test_case, job->first_call);
        return true;
    }
    if (skips_as_alike(shared, test_case))
        return false;
    examine_case(&server->examiner, test_case);
    note_survivors(shared, test_case);
    return true;
}

static void run_batch(Server *server, const Job *job) {
    SharedState *shared = server->shared;
    const Test *test = &server->plan->tests[job->test];
    Sweep sweep;
    bool is_sweep = test_is_sweep(test, &sweep);
    server->sweep_judge.built = false;
    server->examiner.doubts_set_aside = job->doubts_set_aside;
    expect_to_use_shared(shared->tally.errors, sizeof shared->tally.errors);
    expect_to_use_shared(shared->notes, (job->end - job->first) * sizeof *shared->notes);
    case_queue_start(&server->queue, test, server->plan->selection.seed,
                     &server->instance.info.capabilities, job->end);
    while (shared->position < job->end && !shared->failed_fast && !should_stop(shared, job) &&
           !has_leaked_enough(server)) {
        server->examiner.stage.thorough = job->end - shared->position <= THOROUGH_CASES;
        bool resumed = job->first_call > 0 && shared->position == job->first;
        if (!resumed)
            shared->verdict.outcome = (Outcome){0};
        if (is_sweep)
            sweep_examine(&server->sweep_judge, &server->examiner, sweep,
                          test_index(test, shared->position));
        else if (!run_case(server, job, resumed))
            continue;
        if (shared->position % CASES_BETWEEN_MEMORY_CHECKS == 0)
            memory_limit_check();
        shared_finish_case(shared, server->setup, server->plan);
    }
    server->examiner.doubts_set_aside = 0;
    shared->tally.deepest_stack = GREATER(shared->tally.deepest_stack, stack_depth());
}

static bool await_job(int socket) {
    char byte;
    ssize_t got;
    do
        got = read(socket, &byte, 1);
    while (got < 0 && errno == EINTR);
    return got == 1;
}

void worker_serve(SharedState *shared, const Setup *setup, const Plan *plan, int socket,
                  int case_file) {
    static Server server;
    server = (Server){.shared = shared, .setup = setup, .plan = plan};
    is_worker = true;
    die_into(&shared->trouble);
    crash_handler_install(&server.examiner.stage, &shared->watch);
    if (!instance_open(&server.instance, &setup->candidate, &shared->watch, &shared->trouble))
        _exit(EXIT_TROUBLE);
    examiner_set_up(&server.examiner, &server.instance, setup->rules, &shared->tally,
                    &shared->verdict);
    if (!instance_start(&server.instance, &shared->trouble))
        _exit(EXIT_TROUBLE);
    shared->info = server.instance.info;
    shared->loaded = true;

    while (await_job(socket)) {
        const Job job = shared->job;
        examiner_take_pictures(&server.examiner, job.pictures);
        if (job.kind == JOB_BATCH)
            run_batch(&server, &job);
        if (job.kind == JOB_TRY_MODE)
            instance_try_mode(&server.instance, job.listed_mode, &shared->trial);
        if (job.kind == JOB_PROBE) {
            server.examiner.stage.thorough = true;
            case_receive(case_file, &server.probe);
            if (job.lenient)
                server.examiner.caller.rules.tolerance +=
                    rounding_margin(server.probe.calls->dest.format);
            examine_case(&server.examiner, &server.probe);
            server.examiner.caller.rules = setup->rules;
        }
        if (job.kind == JOB_NAME_ARITHMETIC)
            arithmetic_name(&server.examiner.caller, &shared->arithmetic);
        if (job.kind == JOB_TURN)
            turn_take(&server.examiner, &job.turn, &shared->turn);
        shared->busy = false;
        if (job.last || write(socket, "", 1) != 1)
            break;
    }
    instance_stop(&server.instance);
    shared->stopped = !*shared->watch.still_held;
    instance_unload(&server.instance);
}
