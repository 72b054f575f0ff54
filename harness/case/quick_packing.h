/* Packing in whole vectors, for memory that has room to spare after each row's end. Most rows are
 * so short that the exact loops of packing.h spend their time on starting and finishing. */
#ifndef CASE_QUICK_PACKING_H
#define CASE_QUICK_PACKING_H

#include "case/packing.h"

/* How many bytes past a row's end may be touched. */
enum { ROW_SPILL = 32 };

enum { FILLER_PERIOD = 4096 };

/* For whole rows. The ROW_SPILL bytes after each, and the bits of its last byte that no pixel has,
 * get the filler unless another row lies there. That repeats, and is at `phase` where the lowest
 * row starts. */
void patch_pack_quickly(const Patch *patch, const uint8_t filler[FILLER_PERIOD + ROW_SPILL],
                        size_t phase);

/* Up to PIXEL_SLACK words after each row of pixels become junk, unless they are in the patch. */
void patch_unpack_quickly(const Patch *patch);

#endif
