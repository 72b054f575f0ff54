/* Moves towards few and round pixels, palette entries and alphas. */
#include "base/memory.h"
#include "case/pixel.h"
#include "shrink/moves.h"

enum { ROUNDINGS = 6, FILLS = 8, CHUNKS = 63, DISTINCT_VALUES = 6 };

static int roughness(uint8_t byte) {
    return byte == 0 ? 0 : byte == 255 ? 1 : 9 - __builtin_ctz(byte);
}

static bool round_byte(uint8_t *byte, uint32_t step) {
    const uint8_t roundings[ROUNDINGS] = {0, 255, 128, *byte & 0xC0, *byte & 0xF0, *byte & 0xFC};
    if (roughness(roundings[step]) >= roughness(*byte))
        return false;
    *byte = roundings[step];
    return true;
}

static bool round_constant_alpha(Call *call, uint32_t variant) {
    return round_byte(&call->function.constant_alpha, variant);
}

static bool keep_colour_within_alpha(Call *call, uint32_t variant) {
    (void)variant;
    const Surface *source = call_source(call);
    uint32_t changes = 0;
    for (size_t i = 0; call->function.per_pixel_alpha && i < surface_area(source); i++) {
        uint32_t clamped = word_clamped_to_alpha(source->pixels[i]);
        changes |= clamped ^ source->pixels[i];
        source->pixels[i] = clamped;
    }
    return changes != 0;
}

static bool is_uniform(const Surface *surface) {
    for (size_t i = 1; i < surface_area(surface); i++)
        if (surface->pixels[i] != surface->pixels[0])
            return false;
    return true;
}

static bool fill(const Surface *surface, Chunk chunk, uint32_t pixel) {
    uint32_t changes = 0;
    for (size_t i = chunk.first; i < chunk.first + chunk.count; i++) {
        changes |= surface->pixels[i] ^ pixel;
        surface->pixels[i] = pixel;
    }
    return changes != 0;
}

static bool fill_surface(Call *call, uint32_t variant) {
    const Surface *surface = call_surface(call, variant_digit(&variant, 2));
    if (!surface || is_uniform(surface))
        return false;
    size_t area = surface_area(surface);
    const uint32_t *own = surface->pixels;
    const uint32_t fills[FILLS] = {0,      0xFFFFFFFF,    0x80808080,    0xFF000000,
                                   own[0], own[area - 1], own[area / 2], own[area / 3]};
    uint32_t pixel = fills[variant] & format_mask(surface->format);
    return fill(surface, (Chunk){0, area},
                surface->palette_size ? pixel % surface->palette_size : pixel);
}

static bool clear_pixels(Call *call, uint32_t variant) {
    const Surface *surface = call_surface(call, variant_digit(&variant, 2));
    return surface && !is_uniform(surface) &&
           fill(surface, chunk_of(surface_area(surface), variant), 0);
}

static bool drop_entries(Call *call, uint32_t variant) {
    Surface *surface = call_surface(call, variant_digit(&variant, 2));
    Chunk chunk = chunk_of(surface ? surface->palette_size : 0, variant);
    if (chunk.count == 0 || chunk.count == surface->palette_size)
        return false;
    surface->palette_size -= (uint32_t)chunk.count;
    for (size_t i = chunk.first; i < surface->palette_size; i++)
        surface->palette[i] = surface->palette[i + chunk.count];
    for (uint32_t *index = surface->pixels; index < surface->pixels + surface_area(surface);
         index++)
        if (*index >= chunk.first)
            *index = *index < chunk.first + chunk.count ? 0 : *index - (uint32_t)chunk.count;
    return true;
}

static bool find_distinct(const uint32_t *words, size_t count, uint32_t which, uint32_t *value) {
    uint32_t seen[DISTINCT_VALUES], found = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t at = 0;
        while (at < found && seen[at] != words[i])
            at++;
        if (at == which && at == found) {
            *value = words[i];
            return true;
        }
        if (at == found)
            seen[found++] = words[i];
    }
    return false;
}

/* Rounds one byte of a pixel value or palette entry, wherever that value stands. */
static bool round_value(Call *call, uint32_t variant) {
    uint32_t step = variant_digit(&variant, ROUNDINGS);
    unsigned channel = variant_digit(&variant, CHANNEL_COUNT);
    const Surface *surface = call_surface(call, variant_digit(&variant, 2));
    if (!surface)
        return false;
    uint32_t *words = surface->palette_size ? surface->palette : surface->pixels, value;
    size_t count = surface->palette_size ? surface->palette_size : surface_area(surface);
    if (!find_distinct(words, count, variant, &value))
        return false;
    uint8_t byte = word_byte(value, channel);
    if (!round_byte(&byte, step))
        return false;
    for (size_t i = 0; i < count; i++)
        if (words[i] == value)
            words[i] = word_with_byte(value, channel, byte);
    return true;
}

const Move value_moves[] = {{keep_colour_within_alpha, 1},
                            {round_constant_alpha, ROUNDINGS},
                            {fill_surface, 2 * FILLS},
                            {drop_entries, 2 * CHUNKS},
                            {clear_pixels, 2 * CHUNKS},
                            {round_value, ROUNDINGS *CHANNEL_COUNT * 2 * DISTINCT_VALUES},
                            {0}};
