/* What a plugin built for libFuzzer or AFL++ imports from its engine. With these in its place the
 * same build runs and replays with no engine. */
#include <stdint.h>

/* NOLINTBEGIN(bugprone-reserved-identifier): the names are the compilers' */
#pragma GCC visibility push(default)

#define IGNORE(name)                                                                               \
    __attribute__((weak)) void __sanitizer_cov_##name(void);                                       \
    void __sanitizer_cov_##name(void) {}

IGNORE(8bit_counters_init)
IGNORE(bool_flag_init)
IGNORE(pcs_init)
IGNORE(trace_pc)
IGNORE(trace_pc_guard)
IGNORE(trace_pc_guard_init)
IGNORE(trace_pc_indir)
IGNORE(trace_cmp1)
IGNORE(trace_cmp2)
IGNORE(trace_cmp4)
IGNORE(trace_cmp8)
IGNORE(trace_const_cmp1)
IGNORE(trace_const_cmp2)
IGNORE(trace_const_cmp4)
IGNORE(trace_const_cmp8)
IGNORE(trace_switch)
IGNORE(trace_div4)
IGNORE(trace_div8)
IGNORE(trace_gep)

static uint8_t unread_map[1 << 20];

__attribute__((weak)) uint8_t *__afl_area_ptr = unread_map;
__attribute__((weak)) _Thread_local uint32_t __afl_prev_loc[16];
__attribute__((weak)) _Thread_local uintptr_t __sancov_lowest_stack;

#pragma GCC visibility pop
/* NOLINTEND(bugprone-reserved-identifier) */
