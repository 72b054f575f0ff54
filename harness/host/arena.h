/* Memory between two inaccessible regions, mapped once and used for case after case. */
#ifndef HOST_ARENA_H
#define HOST_ARENA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Zero is an arena with no memory yet. */
typedef struct {
    uint8_t *room;
    size_t room_size, guard_size;
    size_t reserved; /* how much of each guard is mapped */
} Arena;

/* Maps it anew, with room for `size` bytes. */
void arena_grow(Arena *arena, size_t size);

/* `size` bytes that touch the guard before them, or else the guard after. Remaps only to grow. */
static inline uint8_t *arena_place(Arena *arena, size_t size, bool guard_before) {
    if (size > arena->room_size)
        arena_grow(arena, size);
    return arena->room + (arena->room_size - size) * !guard_before;
}

/* Whether the address is in the room or in either guard. Safe in a signal handler. */
bool arena_holds(const Arena *arena, const void *address);

void arena_free(Arena *arena);

#endif
