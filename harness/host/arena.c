#include "host/arena.h"

#include "abi/entry.h"
#include "base/machine.h"
#include "base/memory.h"

#include <sys/mman.h>
#include <sys/resource.h>

/* Guards cost address space only. Wide ones catch a row or a stride that is far wrong. */
static const size_t widest_guard = (size_t)16 << 30;
static const size_t narrowest_guard = (size_t)1 << 20;
static const size_t least_room = (size_t)16 << 20;

/* An emulator spends time and memory on each page of a mapping. So there the guards are not mapped:
 * the room lies alone, in a range that neither the kernel nor qemu hands out unasked. */
static bool map_room_in_a_void(Arena *arena, size_t room_size) {
    enum { PLACES = 128, TRIES = 4 };
    static _Atomic unsigned turn;
    const uint64_t start = (uint64_t)32 << 40, spacing = (uint64_t)128 << 30;
    for (int tries = 0; tries < TRIES && room_size <= spacing - 2 * widest_guard; tries++) {
        void *wanted = pointer_result(start + turn++ % PLACES * spacing);
        void *room = mmap(wanted, room_size, PROT_READ | PROT_WRITE,
                          MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
        if (room == wanted) {
            *arena = (Arena){room, room_size, widest_guard, .reserved = 0};
            return true;
        }
        if (room != MAP_FAILED)
            munmap(room, room_size);
    }
    return false;
}

static void map_room(Arena *arena, size_t room_size) {
    /* Limited address space is left to the candidate, and a debugger may refuse the widest. */
    struct rlimit space;
    bool limited = getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur < 16 * widest_guard;
    if (!limited && machine_is_emulated() && map_room_in_a_void(arena, room_size))
        return;
    size_t first = machine_is_emulated() ? widest_guard >> 7 : widest_guard;
    for (size_t guard = limited ? narrowest_guard : first; guard >= narrowest_guard; guard >>= 7) {
        uint8_t *mapping = mmap(NULL, room_size + 2 * guard, PROT_NONE,
                                MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
        if (mapping == MAP_FAILED)
            continue;
        *arena = (Arena){mapping + guard, room_size, guard, .reserved = guard};
        if (mprotect(arena->room, room_size, PROT_READ | PROT_WRITE) == 0)
            return;
        arena_free(arena);
    }
    die_of_memory();
}

void arena_grow(Arena *arena, size_t size) {
    arena_free(arena);
    map_room(arena, (size / least_room + 1) * least_room);
}

bool arena_holds(const Arena *arena, const void *address) {
    uintptr_t offset = (uintptr_t)address - ((uintptr_t)arena->room - arena->guard_size);
    return arena->room && offset < arena->room_size + 2 * arena->guard_size;
}

void arena_free(Arena *arena) {
    if (arena->room)
        munmap(arena->room - arena->reserved, arena->room_size + 2 * arena->reserved);
    *arena = (Arena){0};
}
