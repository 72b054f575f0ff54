#include "judge/pixel_error.h"

#include "base/memory.h"
#include "case/oracle.h"

#include <stdlib.h>

uint32_t judged_fields(const Call *call, uint32_t pixel) {
    const BlendcheckFormatInfo *info = format_info(call->dest.format);
    Colour colour = surface_colour(&call->dest, pixel);
    if (!info->indexed && info->red.bits < 8) {
        colour.red >>= 8 - info->red.bits;
        colour.green >>= 8 - info->green.bits;
        colour.blue >>= 8 - info->blue.bits;
    }
    return colour_word(colour) & judged_channels(call);
}

/* The oracle's choice, found by the twin. Only a colour's nearest entry is taken on trust, and a
 * description of a failure looks that up again. */
static uint32_t expected_entry(const Surface *dest, Colour blend) {
    Colour key = dest->format == BLENDCHECK_C1 ? blend : blendcheck_palette_key(blend);
    return twin_chosen()->nearest(surface_palette(dest), key);
}

static EntryGrade grade_entry(const Rules *rules, const Surface *dest, Colour blend, uint32_t got) {
    bool own_entry_only = rules->exact && rules->tolerance == 0;
    return !own_entry_only &&
                   entry_is_permitted(surface_palette(dest), blend, rules->tolerance, got)
               ? ENTRY_PERMITTED
               : ENTRY_WRONG;
}

/* Whether a 10-bit field holds, to one step, the real-valued blend of all its bits. The oracle
 * drops two of them and rounds three times, so it can be 2 from a driver that is simply more
 * accurate. */
static bool is_full_precision(const Call *call, uint32_t source, uint32_t before, uint32_t got,
                              Channel channel) {
    const int64_t one = 255L * 255, largest = 1023, constant = call->function.constant_alpha;
    unsigned shift = format_field(call->dest.format, channel).shift;
    int64_t real =
        word_byte(source, channel) * constant * largest +
        (before >> shift & largest) * (one - word_byte(source, CHANNEL_ALPHA) * constant);
    return llabs((got >> shift & largest) * one - real) <= one;
}

/* Each field as Round(f * 255 / max), where the oracle repeats or drops bits. */
static Colour true_colour(const Surface *surface, uint32_t pixel) {
    uint32_t word = colour_word(surface_colour(surface, pixel));
    for (Channel c = 0; c < CHANNEL_ALPHA && has_uneven_fields(surface->format); c++) {
        BlendcheckField field = format_field(surface->format, c);
        uint32_t largest = (1U << field.bits) - 1;
        word = word_with_byte(word, c,
                              ((pixel >> field.shift & largest) * 510 + largest) / (2 * largest));
    }
    return word_colour(word);
}

/* Lets a wrong channel or entry stand if it is right with either side widened to its true value. */
static void try_true_values(const Rules *rules, const Call *call, uint32_t source, uint32_t before,
                            uint32_t got, PixelError *error) {
    const Surface *dest = &call->dest;
    const Colour sources[] = {surface_colour(call_source(call), source),
                              true_colour(call_source(call), source)};
    const Colour dests[] = {surface_colour(dest, before), true_colour(dest, before)};
    for (unsigned reading = 1; reading < 4; reading++) {
        Colour blend =
            blendcheck_blend_colour(call->function, sources[reading % 2], dests[reading / 2]);
        if (dest->palette_size > 0) {
            error->grade = reading == 1 ? grade_entry(rules, dest, blend, got) : error->grade;
            continue;
        }
        uint32_t expected =
            judged_fields(call, blendcheck_narrow(dest->format, surface_palette(dest), blend));
        for (unsigned c = 0; c < CHANNEL_ALPHA; c++) {
            int other = word_byte(judged_fields(call, got), c) - word_byte(expected, c);
            if ((unsigned)abs(error->by_channel[c]) > rules->tolerance &&
                (unsigned)abs(other) <= rules->tolerance)
                error->by_channel[c] = other;
        }
    }
}

static void size_up(const Rules *rules, bool indexed, PixelError *error) {
    const int *by_channel = error->by_channel;
    error->colour =
        (unsigned)GREATER(abs(by_channel[CHANNEL_RED]),
                          GREATER(abs(by_channel[CHANNEL_GREEN]), abs(by_channel[CHANNEL_BLUE])));
    error->alpha = (unsigned)abs(by_channel[CHANNEL_ALPHA]);
    error->colour_wrong = indexed ? error->grade == ENTRY_WRONG : error->colour > rules->tolerance;
    error->alpha_wrong = error->alpha > rules->tolerance;
}

PixelError pixel_error(const Rules *rules, const Call *call, uint32_t source, uint32_t before,
                       uint32_t got) {
    const Surface *dest = &call->dest;
    bool indexed = dest->palette_size > 0;
    Colour blend = oracle_colour(call, source, before);
    uint32_t expected = indexed ? expected_entry(dest, blend)
                                : blendcheck_narrow(dest->format, surface_palette(dest), blend);
    PixelError error = {.grade = ENTRY_EXACT};
    if (got == expected)
        return error;
    uint32_t got_fields = judged_fields(call, got), expected_fields = judged_fields(call, expected);
    bool may_be_precise = dest->format == BLENDCHECK_X2R10G10B10 && !rules->exact &&
                          formula_of(call->function) == FORMULA_COMBINED;
    for (unsigned c = 0; c < CHANNEL_COUNT; c++) {
        error.by_channel[c] = word_byte(got_fields, c) - word_byte(expected_fields, c);
        if (abs(error.by_channel[c]) == 2 && may_be_precise &&
            is_full_precision(call, source, before, got, (Channel)c))
            error.by_channel[c] /= 2;
    }
    if (indexed)
        error.grade = grade_entry(rules, dest, blend, got);
    size_up(rules, indexed, &error);
    if (error.colour_wrong && call_has_other_readings(rules, call)) {
        try_true_values(rules, call, source, before, got, &error);
        size_up(rules, indexed, &error);
    }
    return error;
}
