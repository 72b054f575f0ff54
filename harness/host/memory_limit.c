#include "host/memory_limit.h"

#include "base/machine.h"
#include "base/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

/* Upper bounds on what blendcheck itself touches. */
enum { FIXED_BYTES = 8 << 20, CASE_BYTES_A_PIXEL = 6, CALL_BYTES_A_PIXEL = 24 };

/* An emulator keeps the code that it translates, and a record of each page that was ever mapped. */
enum { EMULATOR_BYTES = 64 << 20, EMULATOR_SPARSE_BYTES = 256 << 20 };

/* libFuzzer fills 20 MiB of tables once the candidate is loaded, and keeps its corpus in memory. */
enum { ENGINE_BYTES = 32 << 20 };

/* With less pool than this, a refusal by the system is the machine's fault. */
static const uint64_t greedy_bytes = 64 << 20;

static struct {
    volatile MemoryWatch *watch;
    uint64_t at_start, case_pixels, call_pixels;
    uint64_t sparse_bytes;
} limit;

static uint64_t resident_bytes(pid_t process) {
    char path[64], line[128] = "", *after_size;
    snprintf(path, sizeof path, "/proc/%ld/statm", (long)process);
    FILE *file = fopen(path, "re");
    if (!file)
        return 0;
    after_size = fgets(line, sizeof line, file);
    fclose(file);
    if (!after_size)
        return 0;
    strtoull(line, &after_size, 10);
    return strtoull(after_size, NULL, 10) * machine_page_size();
}

static _Noreturn void end_for(Shortage shortage) {
    limit.watch->shortage = shortage;
    abort();
}

static void blame_a_greedy_candidate(void) {
    if (gdi_current()->ledger.balance.bytes >= greedy_bytes)
        end_for(SHORTAGE_REFUSED);
}

static void on_empty_pool(bool at_limit, uint64_t wanted) {
    if (at_limit || wanted >= greedy_bytes)
        end_for(at_limit ? SHORTAGE_AT_LIMIT : SHORTAGE_REFUSED);
    die_of_memory();
}

static void update_own_share(void) {
    limit.watch->own_bytes = limit.at_start + FIXED_BYTES + CASE_BYTES_A_PIXEL * limit.case_pixels +
                             CALL_BYTES_A_PIXEL * limit.call_pixels +
                             (machine_is_emulated() ? EMULATOR_BYTES + limit.sparse_bytes : 0);
}

void memory_limit_set_up(volatile Watch *watch, Gdi *gdi, uint32_t mebibytes) {
    limit.watch = &watch->memory;
    limit.at_start = resident_bytes(getpid());
    update_own_share();
    gdi->pool_limit = limit.watch->limit = (uint64_t)mebibytes << 20;
    gdi->out_of_memory = on_empty_pool;
    before_dying_of_memory(blame_a_greedy_candidate);
}

static void raise_to(uint64_t *most, uint64_t amount) {
    if (amount <= *most)
        return;
    *most = amount;
    update_own_share();
}

void memory_limit_allow_for_case(const Case *test_case) {
    raise_to(&limit.case_pixels, case_area(test_case));
}

static uint64_t staged_pixels(const Surface *surface) {
    size_t padding = surface_is_sparse(surface) ? 4096 : surface->layout.padding;
    return surface_area(surface) + (size_t)surface->height * padding / 4;
}

void memory_limit_allow_for_call(const Call *call) {
    raise_to(&limit.call_pixels, staged_pixels(&call->dest) + staged_pixels(call_source(call)));
    if (surface_is_sparse(&call->dest) || surface_is_sparse(call_source(call)))
        raise_to(&limit.sparse_bytes, EMULATOR_SPARSE_BYTES);
}

void memory_limit_allow_for_screen(uint64_t pixels) {
    raise_to(&limit.call_pixels, pixels);
}

void memory_limit_allow_for_engine(void) {
    limit.at_start += ENGINE_BYTES;
    update_own_share();
}

static bool is_past(const volatile MemoryWatch *watch, uint64_t bytes) {
    return watch->limit > 0 && bytes > watch->limit + watch->own_bytes;
}

void memory_limit_check(void) {
    struct rusage usage;
    /* A thread's peak is its process's, and is quicker to ask for. */
    if (getrusage(RUSAGE_THREAD, &usage) == 0 &&
        is_past(limit.watch, (uint64_t)usage.ru_maxrss << 10))
        end_for(SHORTAGE_AT_LIMIT);
}

bool memory_limit_is_passed(const volatile Watch *watch, pid_t process) {
    /* Between calls, blendcheck may be building a case that it has not yet made room for. */
    uint64_t beat = watch->beat;
    return watch->in_candidate && is_past(&watch->memory, resident_bytes(process)) &&
           watch->beat == beat;
}
