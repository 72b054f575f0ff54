/* Sweeps: every input of a formula, in tiles. A tile has one constant alpha and, with per-pixel
 * alpha, one source alpha. Each column has one destination pixel, and meets every source value. */
#ifndef GENERATE_SWEEP_H
#define GENERATE_SWEEP_H

#include "case/case.h"

typedef struct {
    bool per_pixel;
    Format dest;
} Sweep;

enum { SWEEP_WIDEST = 1024 };

/* Row y of a tile's source starts at source[y]; every row of its destination is `dest`. */
typedef struct {
    uint32_t source[SWEEP_WIDEST + 256 + PIXEL_SLACK];
    uint32_t dest[SWEEP_WIDEST + PIXEL_SLACK];
} SweepLines;

/* Replaces the case's calls with the tile's one. */
void sweep_build(Sweep sweep, uint64_t tile, SweepLines *lines, Case *test_case);

static inline uint64_t sweep_tile_count(Sweep sweep) {
    return sweep.per_pixel ? 256 * 256 : 256;
}

static inline size_t sweep_number(Sweep sweep) {
    return 2 * (size_t)sweep.dest + sweep.per_pixel;
}

/* The largest tiles come first, so that the workers finish together. */
static inline uint8_t sweep_source_alpha(Sweep sweep, uint64_t tile) {
    return sweep.per_pixel ? (uint8_t)(255 - tile / 256) : 0;
}

static inline uint8_t sweep_constant_alpha(uint64_t tile) {
    return (uint8_t)(tile % 256);
}

static inline bool sweep_tiles_share_pixels(uint64_t one, uint64_t other) {
    return one / 256 == other / 256;
}

#endif
