/* Copying and comparing in whole chunks. For a few hundred bytes, memcpy and memcmp spend longer on
 * choosing a method than on the work. */
#ifndef BASE_CHUNKS_H
#define BASE_CHUNKS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CHUNK_BYTES = 256 };

static inline size_t whole_chunks(size_t size) {
    return (size + CHUNK_BYTES - 1) / CHUNK_BYTES * CHUNK_BYTES;
}

/* Both go on to the end of the last chunk. */
void chunks_copy(uint8_t *restrict to, const uint8_t *restrict from, size_t size);
bool chunks_differ(const uint8_t *one, const uint8_t *other, size_t size);

#endif
