/* Packing in whole vectors, for memory that has room to spare after each row's end. Most rows are
 * so short that the exact loops of packing.h spend their time on starting and finishing. */
#ifndef CASE_QUICK_PACKING_H
#define CASE_QUICK_PACKING_H

#include "case/packing.h"

/* How many bytes past a row's end may be touched. */
enum { ROW_SPILL = 32 };

enum { FILLER_SIZE = 512 };

/* For whole rows. The ROW_SPILL bytes after each are taken from `filler`, as are the bits of its
 * last byte that no pixel has, unless another row lies there. Neighbouring rows get different ones.
 */
void patch_pack_quickly(const Patch *patch, const uint8_t filler[FILLER_SIZE]);

/* Up to PIXEL_SLACK words after each row of pixels become junk, unless they are in the patch. */
void patch_unpack_quickly(const Patch *patch);

#endif
