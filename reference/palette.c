/* Choosing a palette entry for a colour. */
#include <blendcheck/reference.h>

/* Windows matches through a table of 5 bits a channel, so it sees the centre of that cell. */
static uint8_t cell_centre(uint8_t value) {
    return (uint8_t)((value & 0xF8) | 4);
}

BlendcheckColour blendcheck_palette_key(BlendcheckColour colour) {
    colour.red = cell_centre(colour.red);
    colour.green = cell_centre(colour.green);
    colour.blue = cell_centre(colour.blue);
    return colour;
}

static int32_t squared_distance(uint32_t entry, BlendcheckColour colour) {
    int32_t red = (int32_t)(entry >> 16 & 255) - colour.red;
    int32_t green = (int32_t)(entry >> 8 & 255) - colour.green;
    int32_t blue = (int32_t)(entry & 255) - colour.blue;
    return red * red + green * green + blue * blue;
}

uint32_t blendcheck_nearest_entry(BlendcheckPalette palette, BlendcheckColour colour) {
    uint32_t nearest = 0;
    int32_t least = INT32_MAX;
    for (uint32_t index = 0; index < palette.size; index++) {
        int32_t distance = squared_distance(palette.entries[index], colour);
        if (distance < least) {
            least = distance;
            nearest = index;
        }
    }
    return nearest;
}
