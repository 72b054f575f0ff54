/* A stream of choices, from a seeded generator or from a fuzzer's bytes. Make one choice in a
 * statement: C leaves the order within an expression to the compiler. */
#ifndef GENERATE_CHOICES_H
#define GENERATE_CHOICES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
    bool quick; /* as from choices_quick */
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
    return (Choices){.state = scramble(seed)};
}

/* For cases so small that to draw them costs much of their time. In place of SplitMix64, a choice
 * is the top of one product, with a factor from Steele and Vigna's tables (2021). */
static inline Choices choices_quick(uint64_t seed) {
    return (Choices){.state = scramble(seed) | 1, .quick = true};
}

static inline Choices choices_from_bytes(const uint8_t *bytes, size_t size) {
    return (Choices){.from_bytes = true, .bytes = bytes, .bytes_left = size};
}

/* What a stream from choices_from_seed will give after `skipped` more draws. */
static inline uint64_t random_ahead(uint64_t state, uint64_t skipped) {
    return scramble(state + (skipped + 1) * 0x9E3779B97F4A7C15);
}

/* These three are for a seeded stream only. The first returns the state as it was. */
static inline uint64_t random_skip(Choices *choices, uint64_t draws) {
    uint64_t state = choices->state;
    choices->state =
        choices->quick ? state * 0xF1357AEA2E62A9C5 : state + draws * 0x9E3779B97F4A7C15;
    return state;
}

static inline uint64_t random_bits(Choices *choices) {
    return random_ahead(random_skip(choices, 1), 0);
}

static inline uint32_t random_top(Choices *choices) {
    return (uint32_t)((choices->quick ? random_skip(choices, 1) : random_bits(choices)) >> 32);
}

/* `size` bytes, from 1 to 4, as a little-endian number. */
static inline uint32_t choose_bytes(Choices *choices, unsigned size) {
    if (!choices->from_bytes)
        return random_top(choices) >> (32 - 8 * size);
    uint32_t value = 0;
    for (unsigned i = 0; i < size && choices->bytes_left > 0; i++, choices->bytes_left--)
        value |= (uint32_t)*choices->bytes++ << (8 * i);
    return value;
}

/* From 0 to count - 1. Takes one byte when there are at most 256 to choose from. */
static inline uint32_t choose(Choices *choices, uint32_t count) {
    if (!choices->from_bytes)
        return (uint32_t)((uint64_t)random_top(choices) * count >> 32);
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

/* Whether to make choices whose results may not be wanted. Only a quick stream leaves them out:
 * each byte of a fuzzer's input must keep one meaning. */
static inline bool worth_choosing(const Choices *choices, bool wanted) {
    return wanted || !choices->quick;
}

#define DRAW_FROM_COPY(choices, is_quick, statement)                                               \
    do {                                                                                           \
        Choices *stream = (choices), copy = {.state = stream->state, .quick = (is_quick)};         \
        (choices) = &copy;                                                                         \
        statement;                                                                                 \
        stream->state = copy.state;                                                                \
        (choices) = stream;                                                                        \
    } while (0)

/* Compiles `statement` apart for each kind of stream. A seeded one's state can then stay in a
 * register. */
#define DRAW_BY_KIND(choices, statement)                                                           \
    do {                                                                                           \
        if ((choices)->quick)                                                                      \
            DRAW_FROM_COPY(choices, true, statement);                                              \
        else if (!(choices)->from_bytes)                                                           \
            DRAW_FROM_COPY(choices, false, statement);                                             \
        else                                                                                       \
            (statement);                                                                           \
    } while (0)

#define CHOOSE_FROM(choices, array) ((array)[choose(choices, sizeof(array) / sizeof((array)[0]))])

#endif
