#include "judge/examiner.h"

#include "base/memory.h"
#include "case/conditions.h"
#include "host/memory_limit.h"
#include "judge/blame.h"
#include "judge/overflow.h"

/* What running off the surface can cause. */
static const ClauseSet overhang_symptoms =
    CLAUSE_BIT(CLAUSE_OVERHANG_CLIPPED) | CLAUSE_BIT(CLAUSE_STRETCH_SAMPLE) |
    CLAUSE_BIT(CLAUSE_STRETCH_FILTER) | CLAUSE_BIT(CLAUSE_STRETCH_SEAM) |
    CLAUSE_BIT(CLAUSE_OUTSIDE_PIXELS) | CLAUSE_BIT(CLAUSE_OUTSIDE_SOURCE) |
    CLAUSE_BIT(CLAUSE_OUTSIDE_PADDING) | CLAUSE_BIT(CLAUSE_RETURN_TRUE) |
    CLAUSE_BIT(CLAUSE_PROCESS_BOUNDS);

void examiner_set_up(Examiner *examiner, Instance *instance, Rules rules, Tally *tally,
                     Verdict *verdict) {
    *examiner = (Examiner){instance, .caller = {&examiner->stage, rules, false}, .tally = tally,
                           .verdict = verdict, .preface = ""};
    stage_set_up(&examiner->stage, instance);
}

void examiner_free(Examiner *examiner) {
    partner_free(examiner->partner);
    stage_free(&examiner->stage);
    surface_free(&examiner->attempt.got);
    surface_free(&examiner->attempt_in_doubt.got);
    control_free(&examiner->control);
}

static PairCounts *pair_of(const Examiner *examiner, const Call *call) {
    return &examiner->tally->pairs[call->dest.format][call_source(call)->format];
}

static unsigned occasions_of_pixels(const Call *call) {
    static const unsigned formulas[FORMULA_COUNT] = {[FORMULA_CONSTANT] = ON_CONSTANT,
                                                     [FORMULA_PER_PIXEL] = ON_PER_PIXEL,
                                                     [FORMULA_COMBINED] = ON_COMBINED};
    Format format = call->dest.format;
    return ON_PIXELS | formulas[formula_of(call->function)] |
           (format_is_indexed(format)   ? ON_PALETTE
            : has_uneven_fields(format) ? ON_FIELDS
                                        : ON_BYTES) |
           (judged_channels(call) >> 24 ? ON_ALPHA : 0);
}

static unsigned occasions_of(const Examiner *examiner, const Call *call) {
    const Surface *dest = &call->dest;
    bool padded = 8 * surface_pitch(dest) > (size_t)dest->width * format_depth(dest->format);
    bool has_limit = examiner->instance->info.measures_stack &&
                     stage_stack_limit(&examiner->stage, &(Doubt){0}) > 0;
    return (examiner->attempt.in_contract ? ON_IN_CONTRACT : 0) |
           (instance_is_whole(examiner->instance) ? ON_WHOLE_DRIVER : 0) |
           (ENTRY_IS_CHECKED ? ON_REGISTERS : 0) | (has_limit ? ON_STACK_LIMIT : 0) |
           (call_is_stretched(call) ? ON_STRETCH : 0) |
           (call->clip.present ? ON_CLIP : ON_NO_CLIP) | (call_overhangs(call) ? ON_OVERHANG : 0) |
           (unsigned)(padded & !dest->layout.device) * ON_PADDING |
           (dest->layout.device && call_source(call)->layout.device ? 0 : ON_GUARDS) |
           (examiner->instance->info.out_of_process ? 0 : ON_LOCAL);
}

static void tally_call(Examiner *examiner, const Call *call, bool seam_checked) {
    const Attempt *attempt = &examiner->attempt;
    Outcome *outcome = &examiner->verdict->outcome;
    Tally *tally = examiner->tally;
    uint64_t pixels = attempt->judged && attempt->reply.returned_true ? call_visible_area(call) : 0;
    tally->refused_allocations += attempt->reply.refused != NULL;
    tally->pixels += pixels;
    tally->suite_pixels += pixels;
    outcome->unjudged |= !attempt->in_contract;
    if (attempt->reply.punted) {
        outcome->punted = true;
        pair_of(examiner, call)->punted++;
        return;
    }
    outcome->has_own = true;
    outcome->worst = GREATER(outcome->worst, attempt->values.worst);
    pair_of(examiner, call)->own++;
    tally->own_calls++;
    tally->own_pixels += pixels;
    unsigned occasions = occasions_of(examiner, call) |
                         (pixels > 0 ? occasions_of_pixels(call) : 0) |
                         (seam_checked ? ON_SEAM : 0);
    tally_checks(tally, occasions);
    if (!attempt->in_contract)
        overflow_observe(call, &attempt->got, tally->overflows);
}

__attribute__((noinline)) static void note_not_supported(Examiner *examiner, const Call *call) {
    examiner->verdict->outcome.not_supported = true;
    pair_of(examiner, call)->not_supported++;
    if (capabilities_expect_call(&examiner->instance->info.capabilities, call))
        examiner->tally->suite_pixels += call_visible_area(call);
}

void examiner_count_check(Examiner *examiner, Clause clause, const Reply *reply) {
    Outcome *outcome = &examiner->verdict->outcome;
    outcome->not_supported |= reply->declined;
    outcome->punted |= reply->punted;
    outcome->has_own |= !reply->punted && !reply->declined;
    examiner->tally->checked[clause] += !reply->punted && !reply->declined;
}

void examine_attempt(Examiner *examiner, const Call *call) {
    /* To decline is the right answer there, and the call that follows is the one that is counted.
     */
    if (examiner->attempt.reply.declined && call->conditions.fails_in_create) {
        examiner->tally->refused_allocations += examiner->stage.lent.refused.service != NULL;
        return;
    }
    if (examiner->attempt.reply.declined) {
        note_not_supported(examiner, call);
        return;
    }
    bool seam_checked = blame_attempt(examiner, call, &examiner->attempt);
    tally_call(examiner, call, seam_checked);
    pair_of(examiner, call)->failed += examiner->call_failed;
}

/* The same overhang under DC_RECT goes first, so that what breaks only under DC_TRIVIAL, even by
 * a crash, is known for what it is. */
static void rehearse_as_rect(Examiner *examiner, const Call *call) {
    Rect surface = surface_bounds(&call->dest);
    Call as_rect = *call;
    as_rect.clip = clip_of_one(&surface);
    attempt_make(&examiner->attempt, &examiner->caller, &as_rect, NULL);
    if (!examiner->attempt.reply.declined)
        blame_attempt(examiner, &as_rect, &examiner->attempt);
    examiner->blamed_on_trivial = overhang_symptoms & ~examiner->broken_in_call;
}

/* Only what the ordinary form of the call did not break is laid to the doubt. */
__attribute__((noinline)) static void examine_in_doubt(Examiner *examiner, const Call *call,
                                                       Doubt doubt) {
    if (examiner->doubts_set_aside & DOUBT_BIT(doubt)) {
        examiner->verdict->outcome.set_aside = true;
        return;
    }
    examiner->broken_as_ordinary = examiner->broken_in_call;
    examiner->blamed_on_trivial = 0;
    examiner->stage.watch->doubt = doubt;
    Balance before = examiner->instance->gdi.ledger.balance;
    attempt_make(&examiner->attempt_in_doubt, &examiner->caller, call, NULL);
    if (!examiner->attempt_in_doubt.reply.declined)
        blame_attempt(examiner, call, &examiner->attempt_in_doubt);
    leak_examine(examiner, call, &examiner->attempt_in_doubt, before);
    examiner->stage.watch->doubt = DOUBT_NONE;
    examiner->broken_as_ordinary = 0;
}

__attribute__((flatten, noinline)) static void examine_ordinary(Examiner *examiner,
                                                                const Call *call, bool counted) {
    Balance before = examiner->instance->gdi.ledger.balance;
    bool trivial_overhang = !call->clip.present & call_overhangs(call);
    examiner->broken_in_call = examiner->blamed_on_trivial = 0;
    examiner->call_failed = false;
    if (trivial_overhang)
        rehearse_as_rect(examiner, call);
    Histogram *errors = &examiner->tally->errors[formula_of(call->function)][call->dest.format];
    examiner->stage.watch->trivial_overhang = trivial_overhang;
    attempt_make(&examiner->attempt, &examiner->caller, call, counted ? errors : NULL);
    examiner->stage.watch->trivial_overhang = false;
    if (counted)
        examine_attempt(examiner, call);
    else if (!examiner->attempt.reply.declined)
        blame_attempt(examiner, call, &examiner->attempt);
    leak_examine(examiner, call, &examiner->attempt, before);
    if (call_has_loose_bounds(call)) {
        Call loose = *call;
        loose.clip.manner.uncut_bounds = true;
        examine_in_doubt(examiner, &loose, DOUBT_LOOSE_BOUNDS);
    }
}

/* A side that is not itself vast keeps its length, lest a plain blend become a stretch. */
static void bring_near(int32_t *first, int32_t *end, int32_t size) {
    const int32_t near = 16, vast = 1 << 26;
    int64_t length = (int64_t)*end - *first;
    if (length < vast) {
        *first = LESSER(GREATER(*first, -near - (int32_t)length), size + near);
        *end = *first + (int32_t)length;
        return;
    }
    *first = LESSER(GREATER(*first, -2 * near), size + near);
    *end = LESSER(GREATER(*end, -near), size + 2 * near);
}

/* The nearest call of which there is no doubt. It borrows the buffers. */
static Call ordinary_form(const Call *call) {
    Call ordinary = *call;
    ordinary.conditions.null_clip = ordinary.conditions.chain = false;
    if (call_has_far_coordinate(call)) {
        bring_near(&ordinary.dest_rect.left, &ordinary.dest_rect.right, call->dest.width);
        bring_near(&ordinary.dest_rect.top, &ordinary.dest_rect.bottom, call->dest.height);
    }
    if (call_has_sparse_surface(call))
        ordinary.dest.layout.padding = ordinary.own_source.layout.padding = 0;
    return ordinary;
}

static Doubt doubt_of(const Call *call) {
    return call->conditions.null_clip      ? DOUBT_NULL_CLIP
           : call_has_far_coordinate(call) ? DOUBT_FAR
           : call_has_sparse_surface(call) ? DOUBT_HUGE
                                           : DOUBT_NONE;
}

static void examine_call(Examiner *examiner, const Call *call, bool counted) {
    Doubt doubt = doubt_of(call);
    if (call->conditions.flaw) {
        examine_refusal(examiner, call);
    } else if (call->conditions.threads) {
        examine_threads(examiner, call);
    } else if (call->conditions.chain || doubt) {
        Call ordinary = ordinary_form(call);
        examine_ordinary(examiner, &ordinary, counted);
        /* Memory that such a call uses up is laid to no call, but is in doubt all the same. */
        if (doubt == DOUBT_HUGE || doubt == DOUBT_FAR)
            examiner->stage.watch->lasting_doubt = doubt;
        if (doubt)
            examine_in_doubt(examiner, call, doubt);
        else
            examine_chain(examiner, &ordinary);
    } else if (call->conditions.failed_allocation && !call->clip.present && call_overhangs(call)) {
        /* With no rehearsal, or what its refusal left behind would be laid to DC_TRIVIAL. */
        Rect surface = surface_bounds(&call->dest);
        Call as_rect = *call;
        as_rect.clip = clip_of_one(&surface);
        examine_ordinary(examiner, &as_rect, counted);
    } else {
        examine_ordinary(examiner, call, counted);
    }
}

bool examine_begin(Examiner *examiner, const Case *test_case) {
    examiner->verdict->outcome = (Outcome){0};
    examiner->broken_in_call = examiner->blamed_on_trivial = 0;
    examiner->call_failed = false;
    examiner->stage.watch->call_index = examiner->stage.watch->calls_left = 0;
    memory_limit_allow_for_case(test_case);
    for (size_t i = 0; i < test_case->count; i++)
        if (!capabilities_take_call(&examiner->instance->info.capabilities, &test_case->calls[i]))
            note_not_supported(examiner, &test_case->calls[i]);
    return !examiner->verdict->outcome.not_supported;
}

__attribute__((flatten)) void examine_case(Examiner *examiner, const Case *test_case) {
    if (examine_begin(examiner, test_case))
        examine_rest(examiner, test_case, 0);
}

void examine_rest(Examiner *examiner, const Case *test_case, uint32_t first) {
    for (uint32_t i = first; i < test_case->count; i++) {
        examiner->stage.watch->calls_left = (uint32_t)test_case->count - 1 - i;
        const Call *call = &test_case->calls[i];
        examiner->stage.watch->call_index = i;
        /* Repeats would only weight the statistics towards a few pixels. */
        bool thorough = examiner->stage.thorough;
        for (uint32_t made = 0; made < call->repeat; made++) {
            examiner->stage.thorough = thorough && made + 1 == call->repeat;
            examine_call(examiner, call, made == 0);
        }
        if (examiner->caller.keep_whole_dest && i + 1 == test_case->count)
            picture_take(&examiner->verdict->last_call, call, &examiner->attempt.got,
                         picture_default_focus(call));
    }
}
