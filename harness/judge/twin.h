/* The oracle's vector twins, which make judging quick. They only sort pixels into right and
 * suspect: the scalar oracle confirms whatever is reported. */
#ifndef JUDGE_TWIN_H
#define JUDGE_TWIN_H

#include "case/pixel.h"

/* Rows of pixel words, each readable for PIXEL_SLACK words past its end. */
typedef struct {
    const uint32_t *first;
    ptrdiff_t step; /* words from one row to the next */
} Rows;

/* Direct-colour formats only, and no colour above its alpha. */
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

    /* The first row's judged fields, a byte for each channel. Writes up to PIXEL_SLACK extra. */
    void (*fields)(const Block *block, uint32_t *expected, uint32_t *got);

    /* As blendcheck_nearest_entry, on a palette with room for PALETTE_LIMIT entries. */
    uint32_t (*nearest)(BlendcheckPalette palette, Colour colour);
} Twin;

extern const Twin twin_portable, twin_avx2, twin_avx512;

/* Those that this processor can run, slowest first; NULL past the last. */
const Twin *twin_available(size_t index);

/* The fastest, or the one that the environment variable BLENDCHECK_TWIN names. */
const Twin *twin_chosen(void);

#endif
