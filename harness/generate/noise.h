/* Random words by the vector, from a seeded stream of choices. */
#ifndef GENERATE_NOISE_H
#define GENERATE_NOISE_H

#include "base/vector.h"
#include "generate/choices.h"

#include <string.h>

typedef struct {
    uint64_t key;
    bool quick;
} Noise;

/* Enough for `count` words. */
static inline Noise noise_take(Choices *choices, size_t count) {
    return (Noise){random_skip(choices, (count + 1) / 2), choices->quick};
}

/* Wellons's lowbias32, since vectors multiply 32 bits far more quickly than 64. Half of the key
 * goes in between its rounds, so that no stream is another one moved along. */
static inline uint32_t quick_noise_word(uint64_t key, uint32_t index) {
    uint32_t word = (uint32_t)key + index;
    word = (word ^ word >> 16) * 0x7FEB352D + (uint32_t)(key >> 32);
    word = (word ^ word >> 15) * 0x846CA68B;
    return word ^ word >> 16;
}

/* Whole groups of words, from word number `first`, which is even. */
static inline void noise_fill(Noise noise, uint32_t first, uint32_t count, uint32_t mask,
                              uint32_t *words) {
    if (noise.quick) {
        FOR_WHOLE_GROUPS (i, count)
            words[i] = quick_noise_word(noise.key, first + (uint32_t)i) & mask;
        return;
    }
    for (size_t i = 0; i < ((size_t)count + GROUP - 1) / GROUP * (GROUP / 2); i++) {
        uint64_t pair = random_ahead(noise.key, first / 2 + i) & ((uint64_t)mask << 32 | mask);
        memcpy(&words[2 * i], &pair, sizeof pair);
    }
}

#endif
