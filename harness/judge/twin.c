#include "judge/twin.h"

#include <stdlib.h>
#include <string.h>

const Twin *twin_available(size_t index) {
#ifdef __x86_64__
    if (index == 1 && __builtin_cpu_supports("avx2"))
        return &twin_avx2;
    if (index == 2 && __builtin_cpu_supports("avx512bw"))
        return &twin_avx512;
#endif
    return index == 0 ? &twin_portable : NULL;
}

__attribute__((cold, noinline)) static const Twin *choose(const char *wanted) {
    size_t index = 0;
    while (twin_available(index + 1) &&
           !(wanted && strcmp(wanted, twin_available(index)->name) == 0))
        index++;
    if (wanted && strcmp(wanted, twin_available(index)->name) != 0)
        die("BLENDCHECK_TWIN: this processor has no twin named %s", wanted);
    return twin_available(index);
}

const Twin *twin_chosen(void) {
    static const Twin *chosen;
    if (!chosen)
        chosen = choose(getenv("BLENDCHECK_TWIN"));
    return chosen;
}
