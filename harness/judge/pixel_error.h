/* One pixel against the scalar oracle. */
#ifndef JUDGE_PIXEL_ERROR_H
#define JUDGE_PIXEL_ERROR_H

#include "judge/clause.h"
#include "judge/histogram.h"

typedef struct {
    int by_channel[CHANNEL_COUNT]; /* got - expected; 0 where not judged */
    unsigned colour, alpha;        /* the largest sizes among them */
    bool colour_wrong, alpha_wrong;
    EntryGrade grade; /* for an indexed destination, whose errors are between entries' colours */
} PixelError;

/* 0xFF in the byte of each channel that is judged in this call. */
uint32_t judged_channels(const Call *call);

/* What is judged of a destination pixel, a byte for each channel: its fields, a wide one cut to its
 * top 8 bits, or its palette entry. */
uint32_t judged_fields(const Call *call, uint32_t pixel);

/* Whether pixel_error may count an error of 2 as 1, because it is the oracle's own imprecision. */
static inline bool full_precision_is_permitted(const Rules *rules, const Call *call) {
    return call->dest.format == BLENDCHECK_X2R10G10B10 && !rules->exact &&
           formula_of(call->function) == FORMULA_COMBINED;
}

PixelError pixel_error(const Rules *rules, const Call *call, uint32_t source, uint32_t before,
                       uint32_t got);

/* Whether `index` is nearest to some colour within `tolerance` of `blend`, that colour taken as it
 * is or as Windows rounds it. */
bool entry_is_permitted(BlendcheckPalette palette, Colour blend, unsigned tolerance,
                        uint32_t index);

#endif
