#include "gdi/locks.h"

#include "gdi/gdi.h"

void locks_note_taken(void *object, const char *service, void (*let_go)(void *object)) {
    GdiCall *call = gdi_threads_call();
    if (call && !gdi_current()->in_card && call->locks.count < LOCK_LIMIT)
        call->locks.held[call->locks.count++] =
            (Lock){object, service, entry_service_caller(), let_go};
}

void locks_note_released(const void *object) {
    GdiCall *call = gdi_call_under_way();
    for (size_t i = call ? call->locks.count : 0; i-- > 0;)
        if (call->locks.held[i].object == object) {
            call->locks.held[i] = call->locks.held[--call->locks.count];
            return;
        }
}

void locks_note_deleted(const void *object) {
    GdiCall *call = gdi_call_under_way();
    for (size_t i = 0; call && i < call->locks.count; i++)
        if (call->locks.held[i].object == object)
            call->locks.held[i].object = NULL;
}

Lock locks_settle(Locks *locks) {
    if (locks->count == 0)
        return (Lock){0};
    Lock first = locks->held[0];
    for (; locks->count > 0; locks->count--) {
        const Lock *lock = &locks->held[locks->count - 1];
        if (lock->object)
            lock->let_go(lock->object);
    }
    return first;
}
