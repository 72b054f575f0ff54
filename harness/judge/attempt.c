#include "judge/attempt.h"

#include "case/contract.h"

static void read_back(Attempt *attempt, const Bench *bench, const Call *call) {
    const Stage *stage = bench->stage;
    surface_resize(&attempt->got, call->dest.width, call->dest.height);
    if (bench->keep_whole_dest)
        bitmap_read(&stage->dest.bitmap, surface_bounds(&call->dest), &attempt->got);
    for (size_t i = 0; i < call_part_count(call); i++)
        if (!blendcheck_rect_is_empty(call_part(call, i)))
            bitmap_accept(&stage->dest.bitmap, call_part(call, i), &attempt->got);
    bitmap_find_changes(&stage->dest.bitmap, &attempt->dest_changes);
    attempt->source_changes.kinds = 0;
    if (!call->same_surface)
        bitmap_find_changes(&stage->source.bitmap, &attempt->source_changes);
}

void attempt_review(Attempt *attempt, const Bench *bench, const Call *call, Reply reply,
                    Histogram *histogram) {
    attempt->reply = reply;
    read_back(attempt, bench, call);
    attempt->in_contract = !call_has_colour_above_alpha(call);
    attempt->judged = attempt->in_contract && reply.returned_true;
    attempt->values = attempt->judged ? values_judge(&bench->rules, call, &attempt->got,
                                                     reply.punted ? NULL : histogram)
                                      : (Values){0};
}

void attempt_make(Attempt *attempt, const Bench *bench, const Call *call, Histogram *histogram) {
    stage_lay_out(bench->stage, call);
    attempt_review(attempt, bench, call, stage_call(bench->stage, call), histogram);
}
