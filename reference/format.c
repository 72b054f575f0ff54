/* The format table, and pixels to 8-bit colours and back. */
#include "format_table.h"

const BlendcheckFormatInfo blendcheck_format_table[BLENDCHECK_FORMAT_COUNT] = {
    [BLENDCHECK_A8R8G8B8] = {"a8r8g8b8", 32, false, {16, 8}, {8, 8}, {0, 8}, {24, 8}},
    [BLENDCHECK_X8R8G8B8] = {"x8r8g8b8", 32, false, {16, 8}, {8, 8}, {0, 8}, {0, 0}},
    [BLENDCHECK_X8B8G8R8] = {"x8b8g8r8", 32, false, {0, 8}, {8, 8}, {16, 8}, {0, 0}},
    [BLENDCHECK_R8G8B8] = {"r8g8b8", 24, false, {16, 8}, {8, 8}, {0, 8}, {0, 0}},
    [BLENDCHECK_R5G6B5] = {"r5g6b5", 16, false, {11, 5}, {5, 6}, {0, 5}, {0, 0}},
    [BLENDCHECK_X1R5G5B5] = {"x1r5g5b5", 16, false, {10, 5}, {5, 5}, {0, 5}, {0, 0}},
    [BLENDCHECK_X4R4G4B4] = {"x4r4g4b4", 16, false, {8, 4}, {4, 4}, {0, 4}, {0, 0}},
    [BLENDCHECK_X2R10G10B10] = {"x2r10g10b10", 32, false, {20, 10}, {10, 10}, {0, 10}, {0, 0}},
    [BLENDCHECK_X14R6G6B6] = {"x14r6g6b6", 32, false, {12, 6}, {6, 6}, {0, 6}, {0, 0}},
    [BLENDCHECK_C8] = {.name = "c8", .bits_per_pixel = 8, .indexed = true},
    [BLENDCHECK_C4] = {.name = "c4", .bits_per_pixel = 4, .indexed = true},
    [BLENDCHECK_C1] = {.name = "c1", .bits_per_pixel = 1, .indexed = true},
};

const BlendcheckFormatInfo *blendcheck_format_info(BlendcheckFormat format) {
    return (unsigned)format < BLENDCHECK_FORMAT_COUNT ? &blendcheck_format_table[format] : NULL;
}

/* Every field has at least 4 bits, so one repeat fills the byte. */
static uint8_t widen_field(uint32_t pixel, BlendcheckField field) {
    uint32_t value = (pixel >> field.shift) & ((1U << field.bits) - 1);
    if (field.bits >= 8)
        return (uint8_t)(value >> (field.bits - 8));
    return (uint8_t)(value << (8 - field.bits) | value >> (2 * field.bits - 8));
}

static uint32_t narrow_field(uint32_t value, BlendcheckField field) {
    return ((value << field.bits) >> 8) << field.shift;
}

BlendcheckColour blendcheck_widen(BlendcheckFormat format, BlendcheckPalette palette,
                                  uint32_t pixel) {
    const BlendcheckFormatInfo *info = &blendcheck_format_table[format];
    if (info->indexed) {
        pixel = pixel < palette.size ? palette.entries[pixel] : 0;
        info = &blendcheck_format_table[BLENDCHECK_R8G8B8];
    }
    /* Windows reads the top byte as alpha even where the format calls it unused. */
    bool top_byte_is_alpha = format == BLENDCHECK_A8R8G8B8 || format == BLENDCHECK_X8R8G8B8;
    return (BlendcheckColour){
        .red = widen_field(pixel, info->red),
        .green = widen_field(pixel, info->green),
        .blue = widen_field(pixel, info->blue),
        .alpha = (uint8_t)(top_byte_is_alpha ? pixel >> 24 : 255),
    };
}

uint32_t blendcheck_narrow(BlendcheckFormat format, BlendcheckPalette palette,
                           BlendcheckColour colour) {
    const BlendcheckFormatInfo *info = &blendcheck_format_table[format];
    if (format == BLENDCHECK_C1)
        return blendcheck_nearest_entry(palette, colour);
    if (info->indexed)
        return blendcheck_nearest_entry(palette, blendcheck_palette_key(colour));
    return narrow_field(colour.red, info->red) | narrow_field(colour.green, info->green) |
           narrow_field(colour.blue, info->blue) | narrow_field(colour.alpha, info->alpha);
}
