#include "host/pattern.h"

#include "base/memory.h"

#include <string.h>

_Alignas(64) uint8_t pattern_bytes[PATTERN_COUNT][2 * FILLER_PERIOD];

__attribute__((constructor)) static void make_patterns(void) {
    enum { APART = 1021 };
    uint8_t stream[2 * FILLER_PERIOD];
    for (uint32_t i = 0, state = 1; i < sizeof stream; i++) {
        state = state * 1664525 + 1013904223;
        stream[i] = (uint8_t)(1 + (state >> 16) % 254);
    }
    for (size_t pattern = 0; pattern < PATTERN_COUNT; pattern++)
        for (size_t i = 0; i < sizeof pattern_bytes[pattern]; i++)
            pattern_bytes[pattern][i] = stream[pattern * APART + i % FILLER_PERIOD];
}

void pattern_fill(Pattern pattern, size_t phase, uint8_t *bytes, size_t size) {
    const uint8_t *from = pattern_bytes[pattern] + phase % FILLER_PERIOD;
    for (size_t done = 0; done < size; done += FILLER_PERIOD)
        memcpy(bytes + done, from, LESSER(size - done, (size_t)FILLER_PERIOD));
}
