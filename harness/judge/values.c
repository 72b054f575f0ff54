#include "judge/values.h"

#include "base/memory.h"
#include "base/vector.h"
#include "case/oracle.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { CHUNK = 1024 };

typedef struct {
    const Rules *rules;
    const Call *call;
    const Surface *got;
    Histogram *histogram;
    bool stretched;
    Values values;
} Judging;

static void note_wrong_pixel(WrongPixel *wrong, unsigned size, Point at) {
    if (!wrong->found || size > wrong->size)
        *wrong = (WrongPixel){true, size, at};
}

static void count_pixel(Judging *judging, const PixelError *error) {
    if (judging->call->dest.palette_size > 0) {
        judging->histogram->entries[error->grade]++;
        return;
    }
    uint32_t judged = judged_channels(judging->call);
    for (unsigned c = 0; c < CHANNEL_COUNT; c++)
        judging->histogram->bins[c][LARGEST_ERROR + error->by_channel[c]] +=
            word_byte(judged, c) & 1U;
    judging->values.worst = GREATER(judging->values.worst, GREATER(error->colour, error->alpha));
}

static void judge_pixel(Judging *judging, Point at, uint32_t source) {
    const Call *call = judging->call;
    uint32_t got = *surface_at(judging->got, at.x, at.y);
    Explanation best = {.closest = UINT_MAX};
    if (judging->stretched)
        best = window_explain(judging->rules, call, at, got);
    else
        best.error =
            pixel_error(judging->rules, call, source, *surface_at(&call->dest, at.x, at.y), got);
    const PixelError error = best.error;
    /* A neighbour that happens to have the right alpha must not make an error of rounding large. */
    if (error.colour_wrong)
        note_wrong_pixel(&judging->values.colour, LESSER(error.colour, best.closest), at);
    if (error.alpha_wrong)
        note_wrong_pixel(&judging->values.alpha, LESSER(error.alpha, best.closest), at);
    judging->values.wrong_pixels += pixel_error_is_wrong(&error);
    if (!judging->stretched || !pixel_error_is_wrong(&error))
        count_pixel(judging, &error);
}

/* Counts a row that has larger errors than the twin can. */
static void count_fields(Judging *judging, const Block *row, const uint32_t *expected,
                         const uint32_t *got, Point first) {
    uint64_t(*bins)[2 * LARGEST_ERROR + 1] = judging->histogram->bins;
    uint64_t alpha_counts = row->judged >> 31;
    Values *values = &judging->values;
    unsigned tolerance = judging->rules->tolerance;
    bool has_readings = call_has_other_readings(judging->rules, judging->call);
    for (size_t i = 0; i < row->width; i++) {
        int error[CHANNEL_COUNT];
        for (unsigned c = 0; c < CHANNEL_COUNT; c++)
            error[c] = word_byte(got[i], c) - word_byte(expected[i], c);
        unsigned colour = (unsigned)GREATER(abs(error[0]), GREATER(abs(error[1]), abs(error[2])));
        if (has_readings && colour > LESSER(tolerance, 1)) {
            Point at = {first.x + (int32_t)i, first.y};
            judge_pixel(judging, at, oracle_source_pixel(judging->call, at));
            continue;
        }
        for (unsigned c = 0; c < CHANNEL_COUNT; c++)
            bins[c][LARGEST_ERROR + error[c]] += c == CHANNEL_ALPHA ? alpha_counts : 1;
        unsigned alpha = (unsigned)abs(error[CHANNEL_ALPHA]);
        values->worst = GREATER(values->worst, GREATER(colour, alpha));
        values->wrong_pixels += GREATER(colour, alpha) > tolerance;
        if (colour > GREATER(tolerance, values->colour.size))
            note_wrong_pixel(&values->colour, colour, (Point){first.x + (int32_t)i, first.y});
        if (alpha > GREATER(tolerance, values->alpha.size))
            note_wrong_pixel(&values->alpha, alpha, (Point){first.x + (int32_t)i, first.y});
    }
}

/* One row of at most CHUNK pixels. */
static void judge_in_detail(Judging *judging, Block row, Point first) {
    uint32_t expected[CHUNK + PIXEL_SLACK], got[CHUNK + PIXEL_SLACK];
    twin_chosen()->fields(&row, expected, got);
    if (!judging->stretched) {
        count_fields(judging, &row, expected, got, first);
        return;
    }
    for (size_t i = 0, width = row.width; i < width; i++)
        if (expected[i] != got[i]) {
            judge_pixel(judging, (Point){first.x + (int32_t)i, first.y}, 0);
            row.width--;
        }
    histogram_add_block(judging->histogram, &row, &(BlockErrors){0});
}

/* True if the twin's counts settle the block. In a stretch, another pixel of the window may
 * explain an error better than the oracle's sample does. */
static bool judge_at_once(Judging *judging, const Block *block) {
    BlockErrors errors = twin_chosen()->compare(block);
    if (errors.worst > (judging->stretched ? 0 : LESSER(judging->rules->tolerance, 1)))
        return false;
    histogram_add_block(judging->histogram, block, &errors);
    judging->values.worst = GREATER(judging->values.worst, errors.worst);
    return true;
}

static Rows rows_at(const Surface *surface, Rect rect) {
    return (Rows){surface_at(surface, rect.left, rect.top), surface->width};
}

/* All that the blocks of a call share. */
static Block block_of(const Call *call) {
    return (Block){.source_format = call_source(call)->format,
                   .dest_format = call->dest.format,
                   .function = call->function,
                   .judged = judged_channels(call)};
}

static void move_block(Block *block, const Judging *judging, Rect rect) {
    block->before = rows_at(&judging->call->dest, rect);
    block->got = rows_at(judging->got, rect);
    block->width = blendcheck_rect_width(rect);
    block->height = blendcheck_rect_height(rect);
}

static void gather(uint32_t *restrict to, const uint32_t *restrict from, const int32_t *columns,
                   size_t count) {
    for (size_t i = 0; i < count; i++)
        to[i] = from[columns[i]];
}

/* An index past the palette's end is black, as it is to the oracle. */
static void look_up(const Surface *surface, uint32_t *restrict colours,
                    const uint32_t *restrict indices, size_t count) {
    const uint32_t *palette = surface->palette, size = surface->palette_size;
    for (size_t i = 0; i < count; i++)
        colours[i] = palette[indices[i] % PALETTE_LIMIT] & -(uint32_t)(indices[i] < size);
}

/* The twin finds the oracle's entries, and only the pixels that differ are judged one by one. */
static void judge_entries(Judging *judging, Block block, Rect band, const uint32_t *samples) {
    const Surface *dest = &judging->call->dest;
    uint32_t before[CHUNK + PIXEL_SLACK], expected[CHUNK + PIXEL_SLACK],
        unused[CHUNK + PIXEL_SLACK];
    size_t width = block.width, count = width * block.height;
    for (int32_t y = band.top; y < band.bottom; y++)
        look_up(dest, before + (size_t)(y - band.top) * width, surface_at(dest, band.left, y),
                width);
    memset(before + count, 0, PIXEL_SLACK * sizeof *before);
    block.dest_format = BLENDCHECK_X8R8G8B8;
    block.before.first = block.got.first = before;
    block.width = count;
    twin_chosen()->fields(&block, expected, unused);
    /* As blendcheck_palette_key. */
    if (dest->format != BLENDCHECK_C1)
        FOR_WHOLE_GROUPS (i, count)
            expected[i] = (expected[i] & 0xF8F8F8) | 0x040404;
    twin_chosen()->nearest_of_each(surface_palette(dest), expected, count);
    size_t exact = count, i = 0;
    for (int32_t y = band.top; y < band.bottom; y++) {
        const uint32_t *got = surface_at(judging->got, band.left, y);
        for (size_t x = 0; x < width; x++, i++)
            if (got[x] != expected[i]) {
                judge_pixel(judging, (Point){band.left + (int32_t)x, y}, samples[i]);
                exact--;
            }
    }
    judging->histogram->entries[ENTRY_EXACT] += exact;
}

/* At most CHUNK pixels, whose source pixels lie one after another in `samples`. */
static void judge_band(Judging *judging, Rect band, const uint32_t *samples) {
    const Surface *source = call_source(judging->call);
    uint32_t colours[CHUNK + PIXEL_SLACK];
    Block block = block_of(judging->call);
    move_block(&block, judging, band);
    block.source = (Rows){samples, (ptrdiff_t)block.width};
    if (source->palette_size > 0) {
        look_up(source, colours, samples, block.width * block.height + PIXEL_SLACK);
        block.source.first = colours;
        block.source_format = BLENDCHECK_R8G8B8;
    }
    if (judging->call->dest.palette_size > 0) {
        judge_entries(judging, block, band, samples);
        return;
    }
    if (block.height > 1 && judge_at_once(judging, &block))
        return;
    block.height = 1;
    for (int32_t y = band.top; y < band.bottom; y++) {
        if (!judge_at_once(judging, &block))
            judge_in_detail(judging, block, (Point){band.left, y});
        block.source.first += block.source.step;
        block.before.first += block.before.step;
        block.got.first += block.got.step;
    }
}

static int32_t sample_along(int32_t at, int32_t dest_first, int32_t dest_end, int32_t source_first,
                            int32_t source_end) {
    uint32_t offset = (uint32_t)at - (uint32_t)dest_first;
    uint32_t dest_length = (uint32_t)dest_end - (uint32_t)dest_first;
    uint32_t source_length = (uint32_t)(source_end - source_first);
    return source_first + (int32_t)(dest_length == source_length
                                        ? offset
                                        : blendcheck_sample(offset, source_length, dest_length));
}

/* Rows of at most CHUNK pixels, whose source columns are therefore worked out once. */
static void judge_strip(Judging *judging, Rect strip) {
    const Rect to = judging->call->dest_rect, from = judging->call->source_rect;
    size_t width = blendcheck_rect_width(strip);
    int32_t columns[CHUNK], rows_in_band = CHUNK / (int32_t)width;
    uint32_t samples[CHUNK + PIXEL_SLACK];
    bool stretched_across = blendcheck_rect_width(to) != blendcheck_rect_width(from);
    size_t sampled = stretched_across ? width : 1;
    for (size_t i = 0; i < sampled; i++)
        columns[i] =
            sample_along(strip.left + (int32_t)i, to.left, to.right, from.left, from.right);
    for (Rect band = strip; band.top < strip.bottom; band.top = band.bottom) {
        band.bottom = LESSER(band.top + rows_in_band, strip.bottom);
        uint32_t *next = samples;
        for (int32_t y = band.top; y < band.bottom; y++, next += width) {
            int32_t row = sample_along(y, to.top, to.bottom, from.top, from.bottom);
            const uint32_t *source = surface_at(call_source(judging->call), 0, row);
            if (stretched_across)
                gather(next, source, columns, width);
            else
                memcpy(next, source + columns[0], width * sizeof *next);
        }
        memset(next, 0, PIXEL_SLACK * sizeof *next);
        judge_band(judging, band, samples);
    }
}

__attribute__((noinline)) static void judge_in_strips(Judging *judging, Rect part) {
    for (int32_t left = part.left; left < part.right; left += CHUNK)
        judge_strip(judging, (Rect){left, part.top, LESSER(left + CHUNK, part.right), part.bottom});
}

__attribute__((flatten)) Values values_judge(const Rules *rules, const Call *call,
                                             const Surface *got, Histogram *histogram) {
    static Histogram discarded;
    Judging judging = {rules, call, got, histogram ? histogram : &discarded,
                       .stretched = call_is_stretched(call)};
    const Surface *source = call_source(call);
    bool is_direct = !judging.stretched && call->dest.palette_size + source->palette_size == 0;
    Block block = block_of(call);
    for (size_t i = 0; i < call_part_count(call); i++) {
        Rect part = call_part(call, i);
        if (blendcheck_rect_is_empty(part))
            continue;
        if (is_direct) {
            move_block(&block, &judging, part);
            block.source = rows_at(source, call_source_of(call, part));
        }
        if (!is_direct || !judge_at_once(&judging, &block))
            judge_in_strips(&judging, part);
    }
    return judging.values;
}
