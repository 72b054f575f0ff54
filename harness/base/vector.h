/* Plain loops that the compiler turns into vector code. */
#ifndef BASE_VECTOR_H
#define BASE_VECTOR_H

#include <stdint.h>

/* Builds a function, and all that it calls, for each width of vector. The loader picks one. */
#if defined(__x86_64__) && defined(__GLIBC__) && __GNUC__ >= 12 && !defined(__SANITIZE_ADDRESS__)
#define VECTORISED                                                                                 \
    __attribute__((flatten, target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#else
#define VECTORISED __attribute__((flatten))
#endif

/* 32 bytes at any address. A memcpy of as many would be done in two halves. */
typedef uint64_t Vector __attribute__((vector_size(32), aligned(1), may_alias));

/* A loop over whole groups of this many words needs no scalar tail, whose length the processor
 * would guess wrongly. */
enum { GROUP = 16 };

/* Each lane of the vector `indices` becomes that lane of `table`, a vector of the same type. */
#ifdef __clang__
#define LOOK_UP_LANES(table, indices)                                                              \
    for (size_t lane = 0; lane < sizeof(indices) / sizeof(indices)[0]; lane++)                     \
    (indices)[lane] = (table)[(indices)[lane] % (sizeof(table) / sizeof(table)[0])]
#else
#define LOOK_UP_LANES(table, indices) ((indices) = __builtin_shuffle(table, indices))
#endif

#define FOR_WHOLE_GROUPS(i, count)                                                                 \
    for (size_t i = 0, i##_end = ((size_t)(count) + GROUP - 1) / GROUP * GROUP; (i) < i##_end;     \
         (i)++)

#endif
