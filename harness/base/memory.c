#include "base/memory.h"

#include "base/error.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

void *allocate_zeroed(size_t count, size_t size) {
    void *memory = calloc(GREATER(count, 1), size);
    if (!memory)
        die("out of memory");
    return memory;
}

void *array_reserve(void *array, size_t *capacity, size_t wanted, size_t item_size) {
    if (array && wanted <= *capacity)
        return array;
    size_t grown = GREATER(wanted, *capacity + *capacity / 2 + 1);
    void *larger = allocate_zeroed(grown, item_size);
    if (array)
        memcpy(larger, array, *capacity * item_size);
    free(array);
    *capacity = grown;
    return larger;
}

void *allocate_shared(size_t size) {
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED)
        die("out of memory");
    return memory;
}
