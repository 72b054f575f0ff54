/* The pixels of a surface. */
#include "base/memory.h"
#include "base/vector.h"
#include "case/pixel.h"
#include "generate/noise.h"
#include "generate/parts.h"

#include <string.h>

_Static_assert((int)GROUP <= (int)PIXEL_SLACK, "the last group spills into the surface's slack");

/* Each style paints a8r8g8b8 words, which are then cut down to the surface's format. */
typedef struct {
    Choices random;

    uint32_t *words;
    uint32_t count;
    const Surface *surface, *dest;
} Canvas;

typedef uint8_t Octets __attribute__((vector_size(16)));
typedef uint32_t Quad __attribute__((vector_size(16)));
typedef uint32_t Words __attribute__((vector_size(32)));

enum { WORD_LANES = sizeof(Words) / sizeof(uint32_t) };

static const uint32_t known_colours[16] = {
    0x00000000, 0xFFFFFFFF, 0xFF000000, 0x00FFFFFF, 0xFFFF00FF, 0x00FF00FF, 0xFFFF0000, 0xFF00FF00,
    0xFF0000FF, 0x80808080, 0xFF808080, 0x7F7F7F7F, 0xFFC0C0C0, 0x01010101, 0xFEFEFEFE, 0x80000000};

static const Octets edge_values = {0,   0,   0,   1,   2,   64,  127, 128,
                                   128, 129, 192, 253, 254, 255, 255, 255};

static uint32_t random_word(Canvas *canvas) {
    return (uint32_t)random_bits(&canvas->random);
}

/* Each of the low four nibbles becomes an edge value. */
static Quad edges_of(Quad bits) {
    bits = (bits & 0xFF) | (bits << 8 & 0xFF0000);
    Octets bytes = (Octets)((bits | bits << 4) & 0x0F0F0F0F);
    LOOK_UP_LANES(edge_values, bytes);
    return (Quad)bytes;
}

static uint32_t edge_word(Canvas *canvas) {
    return edges_of((Quad){random_word(canvas)})[0];
}

static void paint_noise(Canvas *canvas, uint32_t mask) {
    noise_fill(noise_take(&canvas->random, canvas->count), 0, canvas->count, mask, canvas->words);
}

static void paint_edges(Canvas *canvas) {
    if (canvas->random.quick) {
        paint_noise(canvas, UINT32_MAX);
    } else {
        uint64_t state = random_skip(&canvas->random, canvas->count);
        FOR_WHOLE_GROUPS (i, canvas->count)
            canvas->words[i] = (uint32_t)random_ahead(state, i);
    }
    for (size_t first = 0; first < canvas->count; first += GROUP)
        for (size_t i = 0; i < GROUP; i += sizeof(Quad) / sizeof(uint32_t)) {
            Quad words;
            memcpy(&words, canvas->words + first + i, sizeof words);
            words = edges_of(words);
            memcpy(canvas->words + first + i, &words, sizeof words);
        }
}

/* Another pixel altogether, or the same but for one channel or one bit of alpha. */
static uint32_t odd_one_out(Canvas *canvas, uint32_t usual) {
    uint32_t noise = random_word(canvas);
    const uint32_t odd[] = {noise, edge_word(canvas), usual ^ 0x01000000, usual ^ 0xFF000000,
                            usual ^ 0x80U << (noise % 4 * 8)};
    return CHOOSE_FROM(&canvas->random, odd);
}

static void paint_runs(Canvas *canvas) {
    static const uint32_t alphas[] = {255, 255, 255, 0, 0, 0, 254, 1, 128};
    static const uint32_t longest[] = {4, 12, 20, 40, 80, 300};
    /* The bits that are noise, and those that are the first pixel's. The rest are alpha alone. */
    static const struct {
        uint32_t varying, as_first;
    } kinds[] = {{UINT32_MAX, 0}, {0xFFFFFF, 0}, {0xFFFFFF, 0}, {0xFFFFFF, 0},
                 {0xFFFFFF, 0},   {0, 0},        {0, 0xFFFFFF}, {0, UINT32_MAX}};
    /* Noise is made apart, a stretch at a time, so that each run can spill over the next. */
    enum { STRETCH = 2048 };
    uint32_t made[STRETCH + GROUP], made_first = 0, made_end = 0;
    uint32_t limit = CHOOSE_FROM(&canvas->random, longest);
    Noise noise = noise_take(&canvas->random, canvas->count);
    for (uint32_t first = 0, length; first < canvas->count; first += length) {
        length = 1 + choose(&canvas->random, limit);
        length = LESSER(length, canvas->count - first);
        if (first + length > made_end) {
            made_first = first / 2 * 2;
            made_end = LESSER(made_first + STRETCH, canvas->count);
            noise_fill(noise, made_first, made_end - made_first + WORD_LANES, UINT32_MAX, made);
        }
        const uint32_t *from = made + (first - made_first);
        uint32_t *run = canvas->words + first;
        uint32_t alpha = CHOOSE_FROM(&canvas->random, alphas) << 24;
        uint32_t kind = choose(&canvas->random, COUNT_OF(kinds));
        uint32_t varying = kinds[kind].varying, as_first = kinds[kind].as_first;
        /* NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): the first run fills */
        uint32_t shared = (from[0] & as_first) | (alpha & ~as_first & ~varying);
        for (size_t i = 0; i < length; i += WORD_LANES)
            *(Vector *)(run + i) =
                (Vector)(((Words) * (const Vector *)(from + i) & varying) | shared);
        if (one_in(&canvas->random, 3)) {
            uint32_t *odd = &run[choose(&canvas->random, length)];
            *odd = odd_one_out(canvas, *odd);
        }
    }
}

static void paint_solid(Canvas *canvas) {
    uint32_t noise = random_word(canvas);
    const uint32_t words[] = {noise, edge_word(canvas), known_colours[noise % 16], 0};
    uint32_t word = CHOOSE_FROM(&canvas->random, words);
    FOR_WHOLE_GROUPS (i, canvas->count)
        canvas->words[i] = word;
    for (uint32_t odd = choose(&canvas->random, 3); odd > 0; odd--) {
        size_t at = choose(&canvas->random, canvas->count);
        canvas->words[at] = odd_one_out(canvas, word);
    }
}

static void paint_few(Canvas *canvas) {
    paint_noise(canvas, (2U << choose(&canvas->random, 4)) - 1);
    const Words early = (Words) * (const Vector *)known_colours;
    const Words late = (Words) * (const Vector *)(known_colours + WORD_LANES);
    for (size_t first = 0; first < canvas->count; first += GROUP)
        for (size_t i = first; i < first + GROUP; i += WORD_LANES) {
            Words picks = (Words) * (Vector *)(canvas->words + i);
            Words is_late = -(picks / WORD_LANES), others = picks;
            LOOK_UP_LANES(early, picks);
            LOOK_UP_LANES(late, others);
            *(Vector *)(canvas->words + i) = (Vector)((picks & ~is_late) | (others & is_late));
        }
}

/* The low six bits, reversed into the top of a byte: neighbours differ in the top bits, which
 * every format keeps, and no two values are within any tolerance of each other. */
static uint32_t reveal(uint32_t value) {
    static const uint8_t reversed[8] = {0, 4, 2, 6, 1, 5, 3, 7};
    return (uint32_t)reversed[value % 8] << 5 | (uint32_t)reversed[value / 8 % 8] << 2;
}

/* By columns of vectors from the right, so that each spills where nothing is painted yet. */
static void paint_coordinates(Canvas *canvas) {
    uint32_t width = (uint32_t)canvas->surface->width, height = (uint32_t)canvas->surface->height;
    Words of_lanes = {0};
    for (uint32_t lane = 0; lane < WORD_LANES; lane++)
        of_lanes[lane] = 0xFF000000 | reveal(lane) << 16;
    for (uint32_t column = (width - 1) / WORD_LANES + 1; column-- > 0;)
        for (uint32_t band = 0; band < height; band += 8) {
            uint32_t x = column * WORD_LANES, far = reveal(column % 61 + band / 8 % 59 * 7);
            Words of_band = of_lanes | (reveal(x) << 16 | reveal(band) << 8 | far);
            for (uint32_t y = 0; y < 8 && band + y < height; y++)
                *(Vector *)(canvas->words + (size_t)(band + y) * width + x) =
                    (Vector)(of_band | reveal(y) << 8);
        }
}

static void paint_grey(Canvas *canvas) {
    uint32_t level = random_word(canvas), step = 1 + choose(&canvas->random, 9);
    uint32_t alpha_mask = one_in(&canvas->random, 2) ? 0xFF000000 : 0;
    FOR_WHOLE_GROUPS (i, canvas->count)
        canvas->words[i] = ((level + (uint32_t)i * step) & 255) * 0x01010101 | alpha_mask;
}

static void paint_dest_palette(Canvas *canvas) {
    const Surface *dest = canvas->dest;
    if (dest->palette_size == 0) {
        paint_noise(canvas, UINT32_MAX);
        return;
    }
    uint32_t index = choose(&canvas->random, dest->palette_size);
    for (size_t i = 0; i < canvas->count; i++) {
        canvas->words[i] =
            canvas->surface->palette_size ? index : 0xFF000000 | dest->palette[index];
        index = index + 1 < dest->palette_size ? index + 1 : 0;
    }
}

static void cut_to_indices(Canvas *canvas, Content content) {
    uint32_t size = canvas->surface->palette_size, *words = canvas->words;
    if (content == CONTENT_DEST_PALETTE)
        for (size_t i = 0; i < canvas->count; i++)
            words[i] = words[i] < size ? words[i] : words[i] % size;
    else
        FOR_WHOLE_GROUPS (i, canvas->count)
            words[i] = (uint32_t)((scramble(words[i]) >> 32) * size >> 32);
}

/* The top bits of the byte at `from`, in their field. */
static uint32_t cut_field(uint32_t word, unsigned from, BlendcheckField field) {
    return word << (24 - from) >> (32 - field.shift - field.bits) & field_mask(field);
}

/* Unused bits take junk. */
static void cut_to_fields(Canvas *canvas) {
    const BlendcheckFormatInfo info = *format_info(canvas->surface->format);
    uint32_t fields = field_mask(info.red) | field_mask(info.green) | field_mask(info.blue);
    uint32_t kept = one_in(&canvas->random, 4) ? 0 : format_mask(canvas->surface->format) & ~fields;
    uint32_t junk = random_word(canvas) & kept;
    /* Repeating the byte lets 255 fill a 10-bit field. */
    uint32_t repeated = info.red.bits > 8
                            ? 3U << info.red.shift | 3U << info.green.shift | 3U << info.blue.shift
                            : 0;
    FOR_WHOLE_GROUPS (i, canvas->count) {
        uint32_t word = canvas->words[i];
        word = cut_field(word, 16, info.red) | cut_field(word, 8, info.green) |
               cut_field(word, 0, info.blue);
        canvas->words[i] = (word & ~repeated) | (word >> 8 & repeated) | junk;
    }
}

static void cut_to_format(Canvas *canvas, Content content) {
    Format format = canvas->surface->format;
    if (format_is_indexed(format))
        cut_to_indices(canvas, content);
    else if ((content != CONTENT_NOISE) & !format_is_bgra(format))
        cut_to_fields(canvas);
}

/* Clamping keeps edge values as they are, and scaling keeps noise evenly spread. */
static void keep_within_alpha(uint32_t *words, uint32_t count, Content content) {
    if (content == CONTENT_EDGES || content == CONTENT_FEW || content == CONTENT_GREY)
        FOR_WHOLE_GROUPS (i, count)
            words[i] = word_clamped_to_alpha(words[i]);
    else
        FOR_WHOLE_GROUPS (i, count)
            words[i] = premultiply(words[i]);
}

/* Noise needs no cutting but to its depth, unless it is to become indices. */
static uint32_t kept_bits(const Canvas *canvas, Content content) {
    Format format = canvas->surface->format;
    return content == CONTENT_NOISE && !format_is_indexed(format) ? format_mask(format)
                                                                  : UINT32_MAX;
}

static void paint(Canvas *canvas, Content content) {
    switch (content) {
    case CONTENT_EDGES:
        paint_edges(canvas);
        break;
    case CONTENT_RUNS:
        paint_runs(canvas);
        break;
    case CONTENT_SOLID:
        paint_solid(canvas);
        break;
    case CONTENT_FEW:
        paint_few(canvas);
        break;
    case CONTENT_COORDINATES:
        paint_coordinates(canvas);
        break;
    case CONTENT_GREY:
        paint_grey(canvas);
        break;
    case CONTENT_DEST_PALETTE:
        paint_dest_palette(canvas);
        break;
    default:
        paint_noise(canvas, kept_bits(canvas, content));
    }
}

static void paint_and_cut(const SurfaceRecipe *recipe, const Surface *dest, Surface *surface,
                          bool quick) {
    /* The two surfaces differ even when a fuzzer gives both the same seed. */
    uint64_t seed = (uint64_t)recipe->seed << 1 | (surface == dest);
    Canvas canvas = {quick ? choices_quick(seed) : choices_from_seed(seed), surface->pixels,
                     (uint32_t)surface_area(surface), surface, dest};
    paint(&canvas, recipe->content);
    if (recipe->tweak)
        canvas.words[recipe->tweak % canvas.count] ^=
            0x40808081 & kept_bits(&canvas, recipe->content);
    cut_to_format(&canvas, recipe->content);
}

VECTORISED void content_build(const SurfaceRecipe *recipe, const Surface *dest, bool premultiplied,
                              Surface *surface) {
    /* Compiled apart for each kind of stream. */
    if (recipe->quick)
        paint_and_cut(recipe, dest, surface, true);
    else
        paint_and_cut(recipe, dest, surface, false);
    if (premultiplied)
        keep_within_alpha(surface->pixels, (uint32_t)surface_area(surface), recipe->content);
}
