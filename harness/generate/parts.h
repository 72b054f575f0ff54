/* The parts that recipe_build puts together. */
#ifndef GENERATE_PARTS_H
#define GENERATE_PARTS_H

#include "generate/recipe.h"

/* The surface's format must be set. */
void palette_build(const PaletteRecipe *recipe, Surface *surface);

/* The surface's size and palette must be set. `premultiplied` keeps colours within their alpha. */
void content_build(const SurfaceRecipe *recipe, const Surface *dest, bool premultiplied,
                   Surface *surface);

/* The call's surfaces and rectangles must be set. */
void region_build(const ClipRecipe *recipe, Call *call);

/* Scales each colour of an a8r8g8b8 word to lie from 0 to its alpha. */
static inline uint32_t premultiply(uint32_t word) {
    uint32_t scale = (word >> 24) + 1;
    return (word & 0xFF000000) | ((word & 0x00FF00FF) * scale >> 8 & 0x00FF00FF) |
           ((word & 0x0000FF00) * scale >> 8 & 0x0000FF00);
}

#endif
