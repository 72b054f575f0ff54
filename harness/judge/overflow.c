#include "judge/overflow.h"

#include "case/oracle.h"

#include <stdlib.h>

/* A sum this far past 255 cannot be taken for a rounding error. */
enum { CLEAR_MARGIN = 8 };

const char *overflow_name(Overflow overflow) {
    static const char *const names[OVERFLOW_COUNT] = {"saturates", "wraps", "carries", "skips",
                                                      "other"};
    return names[overflow];
}

/* Blue's sum, with green as the witness of a carry. OVERFLOW_COUNT if the pixel shows nothing. */
static Overflow classify(const Call *call, uint32_t source, uint32_t before, uint32_t got) {
    Colour dest_term = oracle_colour(call, source & 0xFF000000, before);
    Colour given = word_colour(source), result = word_colour(got);
    int blue = given.blue + dest_term.blue, green = given.green + dest_term.green;
    if (blue < 255 + CLEAR_MARGIN || blue > 511 - CLEAR_MARGIN || green > 255 - CLEAR_MARGIN ||
        word_colour(before).blue > 255 - CLEAR_MARGIN)
        return OVERFLOW_COUNT;
    /* A carry that is or-ed in, not added, shows in an even green only. */
    if (green % 2)
        return OVERFLOW_COUNT;
    if (((got ^ before) & 0xFFFFFF) == 0)
        return OVERFLOW_SKIPS;
    if (result.blue >= 254)
        return OVERFLOW_SATURATES;
    if (abs(result.blue - (blue - 256)) > 2)
        return OVERFLOW_OTHER;
    return result.green > green ? OVERFLOW_CARRIES : OVERFLOW_WRAPS;
}

void overflow_observe(const Call *call, const Surface *got, uint64_t counts[OVERFLOW_COUNT]) {
    if (!format_is_bgra(call->dest.format) || formula_of(call->function) != FORMULA_PER_PIXEL ||
        call_is_stretched(call) || call->clip.present)
        return;
    Rect area = call_reach(call);
    for (int32_t y = area.top; y < area.bottom; y++)
        for (int32_t x = area.left; x < area.right; x++) {
            Overflow seen = classify(call, oracle_source_pixel(call, (Point){x, y}),
                                     *surface_at(&call->dest, x, y), *surface_at(got, x, y));
            if (seen != OVERFLOW_COUNT)
                counts[seen]++;
        }
}
