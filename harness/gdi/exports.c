#include "gdi/services.h"

#include <dlfcn.h>

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are declarators */
#define DEFINE_TARGET(name) static __typeof__(name) *target_##name = host_##name;
#define EXPORT_VALUE(type, name, parameters, arguments)                                            \
    DEFINE_TARGET(name)                                                                            \
    type name parameters {                                                                         \
        return target_##name arguments;                                                            \
    }
#define EXPORT_NONE(type, name, parameters, arguments)                                             \
    DEFINE_TARGET(name)                                                                            \
    type name parameters {                                                                         \
        target_##name arguments;                                                                   \
    }
GDI_SERVICES(EXPORT_VALUE, EXPORT_NONE)
/* NOLINTEND(bugprone-macro-parentheses) */

/* A look-up by handle searches the plugin and its libraries, never this program. */
static void prefer_own(void *plugin, const char *name, void *target) {
    void *own = dlsym(plugin, name);
    if (own)
        memcpy(target, &own, sizeof own);
}

void gdi_prefer_own_services(void *plugin) {
#define PREFER_OWN(type, name, parameters, arguments) prefer_own(plugin, #name, &target_##name);
    GDI_SERVICES(PREFER_OWN, PREFER_OWN)
}
