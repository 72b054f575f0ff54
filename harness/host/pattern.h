/* What fills the bytes beside a bitmap's pixels. It is irregular, so that no store or blend leaves
 * it as it was by luck, and never 0 or 255. Baselines of drivers that read it rest on these very
 * bytes. */
#ifndef HOST_PATTERN_H
#define HOST_PATTERN_H

#include "case/quick_packing.h"

typedef enum { DEST_PATTERN, SOURCE_PATTERN, PATTERN_COUNT } Pattern;

/* Each holds its period twice over. */
extern uint8_t pattern_bytes[PATTERN_COUNT][2 * FILLER_PERIOD];

/* From byte number `phase` of the pattern on. */
void pattern_fill(Pattern pattern, size_t phase, uint8_t *bytes, size_t size);

#endif
