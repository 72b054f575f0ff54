#include "base/chunks.h"

#include "base/vector.h"

enum { VECTORS = CHUNK_BYTES / sizeof(Vector) };

VECTORISED void chunks_copy(uint8_t *restrict to, const uint8_t *restrict from, size_t size) {
    for (size_t done = 0; done < size; done += CHUNK_BYTES)
        for (size_t i = 0; i < VECTORS; i++)
            ((Vector *)(to + done))[i] = ((const Vector *)(from + done))[i];
}

VECTORISED bool chunks_differ(const uint8_t *one, const uint8_t *other, size_t size) {
    Vector differences = {0};
    for (size_t done = 0; done < size; done += CHUNK_BYTES)
        for (size_t i = 0; i < VECTORS; i++)
            differences |= ((const Vector *)(one + done))[i] ^ ((const Vector *)(other + done))[i];
    return differences[0] | differences[1] | differences[2] | differences[3];
}
