/* Last errors, debug output and fatal misuse. */
#include "gdi/services.h"

#include <stdio.h>
#include <stdlib.h>

static _Thread_local ULONG last_error;

VOID host_EngSetLastError(ULONG error) {
    last_error = error;
}

ULONG host_EngGetLastError(VOID) {
    return last_error;
}

VOID host_EngDebugPrint(PCHAR prefix, PCHAR message, va_list arguments) {
    fputs(prefix ? prefix : "", stderr);
    vfprintf(stderr, message, arguments);
}

/* With no debugger attached, a break stops Windows. */
VOID host_EngDebugBreak(VOID) {
    gdi_bug_check("the driver called EngDebugBreak");
}

void gdi_bug_check(const char *reason) {
    fprintf(stderr, "%s\n", reason);
    abort();
}
