/* Where a pixel lies in memory. */
#include <blendcheck/reference.h>

typedef struct {
    uint8_t *first_byte;
    unsigned bits;
    unsigned shift; /* of a pixel that shares its byte */
} Place;

static Place locate(const BlendcheckImage *image, int32_t x, int32_t y) {
    unsigned bits = blendcheck_format_info(image->format)->bits_per_pixel;
    uint64_t first_bit = (uint64_t)x * bits;
    return (Place){
        .first_byte = (uint8_t *)image->top_row + y * image->stride + first_bit / 8,
        .bits = bits,
        .shift = bits < 8 ? 8 - bits - (unsigned)(first_bit % 8) : 0,
    };
}

uint32_t blendcheck_get_pixel(const BlendcheckImage *image, int32_t x, int32_t y) {
    Place place = locate(image, x, y);
    if (place.bits < 8)
        return ((uint32_t)*place.first_byte >> place.shift) & ((1U << place.bits) - 1);
    uint32_t pixel = 0;
    for (unsigned i = 0; i < place.bits / 8; i++)
        pixel |= (uint32_t)place.first_byte[i] << (8 * i);
    return pixel;
}

void blendcheck_set_pixel(const BlendcheckImage *image, int32_t x, int32_t y, uint32_t pixel) {
    Place place = locate(image, x, y);
    if (place.bits < 8) {
        uint32_t mask = ((1U << place.bits) - 1) << place.shift;
        *place.first_byte = (uint8_t)((*place.first_byte & ~mask) | (pixel << place.shift & mask));
        return;
    }
    for (unsigned i = 0; i < place.bits / 8; i++)
        place.first_byte[i] = (uint8_t)(pixel >> (8 * i));
}
