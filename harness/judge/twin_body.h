/* The one body of every twin, in the compiler's generic vectors. The including file first defines
 * the types Words, Halves and Octets, and these primitives:
 *   over_255(x)    Round(x / 255) in each half, for x up to 255 * 255
 *   excess(a, b)   a - b in each octet, or 0 where b is the larger
 *   dot(a, b)      in each word, the sum of the products of the halves, which are below 2^15
 *   lesser(a, b)   in each word */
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
    const BlendcheckFormatInfo *info = format_info(format);
    const BlendcheckField fields[COLOURS] = {info->blue, info->green, info->red};
    FieldPlaces places;
    for (unsigned c = 0; c < COLOURS; c++) {
        places.bits[c] = fields[c].bits < 8 ? fields[c].bits : 8;
        places.shift[c] = (uint32_t)fields[c].shift + fields[c].bits - places.bits[c];
    }
    return places;
}

/* By format: where its fields lie, and which bits of an a8r8g8b8 word it keeps. */
static FieldPlaces own_places[BLENDCHECK_FORMAT_COUNT], kept_places[BLENDCHECK_FORMAT_COUNT];

static void set_up(void) {
    for (Format format = 0; format < BLENDCHECK_FORMAT_COUNT; format++) {
        own_places[format] = kept_places[format] = places_of(format);
        for (unsigned c = 0; c < COLOURS; c++)
            kept_places[format].shift[c] = 8 * c + 8 - own_places[format].bits[c];
    }
}

INLINE Plan plan_of(const Block *block) {
    if (own_places[0].bits[0] == 0)
        set_up();
    return (Plan){.source = own_places[block->source_format],
                  .dest = own_places[block->dest_format],
                  .narrowed = kept_places[block->dest_format],
                  .source_is_bgra = format_is_bgra(block->source_format),
                  .dest_is_bgra = format_is_bgra(block->dest_format),
                  .constant_alpha = block->function.constant_alpha};
}

INLINE void store(uint32_t *pixels, Words words) {
    memcpy(pixels, &words, sizeof words);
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

INLINE bool any(Words words) {
    uint32_t bits = 0;
    for (unsigned lane = 0; lane < LANES; lane++)
        bits |= words[lane];
    return bits != 0;
}

INLINE void conclude(Sums *sums, uint32_t judged, BlockErrors *errors) {
    Words seen = (Words)sums->seen & judged;
    if (!any(seen))
        return;
    flush(sums, judged, errors);
    errors->worst = any(seen & 0xFEFEFEFE) ? 2 : 1;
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
    conclude(&sums, block->judged, &errors);
    return errors;
}

static BlockErrors compare(const Block *block) {
    bool bgra = format_is_bgra(block->source_format) && format_is_bgra(block->dest_format);
    if (block->function.per_pixel_alpha)
        return bgra ? compare_as(block, true, true) : compare_as(block, false, true);
    return bgra ? compare_as(block, true, false) : compare_as(block, false, false);
}

/* The source's term is the blend over black, and the destination's the blend of black of the tile's
 * alpha. Each is worked out once for a line, and no sum of them passes 255. */
INLINE BlockErrors compare_tile_as(const Block *block, Rows staged, bool bgra) {
    _Alignas(Words) uint32_t source_terms[TILE_WIDTH_LIMIT + TILE_HEIGHT_LIMIT];
    _Alignas(Words) uint32_t dest_terms[TILE_WIDTH_LIMIT];
    const Plan plan = plan_of(block);
    const size_t width = block->width;
    const uint32_t *line = block->source.first, judged = block->judged;
    const Words none = {0}, black = none + (line[0] & 0xFF000000);
    const Words own_alpha = blend(black, none, plan.constant_alpha, true);
    for (size_t i = 0; i < width + block->height; i += LANES)
        store(source_terms + i, blend(load(line + i), none, plan.constant_alpha, true));
    for (size_t x = 0; x < width; x += LANES) {
        Words before = load(block->before.first + x);
        before = bgra ? before : widen(before, &plan.dest);
        store(dest_terms + x, blend(black, before, plan.constant_alpha, true) - own_alpha);
    }
    BlockErrors errors = {0};
    Sums sums = {.room = 255};
    Words changes = none;
    for (ptrdiff_t y = 0; y < (ptrdiff_t)block->height; y++) {
        const uint32_t *terms = source_terms + y, *source = line + y;
        const uint32_t *given = staged.first + y * staged.step;
        const uint32_t *got = block->got.first + y * block->got.step;
        for (size_t x = 0; x < width; x += LANES) {
            Pair pair = {load(terms + x) + load(dest_terms + x), load(got + x)};
            if (!bgra)
                pair = (Pair){fields_of(pair.expected, &plan.narrowed),
                              fields_of(pair.got, &plan.dest)};
            accumulate(&sums, pair, judged, &errors);
            changes |= load(given + x) ^ load(source + x);
        }
    }
    conclude(&sums, judged, &errors);
    errors.worst = any(changes) ? 2 : errors.worst;
    return errors;
}

static BlockErrors compare_tile(const Block *block, Rows staged) {
    return format_is_bgra(block->dest_format) ? compare_tile_as(block, staged, true)
                                              : compare_tile_as(block, staged, false);
}

static void fields(const Block *block, uint32_t *expected, uint32_t *got) {
    const Plan plan = plan_of(block);
    for (size_t x = 0; x < block->width; x += LANES) {
        Pair pair = judged_pair(&plan, load(block->source.first + x), load(block->before.first + x),
                                load(block->got.first + x), false, block->function.per_pixel_alpha);
        store(expected + x, pair.expected & block->judged);
        store(got + x, pair.got & block->judged);
    }
}

/* The index rides in the low byte of the distance, so the least key also breaks ties. */
static uint32_t nearest(BlendcheckPalette palette, Colour colour) {
    const Words wanted = (Words){0} + colour_word(colour);
    Words least = ~(Words){0};
    for (uint32_t first = 0; first < palette.size; first += LANES) {
        Words entries = load(palette.entries + first), index = lane_numbers() + first;
        Words apart = (Words)(excess((Octets)entries, (Octets)wanted) |
                              excess((Octets)wanted, (Octets)entries));
        Words blue_and_red = apart & 0x00FF00FF, green = apart >> 8 & 255;
        Words distance = dot(blue_and_red, blue_and_red) + dot(green, green);
        least = lesser(least, distance << 8 | index | (Words)(index >= palette.size));
    }
    uint32_t best = UINT32_MAX;
    for (unsigned lane = 0; lane < LANES; lane++)
        best = least[lane] < best ? least[lane] : best;
    return best & 255;
}

/* The squared distance is e.e - 2 e.c + c.c, for entry e and colour c. The last term is the same
 * for every entry, so a constant that keeps the key positive takes its place. */
static void nearest_of_each(BlendcheckPalette palette, uint32_t *colours, size_t count) {
    uint32_t bases[PALETTE_LIMIT], blue_and_red[PALETTE_LIMIT], green[PALETTE_LIMIT];
    for (uint32_t first = 0; first < palette.size; first += LANES) {
        Words entries = load(palette.entries + first);
        Words outer = entries & 0x00FF00FF, inner = entries >> 8 & 255;
        Words base = dot(outer, outer) + dot(inner, inner) + 3 * 255 * 255;
        store(bases + first, base << 8 | (lane_numbers() + first));
        store(blue_and_red + first, outer << 3);
        store(green + first, inner << 3);
    }
    for (size_t i = 0; i < count; i += LANES) {
        const Words none = {0}, colour = load(colours + i);
        /* With the entries' 3 bits, 6 make the factor of 2 and the key's shift of 8. */
        Words outer = (colour & 0x00FF00FF) << 6, inner = (colour >> 8 & 255) << 6, least = ~none;
        for (uint32_t e = 0; e < palette.size; e++)
            least = lesser(least, bases[e] - dot(outer, none + blue_and_red[e]) -
                                      dot(inner, none + green[e]));
        store(colours + i, least & 255);
    }
}
