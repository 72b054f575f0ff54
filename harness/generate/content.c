/* The pixels of a surface. */
#include "base/memory.h"
#include "case/pixel.h"
#include "generate/parts.h"

#include <string.h>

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

static uint32_t edge_word(Canvas *canvas) {
    static const uint32_t edges[16] = {0,   0,   0,   1,   2,   64,  127, 128,
                                       128, 129, 192, 253, 254, 255, 255, 255};
    uint32_t bits = random_word(canvas);
    return edges[bits & 15] | edges[bits >> 4 & 15] << 8 | edges[bits >> 8 & 15] << 16 |
           edges[bits >> 12 & 15] << 24;
}

static void paint_noise(Canvas *canvas) {
    Choices random = canvas->random;
    /* An odd count spills into the surface's slack. */
    for (size_t i = 0; i < canvas->count; i += 2)
        memcpy(&canvas->words[i], &(uint64_t){random_bits(&random)}, sizeof(uint64_t));
    canvas->random = random;
}

static void paint_edges(Canvas *canvas) {
    for (size_t i = 0; i < canvas->count; i++)
        canvas->words[i] = edge_word(canvas);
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
    uint32_t limit = CHOOSE_FROM(&canvas->random, longest);
    paint_noise(canvas);
    for (size_t first = 0, length; first < canvas->count; first += length) {
        length = 1 + choose(&canvas->random, limit);
        length = LESSER(length, canvas->count - first);
        uint32_t *run = canvas->words + first;
        uint32_t shared = CHOOSE_FROM(&canvas->random, alphas) << 24;
        uint32_t kind = choose(&canvas->random, 8);
        uint32_t varying = kind == 0 ? UINT32_MAX : kind < 5 ? 0x00FFFFFF : 0;
        if (kind >= 5)
            shared = kind == 7 ? run[0] : shared | (kind == 6 ? run[0] & 0x00FFFFFF : 0);
        for (size_t i = 0; i < length; i++)
            run[i] = (run[i] & varying) | (shared & ~varying);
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
    for (size_t i = 0; i < canvas->count; i++)
        canvas->words[i] = word;
    for (uint32_t odd = choose(&canvas->random, 3); odd > 0; odd--) {
        size_t at = choose(&canvas->random, (uint32_t)canvas->count);
        canvas->words[at] = odd_one_out(canvas, word);
    }
}

static void paint_few(Canvas *canvas) {
    uint32_t mask = (2U << choose(&canvas->random, 4)) - 1;
    paint_noise(canvas);
    for (size_t i = 0; i < canvas->count; i++)
        canvas->words[i] = known_colours[canvas->words[i] & mask];
}

/* The low six bits, reversed into the top of a byte: neighbours differ in the top bits, which
 * every format keeps, and no two values are within any tolerance of each other. */
static uint32_t reveal(uint32_t value) {
    return (value & 1) << 7 | (value & 2) << 5 | (value & 4) << 3 | (value & 8) << 1 |
           (value & 16) >> 1 | (value & 32) >> 3;
}

static void paint_coordinates(Canvas *canvas) {
    uint32_t *word = canvas->words;
    for (uint32_t y = 0; y < (uint32_t)canvas->surface->height; y++)
        for (uint32_t x = 0; x < (uint32_t)canvas->surface->width; x++) {
            uint32_t far_bits = x / 8 % 61 + y / 8 % 59 * 7;
            *word++ = 0xFF000000 | reveal(x) << 16 | reveal(y) << 8 | reveal(far_bits);
        }
}

static void paint_grey(Canvas *canvas) {
    uint32_t level = random_word(canvas), step = 1 + choose(&canvas->random, 9);
    uint32_t alpha_mask = one_in(&canvas->random, 2) ? 0xFF000000 : 0;
    for (size_t i = 0; i < canvas->count; i++, level += step)
        canvas->words[i] = (level & 255) * 0x01010101 | alpha_mask;
}

static void paint_dest_palette(Canvas *canvas) {
    const Surface *dest = canvas->dest;
    if (dest->palette_size == 0) {
        paint_noise(canvas);
        return;
    }
    uint32_t first = choose(&canvas->random, dest->palette_size);
    for (size_t i = 0; i < canvas->count; i++) {
        uint32_t index = (uint32_t)((first + i) % dest->palette_size);
        canvas->words[i] =
            canvas->surface->palette_size ? index : 0xFF000000 | dest->palette[index];
    }
}

static void cut_to_indices(Canvas *canvas, Content content) {
    uint32_t size = canvas->surface->palette_size;
    for (size_t i = 0; i < canvas->count; i++) {
        uint32_t word = canvas->words[i];
        canvas->words[i] = content == CONTENT_DEST_PALETTE
                               ? word % size
                               : (uint32_t)((scramble(word) >> 32) * size >> 32);
    }
}

/* Repeating the byte lets 255 fill a 10-bit field. Unused bits take junk. */
static void cut_to_fields(Canvas *canvas) {
    const BlendcheckFormatInfo info = *blendcheck_format_info(canvas->surface->format);
    uint32_t junk = one_in(&canvas->random, 4) ? 0 : random_word(canvas);
    uint32_t unused = format_mask(canvas->surface->format) &
                      ~(field_mask(info.red) | field_mask(info.green) | field_mask(info.blue));
    for (size_t i = 0; i < canvas->count; i++) {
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
        for (size_t i = 0; mask != UINT32_MAX && i < canvas->count; i++)
            canvas->words[i] &= mask;
    } else if (!format_is_bgra(format)) {
        cut_to_fields(canvas);
    }
}

/* Clamping keeps edge values as they are, and scaling keeps noise evenly spread. */
static void keep_within_alpha(uint32_t *words, size_t count, Content content) {
    if (content == CONTENT_EDGES || content == CONTENT_FEW || content == CONTENT_GREY)
        for (size_t i = 0; i < count; i++)
            words[i] = word_clamped_to_alpha(words[i]);
    else
        for (size_t i = 0; i < count; i++)
            words[i] = premultiply(words[i]);
}

void content_build(const SurfaceRecipe *recipe, const Surface *dest, bool premultiplied,
                   Surface *surface) {
    static void (*const painters[CONTENT_COUNT])(Canvas *) = {
        [CONTENT_NOISE] = paint_noise, [CONTENT_EDGES] = paint_edges,
        [CONTENT_RUNS] = paint_runs,   [CONTENT_SOLID] = paint_solid,
        [CONTENT_FEW] = paint_few,     [CONTENT_COORDINATES] = paint_coordinates,
        [CONTENT_GREY] = paint_grey,   [CONTENT_DEST_PALETTE] = paint_dest_palette};
    /* The two surfaces differ even when a fuzzer gives both the same seed. */
    Canvas canvas = {choices_from_seed((uint64_t)recipe->seed << 1 | (surface == dest)),
                     surface->pixels, surface_area(surface), surface, dest};
    painters[recipe->content](&canvas);
    if (recipe->tweak)
        canvas.words[recipe->tweak % canvas.count] ^= 0x40808081;
    cut_to_format(&canvas, recipe->content);
    if (premultiplied)
        keep_within_alpha(canvas.words, canvas.count, recipe->content);
}
