/* Random words by the vector: word number `index` of the stream that a key names. */
#ifndef GENERATE_NOISE_H
#define GENERATE_NOISE_H

#include <stdint.h>

/* The factors are those of Wellons's lowbias32. Half of the key goes in between them, so that no
 * stream is another one moved along. */
static inline uint32_t noise_word(uint64_t key, uint32_t index) {
    uint32_t word = (uint32_t)key + index;
    word = (word ^ word >> 16) * 0x7FEB352D + (uint32_t)(key >> 32);
    word = (word ^ word >> 15) * 0x846CA68B;
    return word ^ word >> 16;
}

#endif
