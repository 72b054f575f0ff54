/* The one body of every twin, in the compiler's generic vectors. The including file first defines
 * the types Words, Halves and Octets, and two primitives:
 *   over_255(x)    Round(x / 255) in each half, for x up to 255 * 255
 *   excess(a, b)   a - b in each octet, or 0 where b is the larger */
#include "judge/twin.h"

#include <string.h>

#define INLINE static inline __attribute__((always_inline))

enum { LANES = sizeof(Words) / sizeof(uint32_t), COLOURS = CHANNEL_ALPHA };

_Static_assert((int)LANES <= (int)PIXEL_SLACK, "a load may run past a row by all but one lane");

/* Where the judged bits of each colour lie in a word. */
typedef struct {
    uint32_t shift[COLOURS], bits[COLOURS];
} FieldPlaces;

typedef struct {
    FieldPlaces source, dest;
    FieldPlaces narrowed; /* the bits of an a8r8g8b8 word that the destination keeps */
    bool source_is_bgra, dest_is_bgra;
    uint16_t constant_alpha;
} Plan;

INLINE FieldPlaces places_of(Format format) {
    const BlendcheckFormatInfo *info = blendcheck_format_info(format);
    const BlendcheckField fields[COLOURS] = {info->blue, info->green, info->red};
    FieldPlaces places;
    for (unsigned c = 0; c < COLOURS; c++) {
        places.bits[c] = fields[c].bits < 8 ? fields[c].bits : 8;
        places.shift[c] = (uint32_t)fields[c].shift + fields[c].bits - places.bits[c];
    }
    return places;
}

INLINE Plan plan_of(const Block *block) {
    Plan plan = {.source = places_of(block->source_format),
                 .dest = places_of(block->dest_format),
                 .source_is_bgra = format_is_bgra(block->source_format),
                 .dest_is_bgra = format_is_bgra(block->dest_format),
                 .constant_alpha = block->function.constant_alpha};
    for (unsigned c = 0; c < COLOURS; c++) {
        plan.narrowed.bits[c] = plan.dest.bits[c];
        plan.narrowed.shift[c] = 8 * c + 8 - plan.dest.bits[c];
    }
    return plan;
}

INLINE Words load(const uint32_t *pixels) {
    Words words;
    memcpy(&words, pixels, sizeof words);
    return words;
}

INLINE Words lane_numbers(void) {
    static const uint32_t numbers[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return load(numbers);
}

INLINE Words field(Words pixels, const FieldPlaces *places, unsigned c) {
    return pixels >> places->shift[c] & ((1U << places->bits[c]) - 1);
}

INLINE Words fields_of(Words pixels, const FieldPlaces *places) {
    return field(pixels, places, 0) | field(pixels, places, 1) << 8 |
           field(pixels, places, 2) << 16;
}

INLINE Words widen_field(Words pixels, const FieldPlaces *places, unsigned c) {
    Words value = field(pixels, places, c);
    return (value << (8 - places->bits[c]) | value >> (2 * places->bits[c] - 8)) << (8 * c);
}

INLINE Words widen(Words pixels, const FieldPlaces *places) {
    return widen_field(pixels, places, 0) | widen_field(pixels, places, 1) |
           widen_field(pixels, places, 2) | 0xFF000000;
}

/* Blue and red are the low bytes of the halves, green and alpha the high ones. At constant alpha
 * 255 the two-step formula is the per-pixel one, so it serves for both. */
INLINE Words blend(Words source, Words dest, uint16_t constant_alpha, bool per_pixel) {
    Halves low = ((Halves)source & 255) * constant_alpha;
    Halves high = ((Halves)source >> 8) * constant_alpha;
    Halves dest_low = (Halves)dest & 255, dest_high = (Halves)dest >> 8;
    if (!per_pixel) {
        uint16_t rest = (uint16_t)(255 - constant_alpha);
        return (Words)(over_255(low + dest_low * rest) | over_255(high + dest_high * rest) << 8);
    }
    low = over_255(low);
    high = over_255(high);
    Words alpha = (Words)high >> 16;
    Halves rest = (Halves)(alpha | alpha << 16) ^ 255;
    return (Words)((low + over_255(dest_low * rest)) | (high + over_255(dest_high * rest)) << 8);
}

typedef struct {
    Words expected, got;
} Pair;

/* `bgra` promises that neither side needs widening, which lets the compiler drop that code. */
INLINE Pair judged_pair(const Plan *plan, Words source, Words before, Words got, bool bgra,
                        bool per_pixel) {
    if (!bgra && !plan->source_is_bgra)
        source = widen(source, &plan->source);
    if (bgra || plan->dest_is_bgra)
        return (Pair){blend(source, before, plan->constant_alpha, per_pixel), got};
    Words blended = blend(source, widen(before, &plan->dest), plan->constant_alpha, per_pixel);
    return (Pair){fields_of(blended, &plan->narrowed), fields_of(got, &plan->dest)};
}

/* Errors are summed in octets, which hold 255 errors of 1. */
typedef struct {
    Octets above, below, seen;
    unsigned room;
} Sums;

INLINE void add_lanes(Words sums, uint64_t *totals) {
    Words even = sums & 0x00FF00FF, odd = sums >> 8 & 0x00FF00FF;
    uint32_t even_total = 0, odd_total = 0;
    for (unsigned lane = 0; lane < LANES; lane++) {
        even_total += even[lane];
        odd_total += odd[lane];
    }
    totals[CHANNEL_BLUE] += even_total & 0xFFFF;
    totals[CHANNEL_GREEN] += odd_total & 0xFFFF;
    totals[CHANNEL_RED] += even_total >> 16;
    totals[CHANNEL_ALPHA] += odd_total >> 16;
}

INLINE void flush(Sums *sums, uint32_t judged, BlockErrors *errors) {
    add_lanes((Words)sums->above & judged, errors->above);
    add_lanes((Words)sums->below & judged, errors->below);
    *sums = (Sums){.seen = sums->seen, .room = 255};
}

INLINE void accumulate(Sums *sums, Pair pair, uint32_t judged, BlockErrors *errors) {
    Octets above = excess((Octets)pair.got, (Octets)pair.expected);
    Octets below = excess((Octets)pair.expected, (Octets)pair.got);
    sums->above += above;
    sums->below += below;
    sums->seen |= above | below;
    if (__builtin_expect(--sums->room == 0, 0))
        flush(sums, judged, errors);
}

INLINE BlockErrors compare_as(const Block *block, bool bgra, bool per_pixel) {
    const Plan plan = plan_of(block);
    const size_t whole = block->width / LANES * LANES;
    const Words tail = (Words)(lane_numbers() < (uint32_t)(block->width - whole));
    const uint32_t *source = block->source.first, *before = block->before.first,
                   *got = block->got.first;
    BlockErrors errors = {0};
    Sums sums = {.room = 255};
    for (ptrdiff_t y = 0; y < (ptrdiff_t)block->height; y++) {
        const uint32_t *s = source + y * block->source.step, *b = before + y * block->before.step,
                       *g = got + y * block->got.step;
        for (size_t x = 0; x < whole; x += LANES) {
            Pair pair = judged_pair(&plan, load(s + x), load(b + x), load(g + x), bgra, per_pixel);
            accumulate(&sums, pair, block->judged, &errors);
        }
        if (whole < block->width) {
            Pair pair = judged_pair(&plan, load(s + whole), load(b + whole), load(g + whole), bgra,
                                    per_pixel);
            accumulate(&sums, (Pair){pair.expected & tail, pair.got & tail}, block->judged,
                       &errors);
        }
    }
    uint32_t seen = 0;
    for (unsigned lane = 0; lane < LANES; lane++)
        seen |= ((Words)sums.seen)[lane];
    seen &= block->judged;
    if (seen)
        flush(&sums, block->judged, &errors);
    errors.worst = seen & 0xFEFEFEFE ? 2 : seen != 0;
    return errors;
}

static BlockErrors compare(const Block *block) {
    bool bgra = format_is_bgra(block->source_format) && format_is_bgra(block->dest_format);
    if (block->function.per_pixel_alpha)
        return bgra ? compare_as(block, true, true) : compare_as(block, false, true);
    return bgra ? compare_as(block, true, false) : compare_as(block, false, false);
}

static void fields(const Block *block, uint32_t *expected, uint32_t *got) {
    const Plan plan = plan_of(block);
    for (size_t x = 0; x < block->width; x += LANES) {
        Pair pair = judged_pair(&plan, load(block->source.first + x), load(block->before.first + x),
                                load(block->got.first + x), false, block->function.per_pixel_alpha);
        pair = (Pair){pair.expected & block->judged, pair.got & block->judged};
        memcpy(expected + x, &pair.expected, sizeof(Words));
        memcpy(got + x, &pair.got, sizeof(Words));
    }
}

/* A square of an 8-bit difference fits a half, where multiplying is cheap. */
INLINE Words squared_difference(Words entries, unsigned c, uint8_t value) {
    Halves difference = (Halves)(entries >> (8 * c) & 255) - (Halves)((Words){0} + value);
    return (Words)(difference * difference);
}

/* The index rides in the low byte of the distance, so the least key also breaks ties. */
static uint32_t nearest(BlendcheckPalette palette, Colour colour) {
    Words least = ~(Words){0};
    for (uint32_t first = 0; first < palette.size; first += LANES) {
        Words entries = load(palette.entries + first), index = lane_numbers() + first;
        Words distance = squared_difference(entries, CHANNEL_BLUE, colour.blue) +
                         squared_difference(entries, CHANNEL_GREEN, colour.green) +
                         squared_difference(entries, CHANNEL_RED, colour.red);
        Words key = distance << 8 | index | (Words)(index >= palette.size);
        Words nearer = (Words)(key < least);
        least = (key & nearer) | (least & ~nearer);
    }
    uint32_t best = UINT32_MAX;
    for (unsigned lane = 0; lane < LANES; lane++)
        best = least[lane] < best ? least[lane] : best;
    return best & 255;
}
