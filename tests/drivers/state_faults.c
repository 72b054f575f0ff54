/* Faults that depend on earlier calls, or on luck. */
#include "blitter.h"

#include <string.h>
#include <sys/random.h>

static BOOL colour_map_outlives_palette(Blit *blit) {
    static uint32_t map[256], size;
    static const void *made_for;
    if (made_for != blit->source.top_row || size != blit->source.palette.size)
        memcpy(map, blit->source_entries, sizeof map);
    made_for = blit->source.top_row;
    size = blit->source.palette.size;
    blit->source.palette.entries = map;
    return plain_call(blit);
}

static BOOL format_cached_by_address(Blit *blit) {
    static BlendcheckImage last;
    if (last.top_row == blit->dest.top_row && last.width == blit->dest.width &&
        last.height == blit->dest.height && depth_of(&last) == 16 && depth_of(&blit->dest) == 16)
        blit->dest.format = last.format;
    last = blit->dest;
    return plain_call(blit);
}

static BOOL zero_uniq_is_cached(Blit *blit) {
    static uint32_t map[256];
    static ULONG uniq = MAXULONG;
    if (blit->source.palette.size > 0 && uniq != blit->xlate->iUniq) {
        memcpy(map, blit->source_entries, sizeof map);
        uniq = blit->xlate->iUniq;
    }
    blit->source.palette.entries = map;
    return plain_call(blit);
}

static BOOL every_256th_call_skipped(Blit *blit) {
    static uint8_t calls;
    return ++calls == 0 || plain_call(blit);
}

static BOOL counter_wraps_at_65536(Blit *blit) {
    static uint16_t calls;
    return ++calls != 0 && plain_call(blit);
}

static BOOL first_call_refused(Blit *blit) {
    static unsigned calls;
    return calls++ > 0 && plain_call(blit);
}

static BOOL refuses_at_random(Blit *blit) {
    static uint64_t state;
    if (!state)
        getentropy(&state, sizeof state);
    state = state * 6364136223846793005 + 1;
    return state >> 54 != 0 && plain_call(blit);
}

const Variant state_faults[] = {
    {"colour-map-outlives-palette", .call = colour_map_outlives_palette},
    {"format-cached-by-address", .call = format_cached_by_address},
    {"zero-uniq-is-cached", .call = zero_uniq_is_cached},
    {"every-256th-call-skipped", .call = every_256th_call_skipped},
    {"counter-wraps-at-65536", .call = counter_wraps_at_65536},
    {"first-call-refused", .call = first_call_refused},
    {"refuses-at-random", .call = refuses_at_random},
    {0}};
