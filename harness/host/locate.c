/* From the CANDIDATE on the command line to a file. */
#include "base/text.h"
#include "host/bundled.h"
#include "host/candidate.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

static const BundledCandidate *find_bundled(const char *name) {
    for (size_t i = 0; i < bundled_candidate_count; i++)
        if (strcmp(name, bundled_candidates[i].name) == 0)
            return &bundled_candidates[i];
    return NULL;
}

static bool resolve(CandidateSpec *spec, Error *error) {
    const BundledCandidate *bundled = find_bundled(spec->argument);
    if (!bundled) {
        if (realpath(spec->argument, spec->path))
            return true;
        return FAIL(error, "%s: %s%s", spec->argument, strerror(errno),
                    strchr(spec->argument, '/')
                        ? ""
                        : ", and no bundled candidate has that name (see: blendcheck list "
                          "candidates)");
    }
    char *path = bundled_path(bundled);
    text_copy(spec->path, sizeof spec->path, path);
    free(path);
    return access(spec->path, F_OK) == 0 ||
           FAIL(error, "the %s candidate was left out of this build: install %s and build again",
                bundled->name, bundled->packages);
}

bool candidate_locate(CandidateSpec *spec, Error *error) {
    if (!resolve(spec, error) || !plugin_file_inspect(spec->path, &spec->file, error))
        return false;
    return !spec->file.unsupported_sanitizer ||
           FAIL(error,
                "%s: needs the runtime of MemorySanitizer or ThreadSanitizer, which cannot "
                "be loaded here; rebuild with -fsanitize=address,undefined or with none",
                spec->argument);
}
