#include "judge/breaches.h"

#include "base/memory.h"
#include "judge/describe.h"

/* A call and what came of it. */
typedef struct {
    Examiner *examiner;
    const Call *call;
    const Attempt *attempt;
} Evidence;

/* The breach to describe, or NULL if the case has one of this clause already. */
static Breach *open_breach(const Evidence *evidence, Clause clause, Point at, unsigned error) {
    Examiner *examiner = evidence->examiner;
    Format format = evidence->call->dest.format;
    examiner->broken_in_call |= CLAUSE_BIT(clause);
    if (examiner->blamed_on_trivial & CLAUSE_BIT(clause))
        clause = CLAUSE_OVERHANG_TRIVIAL;
    Breach *breach =
        verdict_add(examiner->verdict, clause, examiner->stage.watch->call_index, format);
    if (!breach) {
        Breach *first = &examiner->verdict->breaches[clause];
        if (first->dest_format == format)
            first->error = GREATER(first->error, error);
        return NULL;
    }
    breach->at = at;
    breach->error = error;
    text_copy(breach->text, sizeof breach->text, examiner->preface);
    if (examiner->bench.keep_whole_dest)
        picture_take(&breach->picture, evidence->call, &evidence->attempt->got, at);
    return breach;
}

static Breach *open_placeless_breach(const Evidence *evidence, Clause clause) {
    return open_breach(evidence, clause, picture_default_focus(evidence->call), 0);
}

static void record_changes(const Evidence *evidence, const Changes *changes, bool of_source) {
    const Call *call = evidence->call;
    for (ChangeKind kind = 0; changes->kinds >> kind; kind++) {
        if (!(changes->kinds >> kind & 1))
            continue;
        const Change *change = &changes->first[kind];
        Breach *breach;
        if (kind == CHANGE_BEFORE || kind == CHANGE_AFTER)
            breach = open_placeless_breach(evidence, CLAUSE_PROCESS_BOUNDS);
        else if (of_source)
            breach = open_placeless_breach(evidence, CLAUSE_OUTSIDE_SOURCE);
        else if (kind == CHANGE_PADDING)
            breach = open_breach(evidence, CLAUSE_OUTSIDE_PADDING, change->at, 0);
        else if (call->same_surface &&
                 blendcheck_rect_contains(call->source_rect, rect_of_pixel(change->at)))
            breach = open_breach(evidence, CLAUSE_OUTSIDE_SOURCE, change->at, 0);
        else
            breach = open_breach(evidence, CLAUSE_OUTSIDE_PIXELS, change->at, 0);
        if (breach)
            describe_change(breach, of_source ? "source" : "destination",
                            of_source ? call_source(call)->format : call->dest.format, kind,
                            change);
    }
}

static void record_remark(const Evidence *evidence, Clause clause, const char *opening,
                          const char *subject) {
    Breach *breach = subject ? open_placeless_breach(evidence, clause) : NULL;
    if (breach)
        text_append(breach->text, sizeof breach->text, "%s %s.", opening, subject);
}

/* Everything but the blended values. */
static void record_conduct(const Evidence *evidence) {
    const Attempt *attempt = evidence->attempt;
    record_changes(evidence, &attempt->dest_changes, false);
    record_changes(evidence, &attempt->source_changes, true);
    record_remark(evidence, CLAUSE_OUTSIDE_ARGUMENTS, "The call changed",
                  attempt->reply.changed_argument);
    record_remark(evidence, CLAUSE_PROCESS_FPU, "The call returned with",
                  attempt->reply.fpu_change);
    if (attempt->in_contract && !attempt->reply.returned_true) {
        Breach *breach = open_placeless_breach(evidence, CLAUSE_RETURN_TRUE);
        if (breach)
            describe_false_return(breach, evidence->call, &attempt->reply);
    }
}

static void record_miss(const Evidence *evidence, bool alpha) {
    Examiner *examiner = evidence->examiner;
    const Attempt *attempt = evidence->attempt;
    Miss miss = alpha ? attempt->values.alpha : attempt->values.colour;
    if (!miss.found)
        return;
    Clause clause =
        control_attribute(&examiner->control, &examiner->bench, evidence->call, attempt, alpha);
    Breach *breach = open_breach(evidence, clause, miss.at, miss.size);
    if (breach)
        describe_wrong_value(breach, &examiner->bench.rules, evidence->call,
                             *surface_at(&attempt->got, miss.at.x, miss.at.y), alpha);
}

static void record_all(const Evidence *evidence) {
    record_conduct(evidence);
    record_miss(evidence, false);
    record_miss(evidence, true);
}

/* The unclipped call is as valid as any, so what it breaks counts too. */
static void record_unclipped(Examiner *examiner, const Call *unclipped) {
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

bool breaches_record(Examiner *examiner, const Call *call) {
    const Attempt *attempt = &examiner->attempt;
    Evidence evidence = {examiner, call, attempt};
    record_all(&evidence);
    /* A wrong colour would differ from the unclipped one too, and is one fault, not two. */
    if (attempt->values.colour.found)
        return false;
    Call unclipped;
    bool made;
    Seam seam =
        control_find_seam(&examiner->control, &examiner->bench, call, attempt, &unclipped, &made);
    if (!made || examiner->control.attempt.reply.declined)
        return false;
    bool comparable = !examiner->control.attempt.values.colour.found;
    record_unclipped(examiner, &unclipped);
    Breach *breach = seam.found && comparable
                         ? open_breach(&evidence, CLAUSE_STRETCH_SEAM, seam.at, seam.size)
                         : NULL;
    if (breach)
        describe_seam(breach, call, *surface_at(&attempt->got, seam.at.x, seam.at.y),
                      seam.unclipped);
    return seam.checked && comparable;
}
