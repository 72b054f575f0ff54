/* The pixels of a surface. */
#include "base/memory.h"
#include "base/vector.h"
#include "case/pixel.h"
#include "generate/parts.h"

#include <string.h>

_Static_assert((int)GROUP <= (int)PIXEL_SLACK, "the last group spills into the surface's slack");

/* Each style paints a8r8g8b8 words, which are then cut down to the surface's format. */
typedef struct {
    Choices random;
    uint32_t *words;
    size_t count;
    const Surface *surface, *dest;
} Canvas;

static const uint32_t known_colours[16] = {
    0x00000000, 0xFFFFFFFF, 0xFF000000, 0x00FFFFFF, 0xFFFF00FF, 0x00FF00FF, 0xFFFF0000, 0xFF00FF00,
    0xFF0000FF, 0x80808080, 0xFF808080, 0x7F7F7F7F, 0xFFC0C0C0, 0x01010101, 0xFEFEFEFE, 0x80000000};

static uint32_t random_word(Canvas *canvas) {
    return (uint32_t)random_bits(&canvas->random);
}

/* A table of 16 bytes, read without a load so that it can be done in vectors. */
static uint32_t edge_value(uint32_t bits) {
    /* 0 0 0 1, 2 64 127 128, 128 129 192 253, 254 255 255 255 */
    uint32_t low = bits & 4 ? 0x807F4002 : 0x01000000, high = bits & 4 ? 0xFFFFFFFE : 0xFDC08180;
    return (bits & 8 ? high : low) >> (bits & 3) * 8 & 255;
}

static uint32_t edges_of(uint32_t bits) {
    return edge_value(bits) | edge_value(bits >> 4) << 8 | edge_value(bits >> 8) << 16 |
           edge_value(bits >> 12) << 24;
}

static uint32_t edge_word(Canvas *canvas) {
    return edges_of(random_word(canvas));
}

/* Two words from each draw. `first` is even. */
static void fill_with_noise(uint32_t *words, uint64_t state, size_t first, size_t count) {
    for (size_t i = 0; i < (count + GROUP - 1) / GROUP * (GROUP / 2); i++)
        memcpy(&words[2 * i], &(uint64_t){random_ahead(state, first / 2 + i)}, sizeof(uint64_t));
}

static uint64_t reserve_noise(Canvas *canvas) {
    return random_skip(&canvas->random, (canvas->count + 1) / 2);
}

static void paint_noise(Canvas *canvas) {
    fill_with_noise(canvas->words, reserve_noise(canvas), 0, canvas->count);
}

static void paint_edges(Canvas *canvas) {
    uint64_t state = random_skip(&canvas->random, canvas->count);
    FOR_WHOLE_GROUPS (i, canvas->count)
        canvas->words[i] = edges_of((uint32_t)random_ahead(state, i));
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
    uint32_t noise[STRETCH + GROUP];
    size_t noise_first = 0, noise_end = 0;
    uint32_t limit = CHOOSE_FROM(&canvas->random, longest);
    uint64_t noise_state = reserve_noise(canvas);
    for (size_t first = 0, length; first < canvas->count; first += length) {
        length = 1 + choose(&canvas->random, limit);
        length = LESSER(length, canvas->count - first);
        if (first + length > noise_end) {
            noise_first = first / 2 * 2;
            noise_end = LESSER(noise_first + STRETCH, canvas->count);
            fill_with_noise(noise, noise_state, noise_first, noise_end - noise_first + GROUP);
        }
        const uint32_t *from = noise + (first - noise_first);
        uint32_t *run = canvas->words + first;
        uint32_t alpha = CHOOSE_FROM(&canvas->random, alphas) << 24;
        uint32_t kind = choose(&canvas->random, COUNT_OF(kinds));
        uint32_t varying = kinds[kind].varying, as_first = kinds[kind].as_first;
        /* NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): the first run fills */
        uint32_t shared = (from[0] & as_first) | (alpha & ~as_first & ~varying);
        FOR_WHOLE_GROUPS (i, length)
            run[i] = (from[i] & varying) | shared;
        if (one_in(&canvas->random, 3)) {
            uint32_t *odd = &run[choose(&canvas->random, (uint32_t)length)];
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
        size_t at = choose(&canvas->random, (uint32_t)canvas->count);
        canvas->words[at] = odd_one_out(canvas, word);
    }
}

static void paint_few(Canvas *canvas) {
    uint32_t mask = (2U << choose(&canvas->random, 4)) - 1;
    paint_noise(canvas);
    FOR_WHOLE_GROUPS (i, canvas->count)
        canvas->words[i] = known_colours[canvas->words[i] & mask];
}

/* The low six bits, reversed into the top of a byte: neighbours differ in the top bits, which
 * every format keeps, and no two values are within any tolerance of each other. */
static uint32_t reveal(uint32_t value) {
    return (value & 1) << 7 | (value & 2) << 5 | (value & 4) << 3 | (value & 8) << 1 |
           (value & 16) >> 1 | (value & 32) >> 3;
}

static void paint_coordinates(Canvas *canvas) {
    uint32_t width = (uint32_t)canvas->surface->width, height = (uint32_t)canvas->surface->height;
    for (uint32_t y = 0; y < height; y++) {
        uint32_t *row = canvas->words + (size_t)y * width;
        uint32_t of_row = 0xFF000000 | reveal(y) << 8, far_down = y / 8 % 59 * 7;
        FOR_WHOLE_GROUPS (x, width)
            row[x] = of_row | reveal((uint32_t)x) << 16 | reveal((uint32_t)x / 8 % 61 + far_down);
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
        paint_noise(canvas);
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

/* Repeating the byte lets 255 fill a 10-bit field. Unused bits take junk. */
static void cut_to_fields(Canvas *canvas) {
    const BlendcheckFormatInfo info = *format_info(canvas->surface->format);
    uint32_t junk = one_in(&canvas->random, 4) ? 0 : random_word(canvas);
    uint32_t unused = format_mask(canvas->surface->format) &
                      ~(field_mask(info.red) | field_mask(info.green) | field_mask(info.blue));
    FOR_WHOLE_GROUPS (i, canvas->count) {
        uint32_t word = canvas->words[i];
        canvas->words[i] = (word >> 16 & 255) * 257 >> (16 - info.red.bits) << info.red.shift |
                           (word >> 8 & 255) * 257 >> (16 - info.green.bits) << info.green.shift |
                           (word & 255) * 257 >> (16 - info.blue.bits) << info.blue.shift |
                           (junk & unused);
    }
}

static void cut_to_format(Canvas *canvas, Content content) {
    Format format = canvas->surface->format;
    if (format_is_indexed(format)) {
        cut_to_indices(canvas, content);
    } else if (content == CONTENT_NOISE) {
        uint32_t mask = format_mask(format);
        FOR_WHOLE_GROUPS (i, canvas->count)
            canvas->words[i] &= mask;
    } else if (!format_is_bgra(format)) {
        cut_to_fields(canvas);
    }
}

/* Clamping keeps edge values as they are, and scaling keeps noise evenly spread. */
static void keep_within_alpha(uint32_t *words, size_t count, Content content) {
    if (content == CONTENT_EDGES || content == CONTENT_FEW || content == CONTENT_GREY)
        FOR_WHOLE_GROUPS (i, count)
            words[i] = word_clamped_to_alpha(words[i]);
    else
        FOR_WHOLE_GROUPS (i, count)
            words[i] = premultiply(words[i]);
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
        paint_noise(canvas);
    }
}

VECTORISED void content_build(const SurfaceRecipe *recipe, const Surface *dest, bool premultiplied,
                              Surface *surface) {
    /* The two surfaces differ even when a fuzzer gives both the same seed. */
    Canvas canvas = {choices_from_seed((uint64_t)recipe->seed << 1 | (surface == dest)),
                     surface->pixels, surface_area(surface), surface, dest};
    paint(&canvas, recipe->content);
    if (recipe->tweak)
        canvas.words[recipe->tweak % canvas.count] ^= 0x40808081;
    cut_to_format(&canvas, recipe->content);
    if (premultiplied)
        keep_within_alpha(canvas.words, canvas.count, recipe->content);
}
