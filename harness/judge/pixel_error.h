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
static inline uint32_t judged_channels(const Call *call) {
    /* No driver can tell whether the top byte of an x8r8g8b8 source is meant as alpha. */
    bool alpha = (call->dest.format == BLENDCHECK_A8R8G8B8) &
                 (call_source(call)->format != BLENDCHECK_X8R8G8B8);
    return 0x00FFFFFF | -(uint32_t)alpha;
}

/* What is judged of a destination pixel, a byte for each channel: its fields, a wide one cut to its
 * top 8 bits, or its palette entry. */
uint32_t judged_fields(const Call *call, uint32_t pixel);

static inline bool has_uneven_fields(Format format) {
    const BlendcheckFormatInfo *info = format_info(format);
    return !info->indexed && info->red.bits != 8;
}

/* Whether pixel_error may count less than the distance from the oracle, because a field that is not
 * 8 bits wide can be read in more than one way. */
static inline bool call_has_other_readings(const Rules *rules, const Call *call) {
    return !rules->exact &&
           (has_uneven_fields(call->dest.format) || has_uneven_fields(call_source(call)->format));
}

PixelError pixel_error(const Rules *rules, const Call *call, uint32_t source, uint32_t before,
                       uint32_t got);

/* Whether `index` is nearest to some colour within `tolerance` of `blend`, that colour taken as it
 * is or as Windows rounds it. */
bool entry_is_permitted(BlendcheckPalette palette, Colour blend, unsigned tolerance,
                        uint32_t index);

#endif
