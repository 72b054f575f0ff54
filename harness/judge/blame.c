#include "judge/blame.h"

#include "base/memory.h"
#include "host/holdings.h"
#include "judge/describe.h"

#define SAY(failure, ...) text_append((failure)->text, sizeof(failure)->text, __VA_ARGS__)

/* A call and what came of it. */
typedef struct {
    Examiner *examiner;
    const Call *call;
    const Attempt *attempt;
} Evidence;

/* The failure to describe, or NULL if the case has one like it already. */
__attribute__((cold, noinline)) static Failure *
open_in_doubt(const Evidence *evidence, Clause clause, Doubt doubt, Point at, unsigned error) {
    Examiner *examiner = evidence->examiner;
    examiner->broken_in_call |= CLAUSE_BIT(clause);
    if (examiner->broken_as_ordinary & CLAUSE_BIT(clause))
        return NULL;
    if (doubt == DOUBT_NONE && (examiner->blamed_on_trivial & CLAUSE_BIT(clause)))
        clause = CLAUSE_OVERHANG_TRIVIAL;
    uint32_t count = examiner->verdict->outcome.failure_count;
    Failure *failure =
        verdict_failure(examiner->verdict, clause, doubt, evidence->call->dest.format,
                        examiner->stage.watch->call_index);
    examiner->call_failed |= failure->doubt == DOUBT_NONE;
    failure->error = GREATER(failure->error, error);
    if (examiner->verdict->outcome.failure_count == count)
        return NULL;
    failure->at = at;
    failure->colour_above_alpha = !evidence->attempt->in_contract;
    text_copy(failure->text, sizeof failure->text, examiner->preface);
    if (evidence->attempt->reply.refused) {
        SAY(failure, "With allocation %u refused (", evidence->call->conditions.failed_allocation);
        holding_describe(&examiner->refused, failure->text, sizeof failure->text);
        SAY(failure, "): ");
    }
    if (examiner->caller.keep_whole_dest)
        picture_take(&failure->picture, evidence->call, &evidence->attempt->got, at);
    return failure;
}

static Failure *open_failure(const Evidence *evidence, Clause clause, Point at, unsigned error) {
    return open_in_doubt(evidence, clause, evidence->examiner->stage.watch->doubt, at, error);
}

static Failure *open_placeless_failure(const Evidence *evidence, Clause clause) {
    return open_failure(evidence, clause, picture_default_focus(evidence->call), 0);
}

Failure *blame_open(Examiner *examiner, const Call *call, const Attempt *attempt, Clause clause,
                    Point at) {
    return open_failure(&(Evidence){examiner, call, attempt}, clause, at, 0);
}

static void record_changes(const Evidence *evidence, const Changes *changes, bool of_source) {
    const Call *call = evidence->call;
    for (ChangeKind kind = 0; changes->kinds >> kind; kind++) {
        if (!(changes->kinds >> kind & 1))
            continue;
        const Change *change = &changes->first[kind];
        Failure *failure;
        if (kind == CHANGE_BEFORE || kind == CHANGE_AFTER)
            failure = open_placeless_failure(evidence, CLAUSE_PROCESS_BOUNDS);
        else if (of_source)
            failure = open_placeless_failure(evidence, CLAUSE_OUTSIDE_SOURCE);
        else if (kind == CHANGE_PADDING)
            failure = open_failure(evidence, CLAUSE_OUTSIDE_PADDING, change->at, 0);
        else if (call->same_surface &&
                 blendcheck_rect_contains(call->source_rect, rect_of_pixel(change->at)))
            failure = open_failure(evidence, CLAUSE_OUTSIDE_SOURCE, change->at, 0);
        else
            failure = open_failure(evidence, CLAUSE_OUTSIDE_PIXELS, change->at, 0);
        if (failure)
            describe_change(failure, of_source ? "source" : "destination",
                            of_source ? call_source(call)->format : call->dest.format, kind,
                            change);
    }
}

static void record_remark(const Evidence *evidence, Clause clause, const char *opening,
                          const char *subject) {
    Failure *failure = subject ? open_placeless_failure(evidence, clause) : NULL;
    if (failure)
        text_append(failure->text, sizeof failure->text, "%s %s.", opening, subject);
}

static void record_false_return(const Evidence *evidence) {
    const Call *call = evidence->call;
    Doubt doubt = call_visible_area(call) == 0 ? DOUBT_NOTHING_VISIBLE
                                               : evidence->examiner->stage.watch->doubt;
    Failure *failure =
        open_in_doubt(evidence, CLAUSE_RETURN_TRUE, doubt, picture_default_focus(call), 0);
    if (failure)
        describe_false_return(failure, call, &evidence->attempt->reply);
}

static void record_spoilage(const Evidence *evidence, Spoilage spoilage) {
    Failure *failure = spoilage ? open_placeless_failure(evidence, CLAUSE_PROCESS_REGISTERS) : NULL;
    if (!failure)
        return;
    SAY(failure, "The candidate returned without preserving ");
    spoilage_describe(spoilage, failure->text, sizeof failure->text);
    SAY(failure, ".");
}

static void record_lock(const Evidence *evidence, const Lock *lock) {
    Failure *failure =
        lock->service ? open_placeless_failure(evidence, CLAUSE_RESOURCE_LOCK) : NULL;
    if (!failure)
        return;
    SAY(failure, "The call returned still holding a lock from %s", lock->service);
    caller_describe(lock->caller, failure->text, sizeof failure->text);
    SAY(failure, ".");
}

static void record_depth(const Evidence *evidence, size_t depth) {
    Examiner *examiner = evidence->examiner;
    Doubt doubt, of_call = examiner->stage.watch->doubt;
    size_t limit = stage_stack_limit(&examiner->stage, &doubt);
    examiner->tally->deepest_stack = GREATER(examiner->tally->deepest_stack, depth);
    Failure *failure =
        limit > 0 && depth > limit
            ? open_in_doubt(evidence, CLAUSE_PROCESS_STACK, of_call ? of_call : doubt,
                            picture_default_focus(evidence->call), 0)
            : NULL;
    if (failure)
        SAY(failure, "The call used %s bytes of stack, and the limit is %s.",
            text_count(depth).text, text_count(limit).text);
}

void blame_reply(Examiner *examiner, const Call *call, const Attempt *attempt) {
    const Evidence evidence = {examiner, call, attempt};
    const Reply *reply = &attempt->reply;
    record_remark(&evidence, CLAUSE_OUTSIDE_ARGUMENTS, "The call changed", reply->changed_argument);
    record_remark(&evidence, CLAUSE_PROCESS_FPU, "The call returned with", reply->fpu_change);
    record_remark(&evidence, CLAUSE_DEVICE_TRANSFER, "The blend could not be judged, because",
                  !reply->transfer_failed ? NULL
                  : examiner->instance->display.mode.spoils_pixels
                      ? "in this mode DrvCopyBits does not give back the pixels that it was given"
                      : "DrvCopyBits returned FALSE");
    record_spoilage(&evidence, reply->spoilage);
    record_lock(&evidence, &reply->lock);
    record_depth(&evidence, reply->stack_depth);
    Failure *stray = reply->stray && !reply->transfer_failed
                         ? open_placeless_failure(&evidence, CLAUSE_OUTSIDE_PIXELS)
                         : NULL;
    if (stray)
        SAY(stray, "%s", reply->stray);
}

/* Everything but the blended values. */
static void record_conduct(const Evidence *evidence) {
    const Attempt *attempt = evidence->attempt;
    if (!attempt->reply.transfer_failed) {
        record_changes(evidence, &attempt->dest_changes, false);
        record_changes(evidence, &attempt->source_changes, true);
    }
    blame_reply(evidence->examiner, evidence->call, attempt);
    if (attempt->in_contract && !attempt->reply.returned_true && !attempt->reply.refused)
        record_false_return(evidence);
}

/* Returns whether the value is wrong for where it lies, and not for its arithmetic. */
__attribute__((noinline)) static bool record_wrong_pixel(const Evidence *evidence, bool alpha) {
    Examiner *examiner = evidence->examiner;
    const Attempt *attempt = evidence->attempt;
    WrongPixel wrong = alpha ? attempt->values.alpha : attempt->values.colour;
    Clause clause =
        control_attribute(&examiner->control, &examiner->caller, evidence->call, attempt, alpha);
    Failure *failure = open_failure(evidence, clause, wrong.at, wrong.size);
    if (failure)
        describe_wrong_value(failure, &examiner->caller.rules, evidence->call,
                             *surface_at(&attempt->got, wrong.at.x, wrong.at.y), alpha);
    if (clause != CLAUSE_BLEND_ALPHA && clause != colour_clause(evidence->call))
        return true;
    /* A sweep's histogram is of every input, whatever the reason for its errors. */
    return attempt->histogram && !examiner->in_sweep &&
           control_is_misplaced(&examiner->control, &examiner->caller, evidence->call, wrong);
}

/* A driver that leaves the work to hardware which is not there is not at fault. */
static void stop_if_unanswered(const Attempt *attempt) {
    const Reply *reply = &attempt->reply;
    bool gave_up = attempt->in_contract && !reply->returned_true && !reply->refused;
    if (reply->unanswered_ioctl && (gave_up || reply->transfer_failed ||
                                    attempt->values.colour.found || attempt->values.alpha.found))
        board_lack_ioctl(reply->unanswered_ioctl);
}

static void record_all(const Evidence *evidence) {
    stop_if_unanswered(evidence->attempt);
    record_conduct(evidence);
    const Values *values = &evidence->attempt->values;
    bool misplaced = values->colour.found && record_wrong_pixel(evidence, false);
    misplaced |= values->alpha.found && record_wrong_pixel(evidence, true);
    /* The error figures are of arithmetic, which a pixel from the wrong place says nothing of. */
    if (misplaced && evidence->attempt->histogram) {
        attempt_withdraw(evidence->attempt, &evidence->examiner->caller, evidence->call);
        evidence->examiner->tally->misplaced_pixels += evidence->attempt->values.wrong_pixels;
    }
}

/* The unclipped call is as valid as any, so what it breaks counts too. */
__attribute__((noinline)) static void record_unclipped(Examiner *examiner, const Call *unclipped) {
    /* Moved out of the way of the control calls that judging it may take. */
    Attempt attempt = examiner->control.attempt;
    examiner->control.attempt = (Attempt){0};
    ClauseSet blamed = examiner->blamed_on_trivial;
    examiner->blamed_on_trivial = 0;
    examiner->preface = "With the whole rectangle visible: ";
    record_all(&(Evidence){examiner, unclipped, &attempt});
    examiner->preface = "";
    examiner->blamed_on_trivial = blamed;
    surface_free(&examiner->control.attempt.got);
    examiner->control.attempt = attempt;
}

__attribute__((flatten)) bool blame_attempt(Examiner *examiner, const Call *call,
                                            const Attempt *attempt) {
    Evidence evidence = {examiner, call, attempt};
    if (attempt->reply.refused)
        examiner->refused = *attempt->reply.refused;
    record_all(&evidence);
    /* A wrong colour would differ from the unclipped one too, and is one fault, not two. */
    if (attempt->values.colour.found || call->conditions.failed_allocation ||
        !call_is_stretched(call))
        return false;
    Call unclipped;
    bool made;
    Seam seam =
        control_find_seam(&examiner->control, &examiner->caller, call, attempt, &unclipped, &made);
    if (!made || examiner->control.attempt.reply.declined)
        return false;
    bool comparable = !examiner->control.attempt.values.colour.found;
    record_unclipped(examiner, &unclipped);
    Failure *failure = seam.found && comparable
                           ? open_failure(&evidence, CLAUSE_STRETCH_SEAM, seam.at, seam.size)
                           : NULL;
    if (failure)
        describe_seam(failure, call, *surface_at(&attempt->got, seam.at.x, seam.at.y),
                      seam.unclipped);
    return seam.checked && comparable;
}
