/* Allocation that ends the program when it fails, and small helpers for arrays. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define LESSER(a, b) ((a) < (b) ? (a) : (b))
#define GREATER(a, b) ((a) > (b) ? (a) : (b))

/* Calls the hook, if there is one, and then dies. */
_Noreturn void die_of_memory(void);
void before_dying_of_memory(void (*hook)(void));

void *allocate_zeroed(size_t count, size_t size) __attribute__((returns_nonnull));

/* Asks for its pages at once, and for huge ones, which spares a large buffer its page faults. */
void expect_to_fill(void *memory, size_t size);

void *array_grow(void *array, size_t *capacity, size_t wanted, size_t item_size)
    __attribute__((returns_nonnull));

/* Returns `array` with room for `wanted` items, contents kept and new items zeroed. */
static inline void *array_reserve(void *array, size_t *capacity, size_t wanted, size_t item_size) {
    return array && wanted <= *capacity ? array : array_grow(array, capacity, wanted, item_size);
}

/* Zeroed memory that forked children share with their parent, between two guard pages. */
void *allocate_shared(size_t size) __attribute__((returns_nonnull));
/* A child's first write to each page of that costs a page fault, but a read maps many at once. */
void expect_to_use_shared(const void *memory, size_t size);
void free_shared(void *memory, size_t size);

#endif
