/* The oracle's vector twins, which make judging quick. They only sort pixels into right and
 * suspect: the scalar oracle confirms whatever is reported. */
#ifndef JUDGE_TWIN_H
#define JUDGE_TWIN_H

#include "case/pixel.h"

enum { TILE_WIDTH_LIMIT = 1024, TILE_HEIGHT_LIMIT = 256 };

/* Rows of pixel words, each readable for PIXEL_SLACK words past its end. */
typedef struct {
    const uint32_t *first;
    ptrdiff_t step; /* words from one row to the next */
} Rows;

/* Not empty, of direct-colour formats, and with no colour above its alpha. */
typedef struct {
    Format source_format, dest_format;
    BlendcheckFunction function;
    uint32_t judged; /* 0xFF in the byte of each channel that counts */
    Rows source, before, got;
    size_t width, height;
} Block;

/* The counts hold only if `worst` is at most 1. */
typedef struct {
    unsigned worst; /* 0, 1, or 2 for anything more */
    uint64_t above[CHANNEL_COUNT], below[CHANNEL_COUNT];
} BlockErrors;

typedef struct {
    const char *name;
    BlockErrors (*compare)(const Block *block);

    /* The same, but quicker, for a tile of a sweep with per-pixel alpha: `source` has a step of 1
     * and one alpha, `before` a step of 0, and the width is a multiple of PIXEL_SLACK, or of 256
     * for a bgra destination. It gives a `worst` of 2 also if `staged` does not hold the source. */
    BlockErrors (*compare_tile)(const Block *block, Rows staged);

    /* The first row's judged fields, a byte for each channel. Writes up to PIXEL_SLACK extra. */
    void (*fields)(const Block *block, uint32_t *expected, uint32_t *got);

    /* As blendcheck_nearest_entry, on a palette with room for PALETTE_LIMIT entries. */
    uint32_t (*nearest)(BlendcheckPalette palette, Colour colour);
    /* The same for each of many x8r8g8b8 words, in place. Writes up to PIXEL_SLACK extra. */
    void (*nearest_of_each)(BlendcheckPalette palette, uint32_t *colours, size_t count);
} Twin;

extern const Twin twin_portable, twin_avx2, twin_avx512;

/* Those that this processor can run, slowest first; NULL past the last. */
const Twin *twin_available(size_t index);

/* The fastest, or the one that the environment variable BLENDCHECK_TWIN names. */
const Twin *twin_chosen(void);

#endif
