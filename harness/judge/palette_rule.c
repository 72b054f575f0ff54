/* Which palette entries a blend may become. */
#include "base/memory.h"
#include "judge/pixel_error.h"

enum { COLOURS = CHANNEL_ALPHA, WINDOWS_CELL = 8 };

/* The colours from `low` to `high` on each channel, `step` apart. */
typedef struct {
    Colour low, high;
    int step;
} Box;

static int squared_distance(uint32_t entry, Colour colour) {
    int sum = 0;
    for (unsigned c = 0; c < COLOURS; c++) {
        int difference = word_byte(entry, c) - word_byte(colour_word(colour), c);
        sum += difference * difference;
    }
    return sum;
}

/* The difference of two squared distances is linear in the colour, so the corner of the box that
 * most favours `entry` decides whether `rival` beats it everywhere. */
static bool is_beaten_throughout(Box box, uint32_t entry, uint32_t rival) {
    uint32_t corner = 0;
    for (unsigned c = 0; c < COLOURS; c++) {
        Colour side = word_byte(entry, c) > word_byte(rival, c) ? box.high : box.low;
        corner = word_with_byte(corner, c, word_byte(colour_word(side), c));
    }
    return squared_distance(rival, word_colour(corner)) <
           squared_distance(entry, word_colour(corner));
}

static bool is_nearest_somewhere(BlendcheckPalette palette, Box box, uint32_t entry) {
    for (int red = box.low.red; red <= box.high.red; red += box.step)
        for (int green = box.low.green; green <= box.high.green; green += box.step)
            for (int blue = box.low.blue; blue <= box.high.blue; blue += box.step) {
                Colour colour = {(uint8_t)blue, (uint8_t)green, (uint8_t)red, 0};
                uint32_t rival = palette.entries[twin_chosen()->nearest(palette, colour)];
                if (squared_distance(entry, colour) == squared_distance(rival, colour))
                    return true;
                if (is_beaten_throughout(box, entry, rival))
                    return false;
            }
    return false;
}

static Colour moved(Colour colour, int by) {
    uint32_t word = 0;
    for (unsigned c = 0; c < COLOURS; c++) {
        int value = word_byte(colour_word(colour), c) + by;
        word = word_with_byte(word, c, (uint32_t)GREATER(0, LESSER(value, 255)));
    }
    return word_colour(word);
}

/* The point of the box that is closest to the entry. */
static Box likeliest_point(Box box, uint32_t entry) {
    uint32_t word = 0;
    for (unsigned c = 0; c < COLOURS; c++) {
        uint32_t low = word_byte(colour_word(box.low), c),
                 high = word_byte(colour_word(box.high), c);
        word = word_with_byte(word, c, GREATER(low, LESSER(word_byte(entry, c), high)));
    }
    return (Box){word_colour(word), word_colour(word), 1};
}

bool entry_is_permitted(BlendcheckPalette palette, Colour blend, unsigned tolerance,
                        uint32_t index) {
    if (index >= palette.size)
        return false;
    uint32_t entry = palette.entries[index];
    Box as_it_is = {moved(blend, -(int)tolerance), moved(blend, (int)tolerance), 1};
    Box as_windows = {blendcheck_palette_key(as_it_is.low), blendcheck_palette_key(as_it_is.high),
                      WINDOWS_CELL};
    return is_nearest_somewhere(palette, likeliest_point(as_it_is, entry), entry) ||
           is_nearest_somewhere(palette, as_windows, entry) ||
           is_nearest_somewhere(palette, as_it_is, entry);
}
