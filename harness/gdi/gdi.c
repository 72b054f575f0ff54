#include "gdi/gdi.h"

#include "base/memory.h"
#include "gdi/services.h"

#include <stdlib.h>
#include <sys/single_threaded.h>

static Gdi *current;
static _Thread_local GdiCall *threads_call;

void gdi_set_up(Gdi *gdi) {
    *gdi = (Gdi){0};
    ledger_set_up(&gdi->ledger);
    current = gdi;
}

Gdi *gdi_current(void) {
    return current;
}

void gdi_add_call(GdiCall *call) {
    if (current->call_count == GDI_CALL_LIMIT)
        die("internal error: too many calls at once");
    *call = (GdiCall){.dest.staged = true, .source.staged = true};
    current->calls[current->call_count++] = call;
}

void gdi_remove_call(GdiCall *call) {
    for (size_t i = 0; i < current->call_count; i++)
        if (current->calls[i] == call)
            current->calls[i] = current->calls[--current->call_count];
    threads_call = NULL;
    free(call->clip.listing.rects);
}

void gdi_enter_call(GdiCall *call, uint32_t failing_allocation) {
    threads_call = call;
    call->failing_allocation = failing_allocation;
    call->refused.service = NULL;
    atomic_store_explicit(&call->allocations, 0, memory_order_relaxed);
    atomic_store_explicit(&call->punted, false, memory_order_relaxed);
    atomic_store_explicit(&call->under_way, true, memory_order_release);
}

Lock gdi_leave_call(GdiCall *call) {
    atomic_store_explicit(&call->under_way, false, memory_order_release);
    return locks_settle(&call->locks);
}

GdiCall *gdi_threads_call(void) {
    return threads_call && threads_call->under_way ? threads_call : NULL;
}

GdiCall *gdi_call_under_way(void) {
    GdiCall *call = threads_call ? threads_call : current->call_count ? current->calls[0] : NULL;
    return call && call->under_way ? call : NULL;
}

bool gdi_grant(Holding *holding, HoldingKind kind, const char *service, size_t size, uint32_t tag) {
    GdiCall *call = current->in_card || !service ? NULL : gdi_call_under_way();
    *holding = (Holding){.service = current->in_card ? NULL : service,
                         .caller = entry_service_caller(),
                         .size = size,
                         .tag = tag,
                         .kind = kind};
    if (!call || call->failing_allocation == 0 || ++call->allocations != call->failing_allocation)
        return true;
    call->refused = *holding;
    return false;
}

void *gdi_create(HoldingKind kind, const char *service, size_t extent, size_t size) {
    Holding granted;
    if (!gdi_grant(&granted, kind, service, size, 0))
        return NULL;
    Holding *holding = allocate_zeroed(1, extent);
    *holding = granted;
    holding->extent = extent;
    ledger_add(&current->ledger, holding);
    return holding;
}

void gdi_destroy(Holding *holding) {
    ledger_remove(&current->ledger, holding);
    explicit_bzero(holding, holding->extent);
    free(holding);
}

GdiCall *gdi_call_of(const void *object) {
    for (size_t i = 0; i < current->call_count; i++)
        if ((uintptr_t)object - (uintptr_t)current->calls[i] < sizeof(GdiCall))
            return current->calls[i];
    if (current->call_count == 0)
        gdi_bug_check("a service that belongs to a drawing call was used outside one");
    return threads_call ? threads_call : current->calls[0];
}

ULONG gdi_new_uniq(void) {
    if (!__libc_single_threaded)
        return atomic_fetch_add_explicit(&current->last_uniq, 1, memory_order_relaxed) + 1;
    ULONG uniq = atomic_load_explicit(&current->last_uniq, memory_order_relaxed) + 1;
    atomic_store_explicit(&current->last_uniq, uniq, memory_order_relaxed);
    return uniq;
}
