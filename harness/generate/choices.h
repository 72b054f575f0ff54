/* A stream of choices, from a seeded generator or from a fuzzer's bytes. Make one choice in a
 * statement: C leaves the order within an expression to the compiler. */
#ifndef GENERATE_CHOICES_H
#define GENERATE_CHOICES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Start one with choices_from_seed or choices_from_bytes: a state of zero stays zero. */
typedef struct {
    uint64_t state;
    bool from_bytes;
    const uint8_t *bytes;
    size_t bytes_left; /* once they run out, every choice is 0 */
} Choices;

/* SplitMix64's finaliser. */
static inline uint64_t scramble(uint64_t value) {
    value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9;
    value = (value ^ value >> 27) * 0x94D049BB133111EB;
    return value ^ value >> 31;
}

static inline Choices choices_from_seed(uint64_t seed) {
    return (Choices){.state = scramble(seed) | 1};
}

static inline Choices choices_from_bytes(const uint8_t *bytes, size_t size) {
    return (Choices){.from_bytes = true, .bytes = bytes, .bytes_left = size};
}

/* These two are for a seeded stream only. A case takes some hundred choices, so each is a single
 * multiplication, by a factor from Steele and Vigna's tables (2021). Only the top half is good. */
static inline uint32_t random_word(Choices *choices) {
    choices->state *= 0xF1357AEA2E62A9C5;
    return (uint32_t)(choices->state >> 32);
}

static inline uint64_t random_bits(Choices *choices) {
    random_word(choices);
    return scramble(choices->state);
}

/* `size` bytes, from 1 to 4, as a little-endian number. */
static inline uint32_t choose_bytes(Choices *choices, unsigned size) {
    if (!choices->from_bytes)
        return random_word(choices) >> (32 - 8 * size);
    uint32_t value = 0;
    for (unsigned i = 0; i < size && choices->bytes_left > 0; i++, choices->bytes_left--)
        value |= (uint32_t)*choices->bytes++ << (8 * i);
    return value;
}

/* From 0 to count - 1. Takes one byte when there are at most 256 to choose from. */
static inline uint32_t choose(Choices *choices, uint32_t count) {
    if (!choices->from_bytes)
        return (uint32_t)((uint64_t)random_word(choices) * count >> 32);
    /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): there is always something to choose */
    return choose_bytes(choices, count <= 256 ? 1 : 4) % count;
}

static inline int32_t choose_between(Choices *choices, int32_t least, int32_t most) {
    return least + (int32_t)choose(choices, (uint32_t)(most - least + 1));
}

/* False for a zero byte, so that the shortest input is the plainest case. */
static inline bool one_in(Choices *choices, uint32_t count) {
    return choose(choices, count) == count - 1;
}

/* Whether to make choices whose results may not be wanted. A fuzzer's are made all the same, so
 * that each byte of its input keeps one meaning. */
static inline bool worth_choosing(const Choices *choices, bool wanted) {
    return wanted || choices->from_bytes;
}

/* Compiles `statement` apart for a seeded stream, whose state can then stay in a register. */
#define DRAW_QUICKLY(choices, statement)                                                           \
    do {                                                                                           \
        Choices *stream = (choices), seeded = {.state = stream->state};                            \
        if (stream->from_bytes) {                                                                  \
            statement;                                                                             \
            break;                                                                                 \
        }                                                                                          \
        (choices) = &seeded;                                                                       \
        statement;                                                                                 \
        stream->state = seeded.state;                                                              \
        (choices) = stream;                                                                        \
    } while (0)

#define CHOOSE_FROM(choices, array) ((array)[choose(choices, sizeof(array) / sizeof((array)[0]))])

#endif
