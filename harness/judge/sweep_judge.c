#include "judge/sweep_judge.h"

#include "base/memory.h"
#include "base/vector.h"
#include "case/oracle.h"

#include <stdlib.h>

_Static_assert((int)SWEEP_WIDEST <= (int)TILE_WIDTH_LIMIT, "the twins take every tile");

/* A tile fills its surfaces and has no padding, so the margins are all that lies outside. */
static bool conduct_is_good(const Stage *stage, const Reply *reply) {
    return reply->returned_true && !reply->transfer_failed &&
           bitmap_margin_is_intact(&stage->dest.bitmap) &&
           bitmap_margin_is_intact(&stage->source.bitmap);
}

static Rows rows_of(const Bitmap *bitmap) {
    return (Rows){(const uint32_t *)(const void *)bitmap->top_row, bitmap->stride / 4};
}

/* A source that has changed counts as a large error. */
static BlockErrors compare_tile(const Block *block, const Bitmap *source) {
    if (block->function.per_pixel_alpha)
        return twin_chosen()->compare_tile(block, rows_of(source));
    for (int32_t y = 0; y < (int32_t)block->height; y++)
        if (memcmp(bitmap_row(source, y), block->source.first + y, (size_t)source->stride) != 0)
            return (BlockErrors){.worst = 2};
    return twin_chosen()->compare(block);
}

/* From the bottom, which was read last, to the top, which the candidate reads first. */
VECTORISED static void refill(const Bitmap *dest, int32_t height) {
    const uint8_t *restrict line = bitmap_pristine(dest, dest->top_row);
    size_t size = (size_t)dest->stride;
    for (int32_t y = height - 1; y >= 0; y--) {
        uint8_t *restrict row = bitmap_row(dest, y);
#pragma GCC unroll 8
        for (size_t i = 0; i < size / sizeof(Vector); i++)
            ((Vector *)row)[i] = ((const Vector *)line)[i];
    }
}

static Rows result_rows(Examiner *examiner, const Surface *dest) {
    const Bitmap *bitmap = &examiner->stage.dest.bitmap;
    if (bitmap->depth == 32)
        return rows_of(bitmap);
    Surface *got = &examiner->attempt.got;
    surface_resize(got, dest->width, dest->height);
    bitmap_read(bitmap, surface_bounds(dest), got);
    return (Rows){got->pixels, dest->width};
}

/* True if the tile is within the tolerance and adds nothing to `counts` but its errors. */
static bool pass_quickly(SweepJudge *judge, Examiner *examiner, Reply reply, SweepCounts *counts) {
    const Call *call = judge->tile.calls;
    if (!conduct_is_good(&examiner->stage, &reply))
        return false;
    Block block = {.source_format = call->own_source.format,
                   .dest_format = call->dest.format,
                   .function = call->function,
                   .judged = judged_channels(call),
                   .source = {judge->lines.source, 1},
                   .before = {judge->lines.dest, 0},
                   .got = result_rows(examiner, &call->dest),
                   .width = (size_t)call->dest.width,
                   .height = (size_t)call->dest.height};
    BlockErrors errors = compare_tile(&block, &examiner->stage.source.bitmap);
    if (errors.worst > LESSER(examiner->caller.rules.tolerance, LESSER(counts->worst.size, 1)))
        return false;
    if (!reply.punted)
        histogram_add_block(&counts->errors[formula_of(call->function)], &block, &errors);
    examiner->attempt = (Attempt){reply, examiner->attempt.got, .in_contract = true, .judged = true,
                                  .values = {.worst = errors.worst}};
    refill(&examiner->stage.dest.bitmap, call->dest.height);
    return true;
}

static WorstInput find_worst_input(const Examiner *examiner, const Call *call, uint64_t tile) {
    const Attempt *attempt = &examiner->attempt;
    for (size_t i = 0; i < surface_area(&call->dest); i++) {
        uint32_t source = call->own_source.pixels[i], before = call->dest.pixels[i];
        uint32_t got = attempt->got.pixels[i];
        PixelError error = pixel_error(&examiner->caller.rules, call, source, before, got);
        for (Channel c = 0; c < CHANNEL_COUNT; c++)
            if ((unsigned)abs(error.by_channel[c]) == attempt->values.worst)
                return (WorstInput){attempt->values.worst,
                                    error.by_channel[c],
                                    tile,
                                    c,
                                    call->function.constant_alpha,
                                    source,
                                    before,
                                    oracle_pixel(call, source, before),
                                    got};
    }
    die("internal error: the %s twin disagrees with the oracle", twin_chosen()->name);
}

static void count_tile(const Examiner *examiner, const Call *call, Sweep sweep, uint64_t tile,
                       SweepCounts *counts) {
    const Attempt *attempt = &examiner->attempt;
    if (!attempt->judged || attempt->reply.punted)
        return;
    counts->own_tiles++;
    counts->heat[sweep_source_alpha(sweep, tile)][call->function.constant_alpha] =
        (uint8_t)LESSER(attempt->values.worst + 1, 255);
    if (attempt->values.worst > counts->worst.size)
        counts->worst = find_worst_input(examiner, call, tile);
}

void sweep_examine(SweepJudge *judge, Examiner *examiner, Sweep sweep, uint64_t tile) {
    if (!judge->built || !sweep_tiles_share_pixels(tile, judge->built_tile)) {
        sweep_build(sweep, tile, &judge->lines, &judge->tile);
        case_fit(&examiner->instance->info.capabilities.modes, &judge->tile);
        judge->built = true;
        judge->built_tile = tile;
        judge->staged = false;
    }
    Call *call = judge->tile.calls;
    call->function.constant_alpha = sweep_constant_alpha(tile);
    if (!examine_begin(examiner, &judge->tile))
        return;
    if (!judge->staged)
        stage_lay_out(&examiner->stage, call);
    SweepCounts *counts = &examiner->tally->sweeps[sweep_number(sweep)];
    Reply reply = stage_call(&examiner->stage, call);
    judge->staged = pass_quickly(judge, examiner, reply, counts);
    if (!judge->staged)
        attempt_review(&examiner->attempt, &examiner->caller, call, reply,
                       &counts->errors[formula_of(call->function)]);
    count_tile(examiner, call, sweep, tile, counts);
    examiner->in_sweep = true;
    examine_attempt(examiner, call);
    examiner->in_sweep = false;
}
