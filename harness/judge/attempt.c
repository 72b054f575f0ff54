#include "judge/attempt.h"

#include "case/oracle.h"

/* A call that was refused memory may stop anywhere. What it did not reach counts as right. */
static void excuse_untouched_pixels(Attempt *attempt, const Call *call) {
    for (size_t i = 0; i < call_part_count(call); i++) {
        Rect part = call_part(call, i);
        for (int32_t y = part.top; y < part.bottom; y++)
            for (int32_t x = part.left; x < part.right; x++) {
                uint32_t *got = surface_at(&attempt->got, x, y);
                if (*got == *surface_at(&call->dest, x, y))
                    *got = oracle_pixel(call, oracle_source_pixel(call, (Point){x, y}), *got);
            }
    }
}

static void read_back(Attempt *attempt, const Caller *caller, const Call *call) {
    const Stage *stage = caller->stage;
    surface_resize(&attempt->got, call->dest.width, call->dest.height);
    Rect bounds = EMPTY_HULL;
    for (size_t i = 0; !call->conditions.flaw && i < call_part_count(call); i++) {
        Rect part = call_part(call, i);
        if (blendcheck_rect_is_empty(part))
            continue;
        bitmap_accept(&stage->dest.bitmap, part);
        bounds = rect_hull(bounds, part);
    }
    if (caller->keep_whole_dest)
        bitmap_read(&stage->dest.bitmap, surface_bounds(&call->dest), &attempt->got);
    else if (!blendcheck_rect_is_empty(bounds))
        bitmap_read_accepted(&stage->dest.bitmap, bounds, &attempt->got);
    bitmap_find_changes(&stage->dest.bitmap, &attempt->dest_changes);
    attempt->source_changes.kinds = 0;
    if (!call->same_surface)
        bitmap_find_changes(&stage->source.bitmap, &attempt->source_changes);
}

void attempt_review(Attempt *attempt, const Caller *caller, const Call *call, Reply reply,
                    Histogram *histogram) {
    for (unsigned c = 0; histogram && c < CHANNEL_COUNT; c++)
        __builtin_prefetch(&histogram->bins[c][LARGEST_ERROR], 1);
    attempt->reply = reply;
    read_back(attempt, caller, call);
    attempt->in_contract = !caller->stage->colour_above_alpha;
    attempt->judged = attempt->in_contract && (reply.returned_true || reply.refused) &&
                      !call->conditions.flaw && !reply.transfer_failed;
    if (attempt->judged && !reply.returned_true)
        excuse_untouched_pixels(attempt, call);
    attempt->histogram = reply.punted ? NULL : histogram;
    attempt->values = attempt->judged
                          ? values_judge(&caller->rules, call, &attempt->got, attempt->histogram)
                          : (Values){0};
}

void attempt_withdraw(const Attempt *attempt, const Caller *caller, const Call *call) {
    Histogram counted = {0}, *histogram = attempt->histogram;
    values_judge(&caller->rules, call, &attempt->got, &counted);
    for (unsigned c = 0; c < CHANNEL_COUNT; c++)
        for (size_t bin = 0; bin < COUNT_OF(counted.bins[c]); bin++)
            histogram->bins[c][bin] -= counted.bins[c][bin];
    for (EntryGrade grade = 0; grade < ENTRY_GRADE_COUNT; grade++)
        histogram->entries[grade] -= counted.entries[grade];
}

void attempt_make(Attempt *attempt, const Caller *caller, const Call *call, Histogram *histogram) {
    /* A variant of a call can be one that the candidate has declined, by being larger. */
    if (!capabilities_take_call(&caller->stage->instance->info.capabilities, call)) {
        surface_copy(&attempt->got, &call->dest);
        *attempt = (Attempt){.reply.declined = true, .got = attempt->got};
        return;
    }
    stage_lay_out(caller->stage, call);
    attempt_review(attempt, caller, call, stage_call(caller->stage, call), histogram);
}
