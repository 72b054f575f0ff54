#include "case/pixel.h"

#include <string.h>

const char *channel_name(Channel channel) {
    static const char *const names[CHANNEL_COUNT] = {"blue", "green", "red", "alpha"};
    return names[channel];
}

BlendcheckField format_field(Format format, Channel channel) {
    const BlendcheckFormatInfo *info = format_info(format);
    const BlendcheckField fields[CHANNEL_COUNT] = {info->blue, info->green, info->red, info->alpha};
    return fields[channel];
}

bool format_from_name(const char *name, Format *format) {
    for (*format = 0; *format < BLENDCHECK_FORMAT_COUNT; (*format)++)
        if (strcmp(name, format_name(*format)) == 0)
            return true;
    return false;
}

ShortText pixel_text(Format format, uint32_t pixel) {
    ShortText spelt = {{0}};
    for (unsigned digit = format_digits(format); digit-- > 0; pixel >>= 4)
        spelt.text[digit] = "0123456789abcdef"[pixel & 15];
    return spelt;
}
