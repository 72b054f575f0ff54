#include "base/memory.h"

#include "base/error.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { GUARD_SIZE = 1 << 16 };

static void (*dying_hook)(void);

void before_dying_of_memory(void (*hook)(void)) {
    dying_hook = hook;
}

void die_of_memory(void) {
    if (dying_hook)
        dying_hook();
    die("out of memory");
}

void *allocate_zeroed(size_t count, size_t size) {
    void *memory = calloc(GREATER(count, 1), size);
    if (!memory)
        die_of_memory();
    return memory;
}

void expect_to_fill(void *memory, size_t size) {
    const size_t huge_page = 2 << 20, lead = -(uintptr_t)memory % huge_page;
    if (size >= lead + huge_page)
        madvise((char *)memory + lead, (size - lead) / huge_page * huge_page, MADV_HUGEPAGE);
#ifdef MADV_POPULATE_WRITE
    const size_t page = 4096, least = 8 * page, skipped = -(uintptr_t)memory % page;
    if (size >= least)
        madvise((char *)memory + skipped, (size - skipped) / page * page, MADV_POPULATE_WRITE);
#endif
}

void *array_grow(void *array, size_t *capacity, size_t wanted, size_t item_size) {
    size_t grown = GREATER(wanted, *capacity + *capacity / 2 + 1);
    void *larger = allocate_zeroed(grown, item_size);
    expect_to_fill(larger, wanted * item_size);
    if (array)
        memcpy(larger, array, *capacity * item_size);
    free(array);
    *capacity = grown;
    return larger;
}

void *allocate_shared(size_t size) {
    char *mapping =
        mmap(NULL, size + 2UL * GUARD_SIZE, PROT_NONE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (mapping == MAP_FAILED || mprotect(mapping + GUARD_SIZE, size, PROT_READ | PROT_WRITE) != 0)
        die_of_memory();
    return mapping + GUARD_SIZE;
}

void expect_to_use_shared(const void *memory, size_t size) {
    const size_t mapped_at_once = 64 << 10;
    for (size_t offset = 0; offset < size; offset += mapped_at_once)
        (void)((const volatile char *)memory)[offset];
}

void free_shared(void *memory, size_t size) {
    munmap((char *)memory - GUARD_SIZE, size + 2UL * GUARD_SIZE);
}
