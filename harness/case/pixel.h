/* Short questions about formats and colours. The facts are the reference's. */
#ifndef CASE_PIXEL_H
#define CASE_PIXEL_H

#include "base/text.h"
#include "case/case.h"

/* Numbered as the bytes of an a8r8g8b8 word. */
typedef enum { CHANNEL_BLUE, CHANNEL_GREEN, CHANNEL_RED, CHANNEL_ALPHA, CHANNEL_COUNT } Channel;

const char *channel_name(Channel channel);
BlendcheckField format_field(Format format, Channel channel);
bool format_from_name(const char *name, Format *format);

/* A pixel as a case file spells it. */
ShortText pixel_text(Format format, uint32_t pixel);

static inline const BlendcheckFormatInfo *format_info(Format format) {
    return &blendcheck_format_table[format];
}

static inline const char *format_name(Format format) {
    return format_info(format)->name;
}

static inline unsigned format_depth(Format format) {
    return format_info(format)->bits_per_pixel;
}

static inline bool format_is_indexed(Format format) {
    return format_info(format)->indexed;
}

static inline unsigned format_digits(Format format) {
    return (format_depth(format) + 3) / 4;
}

/* Every bit of a pixel, used or not. */
static inline uint32_t format_mask(Format format) {
    return UINT32_MAX >> (32 - format_depth(format));
}

/* The two formats that a driver cannot tell apart. */
static inline bool format_is_bgra(Format format) {
    return format == BLENDCHECK_A8R8G8B8 || format == BLENDCHECK_X8R8G8B8;
}

static inline uint32_t field_mask(BlendcheckField field) {
    return ((1U << field.bits) - 1) << field.shift;
}

static inline uint8_t word_byte(uint32_t word, unsigned channel) {
    return (uint8_t)(word >> (8 * channel));
}

static inline uint32_t word_with_byte(uint32_t word, unsigned channel, uint32_t value) {
    return (word & ~(0xFFU << (8 * channel))) | value << (8 * channel);
}

static inline uint32_t colour_word(Colour colour) {
    return (uint32_t)colour.alpha << 24 | (uint32_t)colour.red << 16 | (uint32_t)colour.green << 8 |
           colour.blue;
}

static inline Colour word_colour(uint32_t word) {
    return (Colour){word_byte(word, CHANNEL_BLUE), word_byte(word, CHANNEL_GREEN),
                    word_byte(word, CHANNEL_RED), word_byte(word, CHANNEL_ALPHA)};
}

/* The a8r8g8b8 word with no colour above its alpha. */
static inline uint32_t word_clamped_to_alpha(uint32_t word) {
    uint32_t alpha = word >> 24, red = word >> 16 & 255, green = word >> 8 & 255, blue = word & 255;
    return alpha << 24 | (red < alpha ? red : alpha) << 16 | (green < alpha ? green : alpha) << 8 |
           (blue < alpha ? blue : alpha);
}

#endif
