/* Ways to make a call simpler. Each has numbered variants, boldest first, and returns whether it
 * changed anything. None undoes another, so shrinking ends. The result may be an invalid call. */
#ifndef SHRINK_MOVES_H
#define SHRINK_MOVES_H

#include "case/case.h"

typedef struct {
    bool (*apply)(Call *call, uint32_t variant);
    uint32_t variants;
} Move;

/* Each list ends with a move that has no variants. */
extern const Move format_moves[], setting_moves[], geometry_moves[], value_moves[];

/* Takes the lowest digit of the variant, in base `count`. */
static inline uint32_t variant_digit(uint32_t *variant, uint32_t count) {
    uint32_t digit = *variant % count;
    *variant /= count;
    return digit;
}

/* The source if `of_source`, else the destination; NULL for a source that is the destination. */
static inline Surface *call_surface(Call *call, bool of_source) {
    return !of_source ? &call->dest : call->same_surface ? NULL : &call->own_source;
}

typedef struct {
    size_t first, count;
} Chunk;

/* Variant 0 is all of `total` items, 1 and 2 the halves, 3 to 6 the quarters, and so on. The count
 * is 0 for a variant that would repeat an earlier one. */
static inline Chunk chunk_of(size_t total, uint32_t variant) {
    size_t parts = (size_t)1 << (31 - __builtin_clz(variant + 1));
    size_t size = (total + parts - 1) / parts, first = (variant + 1 - parts) * size;
    if (parts >= 2 * total || first >= total)
        return (Chunk){0, 0};
    return (Chunk){first, size < total - first ? size : total - first};
}

#endif
