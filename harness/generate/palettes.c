#include "case/pixel.h"
#include "generate/parts.h"

static uint32_t spread(uint32_t level, uint32_t levels) {
    return levels > 1 ? level * 255 / (levels - 1) : 0;
}

/* The corners of the colour cube for up to 8 entries, then finer grids. */
static uint32_t cube_entry(uint32_t index, uint32_t size) {
    if (size == 2)
        return index ? 0xFFFFFF : 0;
    uint32_t levels = 2;
    while (levels * levels * levels < size && levels < 6)
        levels++;
    return spread(index / (levels * levels) % levels, levels) << 16 |
           spread(index / levels % levels, levels) << 8 | spread(index % levels, levels);
}

static uint32_t make_entry(PaletteStyle style, Choices *random, const uint32_t *entries,
                           uint32_t index, uint32_t size) {
    uint32_t bits = choose_bytes(random, 3);
    switch (style) {
    case PALETTE_GREY:
        return spread(index, size) * 0x010101;
    case PALETTE_DUPLICATED:
        return index > 0 && one_in(random, 2) ? entries[choose(random, index)] : bits;
    case PALETTE_CLOSE:
        return index > 0 ? entries[0] ^ (bits & 0x0F0F0F) : bits;
    case PALETTE_CUBE:
        return cube_entry(index, size);
    default:
        return bits;
    }
}

void palette_build(const PaletteRecipe *recipe, Surface *surface) {
    uint32_t size = ((recipe->size - 1) & format_mask(surface->format)) + 1;
    /* One entry makes every result right, so it stays rare. */
    if (size == 1 && recipe->size > 1)
        size = 2;
    surface_resize_palette(surface, size);
    Choices random = choices_from_seed(recipe->seed);
    for (uint32_t i = 0; i < size; i++)
        surface->palette[i] = make_entry(recipe->style, &random, surface->palette, i, size);
    if (one_in(&random, 4))
        for (uint32_t i = 0; i < size; i++)
            surface->palette[i] ^= 0xFFFFFF;
    if (recipe->tweak) {
        random = choices_from_seed(recipe->tweak);
        uint32_t index = one_in(&random, 2) ? size - 1 : choose(&random, size);
        surface->palette[index] ^= 0x80U << (8 * choose(&random, 3));
    }
}
