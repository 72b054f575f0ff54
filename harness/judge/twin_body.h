/* The one body of every twin, in the compiler's generic vectors. The including file first defines
 * the types Words, Halves and Octets, and these primitives:
 *   over_255(x)    Round(x / 255) in each half, for x up to 255 * 255
 *   excess(a, b)   a - b in each octet, or 0 where b is the larger
 *   dot(a, b)      in each word, the sum of the products of the halves, which are below 2^15
 *   lesser(a, b)   in each word */
#include "base/memory.h"
#include "judge/twin.h"

#include <string.h>

#define INLINE static inline __attribute__((always_inline))

enum { LANES = sizeof(Words) / sizeof(uint32_t) };

typedef uint64_t DoubleWords __attribute__((vector_size(sizeof(Words))));
typedef int32_t SignedWords __attribute__((vector_size(sizeof(Words))));

_Static_assert((int)LANES <= (int)PIXEL_SLACK, "a load may run past a row by all but one lane");

/* How to take a format's pixels apart. Blue and red have equal widths, and a wide field counts as
 * its top 8 bits. Each factor is for both halves of a word. */
typedef struct {
    uint32_t blue_shift, red_shift, green_shift;
    uint32_t outer_mask, inner_mask;
    uint32_t outer_widening, inner_widening;   /* repeats the field into the half's top byte */
    uint32_t outer_narrowing, inner_narrowing; /* moves what the field keeps into that byte */
    uint32_t opaque;                           /* the alpha of a format that has none */
} Fields;

INLINE Fields fields_of_format(Format format) {
    const BlendcheckFormatInfo *info = format_info(format);
    const uint32_t outer = LESSER(info->red.bits, 8U), inner = LESSER(info->green.bits, 8U);
    const uint32_t both = 0x00010001, alpha = format_is_bgra(format) ? 0x00FF0000 : 0;
    return (Fields){.blue_shift = info->blue.shift + info->blue.bits - outer,
                    .red_shift = info->red.shift + info->red.bits - outer,
                    .green_shift = info->green.shift + info->green.bits - inner,
                    .outer_mask = (1U << outer) - 1,
                    .inner_mask = ((1U << inner) - 1) | alpha,
                    .outer_widening = both * (((1U << outer) + 1) << (16 - 2 * outer)),
                    .inner_widening = both * (((1U << inner) + 1) << (16 - 2 * inner)),
                    .outer_narrowing = both << outer,
                    .inner_narrowing = both << inner,
                    .opaque = alpha ^ 0x00FF0000};
}

typedef struct {
    Fields source, dest;
    uint16_t constant_alpha;
} Plan;

static Fields format_fields[BLENDCHECK_FORMAT_COUNT];

static void set_up(void) {
    for (Format format = 0; format < BLENDCHECK_FORMAT_COUNT; format++)
        if (!format_is_indexed(format))
            format_fields[format] = fields_of_format(format);
}

INLINE Plan plan_of(const Block *block) {
    if (format_fields[0].outer_mask == 0)
        set_up();
    return (Plan){format_fields[block->source_format], format_fields[block->dest_format],
                  block->function.constant_alpha};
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

/* A channel in each half: blue and red, then green and alpha. */
typedef struct {
    Halves outer, inner;
} Channels;

INLINE Words joined(Channels channels) {
    return (Words)(channels.outer | channels.inner << 8);
}

INLINE Channels split(Words pixels) {
    return (Channels){(Halves)pixels & 255, (Halves)pixels >> 8};
}

INLINE Channels split_fields(Words pixels, const Fields *fields) {
    Words blue = pixels >> fields->blue_shift & fields->outer_mask;
    Words red = pixels >> fields->red_shift & fields->outer_mask;
    return (Channels){(Halves)(blue | red << 16),
                      (Halves)(pixels >> fields->green_shift & fields->inner_mask)};
}

INLINE Halves scaled(Halves values, uint32_t factors) {
    return values * (Halves)((Words){0} + factors) >> 8;
}

INLINE Channels widened(Words pixels, const Fields *fields) {
    Channels own = split_fields(pixels, fields);
    return (Channels){scaled(own.outer, fields->outer_widening),
                      (Halves)((Words)scaled(own.inner, fields->inner_widening) | fields->opaque)};
}

INLINE Channels narrowed(Channels wide, const Fields *fields) {
    return (Channels){scaled(wide.outer, fields->outer_narrowing),
                      scaled(wide.inner, fields->inner_narrowing)};
}

/* At constant alpha 255 the two-step formula is the per-pixel one, so it serves for both. */
INLINE Channels blend(Channels source, Channels dest, uint16_t constant_alpha, bool per_pixel) {
    Halves outer = source.outer * constant_alpha, inner = source.inner * constant_alpha;
    if (!per_pixel) {
        uint16_t rest = (uint16_t)(255 - constant_alpha);
        return (Channels){over_255(outer + dest.outer * rest), over_255(inner + dest.inner * rest)};
    }
    outer = over_255(outer);
    inner = over_255(inner);
    Words alpha = (Words)inner >> 16;
    Halves rest = (Halves)(alpha | alpha << 16) ^ 255;
    return (Channels){outer + over_255(dest.outer * rest), inner + over_255(dest.inner * rest)};
}

typedef struct {
    Words expected, got;
} Pair;

INLINE Pair as_judged(const Plan *plan, Channels expected, Words got, bool bgra) {
    if (bgra)
        return (Pair){joined(expected), got};
    return (Pair){joined(narrowed(expected, &plan->dest)), joined(split_fields(got, &plan->dest))};
}

/* `bgra` promises that neither side needs widening, which lets the compiler drop that code. Only a
 * source that needs none has per-pixel alpha. */
INLINE Pair judged_pair(const Plan *plan, Words source, Words before, Words got, bool bgra,
                        bool per_pixel) {
    Channels above = bgra || per_pixel ? split(source) : widened(source, &plan->source);
    Channels below = bgra ? split(before) : widened(before, &plan->dest);
    return as_judged(plan, blend(above, below, plan->constant_alpha, per_pixel), got, bgra);
}

/* Errors are summed in octets, which hold 255 errors of 1. */
enum { SUM_ROOM = 255 };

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
    *sums = (Sums){.seen = sums->seen, .room = SUM_ROOM};
}

INLINE void make_room(Sums *sums, unsigned vectors, uint32_t judged, BlockErrors *errors) {
    if (__builtin_expect(sums->room < vectors, 0))
        flush(sums, judged, errors);
    sums->room -= vectors;
}

INLINE void accumulate(Sums *sums, Pair pair) {
    Octets above = excess((Octets)pair.got, (Octets)pair.expected);
    Octets below = excess((Octets)pair.expected, (Octets)pair.got);
    sums->above += above;
    sums->below += below;
    sums->seen |= above | below;
}

INLINE bool any(Words words) {
    uint64_t bits = 0;
    for (unsigned lane = 0; lane < LANES / 2; lane++)
        bits |= ((DoubleWords)words)[lane];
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
    const int32_t width = (int32_t)block->width;
    const SignedWords first_past_end = (SignedWords)lane_numbers() - width;
    const uint32_t *source = block->source.first, *before = block->before.first,
                   *got = block->got.first;
    BlockErrors errors = {0};
    Sums sums = {.room = SUM_ROOM};
    for (size_t left = block->height;;) {
        SignedWords past_end = first_past_end;
        ptrdiff_t x = 0;
        do {
            Pair pair = judged_pair(&plan, load(source + x), load(before + x), load(got + x), bgra,
                                    per_pixel);
            Words within = (Words)(past_end >> 31);
            make_room(&sums, 1, block->judged, &errors);
            accumulate(&sums, (Pair){pair.expected & within, pair.got & within});
            past_end += LANES;
            x += LANES;
        } while (x < width);
        if (--left == 0)
            break;
        source += block->source.step;
        before += block->before.step;
        got += block->got.step;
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
typedef struct {
    _Alignas(Words) uint32_t source[TILE_WIDTH_LIMIT + TILE_HEIGHT_LIMIT];
    _Alignas(Words) uint32_t dest[TILE_WIDTH_LIMIT];
} Terms;

INLINE void work_out_terms(const Block *block, const Plan *plan, Terms *terms) {
    const uint32_t *line = block->source.first;
    const uint16_t alpha = plan->constant_alpha;
    const Channels none = {{0}, {0}}, black = split((Words){0} + (line[0] & 0xFF000000));
    const Words own_alpha = joined(blend(black, none, alpha, true));
    for (size_t i = 0; i < block->width + block->height; i += LANES)
        store(terms->source + i, joined(blend(split(load(line + i)), none, alpha, true)));
    for (size_t x = 0; x < block->width; x += LANES) {
        Channels before = widened(load(block->before.first + x), &plan->dest);
        store(terms->dest + x, joined(blend(black, before, alpha, true)) - own_alpha);
    }
}

/* Returns the bits in which the staged source has changed. With no `sums`, which is quicker, it
 * adds those in which the result is not exact. */
INLINE Words compare_tile_row(const Block *block, Rows staged, const Plan *plan, const Terms *terms,
                              ptrdiff_t y, bool bgra, Sums *sums, BlockErrors *errors) {
    const uint32_t *source = block->source.first + y, *given = staged.first + y * staged.step;
    const uint32_t *got = block->got.first + y * block->got.step;
    const unsigned vectors = bgra ? 8 : PIXEL_SLACK / LANES;
    Words changes = {0}, differences = {0};
    for (size_t x = 0; x < block->width;) {
        if (sums)
            make_room(sums, vectors, block->judged, errors);
#pragma GCC unroll 8
        for (unsigned i = 0; i < vectors; i++, x += LANES) {
            Pair pair = {load(terms->source + y + x) + load(terms->dest + x), load(got + x)};
            pair = bgra ? pair : as_judged(plan, split(pair.expected), pair.got, false);
            if (sums)
                accumulate(sums, pair);
            else
                differences |= pair.expected ^ pair.got;
            changes |= load(given + x) ^ load(source + x);
        }
    }
    return changes | (differences & block->judged);
}

INLINE BlockErrors compare_tile_as(const Block *block, Rows staged, bool bgra) {
    const Plan plan = plan_of(block);
    Terms terms;
    work_out_terms(block, &plan, &terms);
    ptrdiff_t y = 0, height = (ptrdiff_t)block->height;
    while (y < height && !any(compare_tile_row(block, staged, &plan, &terms, y, bgra, NULL, NULL)))
        y++;
    BlockErrors errors = {0};
    Sums sums = {.room = SUM_ROOM};
    Words changes = {0};
    for (; y < height; y++)
        changes |= compare_tile_row(block, staged, &plan, &terms, y, bgra, &sums, &errors);
    conclude(&sums, block->judged, &errors);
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
