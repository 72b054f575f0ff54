#include "host/candidate.h"

#include "base/files.h"
#include "base/text.h"
#include "gdi/services.h"
#include "host/sanitizer.h"

#include <dlfcn.h>

/* Loading may build tables, so it gets this long however short the timeout. */
static const double least_load_seconds = 10;

static const CandidateSpec *loaded_spec;
static bool option_was_read[OPTION_LIMIT];

const char *blendcheck_option(const char *name) {
    const char *value = NULL;
    size_t length = strlen(name);
    for (size_t i = 0; i < loaded_spec->option_count; i++) {
        const char *option = loaded_spec->options[i];
        if (strncmp(option, name, length) == 0 && option[length] == '=') {
            option_was_read[i] = true;
            value = option + length + 1;
        }
    }
    return value;
}

static void explain_load_failure(const CandidateSpec *spec, Error *error) {
    static const char undefined[] = "undefined symbol: ";
    const char *reason = dlerror(), *import = strstr(reason, undefined);
    if (import && (strstr(import, " __afl_") || strstr(import, " __cmplog_")))
        error_set(error,
                  "imports %s: AFL++'s LTO and CmpLog builds cannot be loaded, so rebuild it with "
                  "plain afl-clang-fast",
                  import + strlen(undefined));
    else if (import)
        error_set(error,
                  "imports %s, which blendcheck does not provide: define it in the plugin, "
                  "or link the library that has it",
                  import + strlen(undefined));
    else
        error_set(error, "cannot be loaded: %s",
                  text_starts_with(reason, spec->path) ? reason + strlen(spec->path) + 2 : reason);
}

void *candidate_open(const CandidateSpec *spec, Error *error) {
    if (!*spec->path)
        return dlopen(NULL, RTLD_NOW);
    loaded_spec = spec;
    /* A Windows driver's own `error` or `step` must not turn into libc's. The flag that ensures it
     * would hide a sanitizer's malloc, so it is used only where it is needed. */
    bool bind_deeply = spec->file.shadows_libc && !sanitizer_is_loaded();
    void *plugin = dlopen(spec->path, RTLD_NOW | RTLD_LOCAL | (bind_deeply ? RTLD_DEEPBIND : 0));
    if (plugin)
        gdi_prefer_own_services(plugin);
    else
        explain_load_failure(spec, error);
    return plugin;
}

static bool read_driver_table(Candidate *candidate, __typeof__(DrvEnableDriver) *enable,
                              Error *error) {
    DRVENABLEDATA table = {0};
    if (!enable(DDI_DRIVER_VERSION_NT5_01, sizeof table, &table))
        return FAIL(error, "DrvEnableDriver returned FALSE");
    for (ULONG i = 0; table.pdrvfn && i < table.c; i++) {
        void (*function)(void) = (void (*)(void))table.pdrvfn[i].pfn;
        if (table.pdrvfn[i].iFunc == INDEX_DrvAlphaBlend)
            candidate->blend = (PFN_DrvAlphaBlend)function;
        if (table.pdrvfn[i].iFunc == INDEX_DrvDisableDriver)
            candidate->disable_driver = function;
    }
    return true;
}

static bool find_entry_point(Candidate *candidate, void *plugin, const char *symbol, Error *error) {
    /* A driver may set itself up there, so this runs however the entry point is found. */
    __typeof__(DrvEnableDriver) *enable = dlsym(plugin, "DrvEnableDriver");
    if (enable && !read_driver_table(candidate, enable, error))
        return false;
    const char *name = symbol ? symbol : "DrvAlphaBlend";
    PFN_DrvAlphaBlend named = dlsym(plugin, name);
    if (symbol && !named)
        return FAIL(error, "does not export the entry point %s", symbol);
    if (symbol || !candidate->blend)
        candidate->blend = named;
    text_copy(candidate->info.entry_point, sizeof candidate->info.entry_point,
              candidate->blend == named ? name : "DrvEnableDriver's table");
    if (candidate->blend)
        return true;
    if (enable)
        return FAIL(error, "has no entry point: DrvEnableDriver's table lacks INDEX_DrvAlphaBlend");
    return FAIL(error,
                "has no entry point: it exports neither DrvAlphaBlend nor DrvEnableDriver; %s",
                dlsym(plugin, "EngAlphaBlend")
                    ? "to test its EngAlphaBlend, add --symbol EngAlphaBlend"
                    : "name another with --symbol (in C++, declare it extern \"C\")");
}

static bool start_plugin(const BlendcheckPlugin *descriptor, volatile Watch *watch, Error *error) {
    if (descriptor->descriptor_version < 1 ||
        descriptor->descriptor_version > BLENDCHECK_PLUGIN_VERSION)
        return FAIL(error, "its descriptor has version %u, but this blendcheck knows only 1 to %d",
                    descriptor->descriptor_version, BLENDCHECK_PLUGIN_VERSION);
    watch_enter(watch, 1, least_load_seconds + descriptor->start_seconds);
    const char *reason = descriptor->start ? descriptor->start() : NULL;
    if (reason)
        return FAIL(error, "cannot start: %s", reason);
    const BlendcheckDevice *device = descriptor->device;
    if (device && !(device->create && device->write && device->read && device->destroy))
        return FAIL(error, "its descriptor's device lacks one of create, write, read and destroy");
    return true;
}

static uint32_t format_set(ULONG declared) {
    return declared ? declared & BLENDCHECK_ALL_FORMATS : BLENDCHECK_ALL_FORMATS;
}

static void read_descriptor(Candidate *candidate, const BlendcheckPlugin *descriptor,
                            const char *path) {
    CandidateInfo *info = &candidate->info;
    text_copy(info->name, sizeof info->name, descriptor->name ? descriptor->name : path_name(path));
    text_copy(info->version, sizeof info->version, descriptor->version ? descriptor->version : "");
    text_copy(info->note, sizeof info->note, descriptor->note ? descriptor->note : "");
    info->capabilities =
        (Capabilities){format_set(descriptor->source_formats), format_set(descriptor->dest_formats),
                       descriptor->declined, descriptor->device != NULL};
    info->out_of_process = descriptor->traits & BLENDCHECK_OUT_OF_PROCESS;
    info->helper_clips = descriptor->traits & BLENDCHECK_HELPER_CLIPS;
    candidate->device = descriptor->device;
    candidate->stop = descriptor->stop;
}

static bool load(Candidate *candidate, const CandidateSpec *spec, volatile Watch *watch,
                 Error *error) {
    static const BlendcheckPlugin plain = {.descriptor_version = BLENDCHECK_PLUGIN_VERSION};
    void *plugin = candidate_open(spec, error);
    if (!plugin || !find_entry_point(candidate, plugin, spec->symbol, error))
        return false;
    const BlendcheckPlugin *descriptor = dlsym(plugin, "blendcheck_plugin");
    if (!descriptor)
        descriptor = &plain;
    if (!start_plugin(descriptor, watch, error))
        return false;
    read_descriptor(candidate, descriptor, spec->path);
    for (size_t i = 0; i < spec->option_count; i++)
        if (!option_was_read[i]) {
            candidate_stop(candidate);
            return FAIL(error, "does not take --option %s", spec->options[i]);
        }
    return true;
}

bool candidate_load(Candidate *candidate, const CandidateSpec *spec, volatile Watch *watch,
                    Error *error) {
    *candidate = (Candidate){0};
    loaded_spec = spec;
    watch_enter(watch, 1, least_load_seconds);
    bool ok = load(candidate, spec, watch, error);
    watch_leave(watch);
    if (!ok)
        error_prefix(error, "%s", spec->argument);
    return ok;
}

void candidate_stop(const Candidate *candidate) {
    if (candidate->stop)
        candidate->stop();
    if (candidate->disable_driver)
        candidate->disable_driver();
}
