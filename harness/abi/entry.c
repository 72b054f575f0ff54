#include "abi/entry.h"

#include "abi/crossing.h"
#include "abi/gate.h"
#include "abi/stack.h"
#include "base/memory.h"
#include "base/text.h"

#include <string.h>

/* Bits of a Spoilage, after those of the general registers. */
enum { SPOILT_VECTORS = GENERAL_COUNT, SPOILT_FRAME = SPOILT_VECTORS + KEPT_VECTORS, SPOILT_FLAG };

static _Thread_local Spoilage spoilage;

Spoilage entry_take_spoilage(void) {
    Spoilage taken = spoilage;
    spoilage = 0;
    return taken;
}

typedef struct {
    uint8_t in_registers, registers[8];
    uint8_t home_words; /* of the frame, that belong to the arguments in registers */
    uint32_t kept;
    uint8_t kept_vector_bytes;
} Convention;

#ifdef __aarch64__

static const Convention conventions[] = {
    {8, {0, 1, 2, 3, 4, 5, 6, 7}, 0, ((2U << X29) - (1U << X19)) | 1U << SP, 8}};

static void name_register(int bit, char *text, size_t size) {
    if (bit == SP)
        text_append(text, size, "the stack pointer");
    else if (bit < SPOILT_VECTORS)
        text_append(text, size, "x%d", bit);
    else
        text_append(text, size, "d%d", bit - SPOILT_VECTORS + FIRST_KEPT_VECTOR);
}

#else

enum { KEPT_BY_BOTH = 1 << RBX | 1 << RSP | 1 << RBP | 15 << R12 };

/* Linux's, then Windows'. */
static const Convention conventions[] = {
    {6, {RDI, RSI, RDX, RCX, R8, R9}, 0, KEPT_BY_BOTH, 0},
    {4, {RCX, RDX, R8, R9}, 4, KEPT_BY_BOTH | 1 << RSI | 1 << RDI, 16}};

static void name_register(int bit, char *text, size_t size) {
    static const char *const names[] = {"rax", "rcx", "rdx", "rbx", "the stack pointer",
                                        "rbp", "rsi", "rdi"};
    if (bit < R8)
        text_append(text, size, "%s", names[bit]);
    else if (bit < SPOILT_VECTORS)
        text_append(text, size, "r%d", bit);
    else
        text_append(text, size, "xmm%d", bit - SPOILT_VECTORS + FIRST_KEPT_VECTOR);
}

#endif

void spoilage_describe(Spoilage spoilt, char *text, size_t size) {
    for (const char *comma = ""; spoilt; spoilt &= spoilt - 1, comma = ", ") {
        int bit = __builtin_ctzll(spoilt);
        text_append(text, size, "%s", comma);
        if (bit < SPOILT_FRAME)
            name_register(bit, text, size);
        else
            text_append(text, size,
                        bit == SPOILT_FRAME ? "the caller's frame" : "the direction flag");
    }
}

#if ENTRY_IS_CHECKED

_Thread_local Crossing *blendcheck_crossing;
_Thread_local const void *blendcheck_service_caller;

enum { DIRECTION_FLAG = 1 << 10 };

/* Each word differs from the others in every byte, and none is an address. */
#define JUNK(n) (0x8F1D2B3947556371 + 0x0101010101010101 * (uint64_t)(n))
#define FOUR(n) JUNK(n), JUNK((n) + 1), JUNK((n) + 2), JUNK((n) + 3)
#define PAIRS(n)                                                                                   \
    {JUNK(n), JUNK((n) + 1)}, {                                                                    \
        JUNK((n) + 2), JUNK((n) + 3)                                                               \
    }

#define SIXTEEN(n) FOUR(n), FOUR((n) + 4), FOUR((n) + 8), FOUR((n) + 12)

static const Registers junk = {
#ifdef __aarch64__
    {SIXTEEN(0), SIXTEEN(56)},
    {PAIRS(16), PAIRS(20), PAIRS(24), PAIRS(28)},
#else
    {SIXTEEN(0)},
    {PAIRS(16), PAIRS(20), PAIRS(24), PAIRS(28), PAIRS(32)},
#endif
    {SIXTEEN(36), FOUR(52)}};

static Spoilage find_spoilage(const Crossing *crossing, const Convention *convention,
                              size_t callees_words) {
    const Registers *before = &crossing->before, *after = &crossing->after;
    Spoilage spoilt = crossing->flags & DIRECTION_FLAG ? (Spoilage)1 << SPOILT_FLAG : 0;
#pragma GCC unroll 32
    for (unsigned i = 0; i < GENERAL_COUNT; i++)
        if ((convention->kept >> i & 1) &&
            __builtin_expect(before->general[i] != after->general[i], 0))
            spoilt |= (Spoilage)1 << i;
    for (unsigned i = 0; convention->kept_vector_bytes && i < KEPT_VECTORS; i++)
        if (before->vectors[i][0] != after->vectors[i][0] ||
            (convention->kept_vector_bytes > 8 && before->vectors[i][1] != after->vectors[i][1]))
            spoilt |= (Spoilage)1 << (SPOILT_VECTORS + i);
    if (memcmp(before->frame + callees_words, after->frame + callees_words,
               (FRAME_WORDS - callees_words) * sizeof(uint64_t)) != 0)
        spoilt |= (Spoilage)1 << SPOILT_FRAME;
    return spoilt;
}

bool entry_is_in_service(void) {
    return blendcheck_crossing && blendcheck_crossing->paused_at;
}

const void *entry_service_caller(void) {
    return blendcheck_service_caller;
}

static uint64_t call_by(const Convention *convention, void *address, bool measured,
                        const uint64_t *arguments, size_t count) {
    Crossing crossing, *outer = blendcheck_crossing;
    crossing.stack = !measured ? 0 : outer ? outer->paused_at : stack_top();
    crossing.paused_at = 0;
    crossing.before = junk;
    size_t words = convention->home_words;
#pragma GCC unroll 12
    for (size_t i = 0; i < ARGUMENT_LIMIT && i < count; i++)
        *(i < convention->in_registers ? &crossing.before.general[convention->registers[i]]
                                       : &crossing.before.frame[words++]) = arguments[i];
    crossing.before.general[CALLEE_REGISTER] = (uintptr_t)address;
    blendcheck_crossing = &crossing;
    blendcheck_trampoline(&crossing);
    blendcheck_crossing = outer;
    spoilage |= find_spoilage(&crossing, convention, words);
    return crossing.after.general[RESULT_REGISTER];
}

/* Compiled apart for each convention, whose loops then unroll. */
__attribute__((flatten)) uint64_t entry_call(Entry entry, bool measured, const uint64_t *arguments,
                                             size_t count) {
    const Convention *windows = &conventions[COUNT_OF(conventions) - 1];
    return entry.windows ? call_by(windows, entry.address, measured, arguments, count)
                         : call_by(conventions, entry.address, measured, arguments, count);
}

#else

bool entry_is_in_service(void) {
    return false;
}

const void *entry_service_caller(void) {
    return NULL;
}

uint64_t entry_call(Entry entry, bool measured, const uint64_t *arguments, size_t count) {
    (void)measured;
    uint64_t a[ARGUMENT_LIMIT] = {0};
    memcpy(a, arguments, count * sizeof *arguments);
    return ((GateFunction *)entry.address)(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8],
                                           a[9], a[10], a[11]);
}

#endif
