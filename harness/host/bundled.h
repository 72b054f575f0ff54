/* The candidates that ship with blendcheck. */
#ifndef HOST_BUNDLED_H
#define HOST_BUNDLED_H

#include <stddef.h>

typedef struct {
    const char *name;
    const char *summary;
    const char *packages; /* the Debian packages that building it takes */
} BundledCandidate;

extern const BundledCandidate bundled_candidates[];
extern const size_t bundled_candidate_count;

/* Where the plugin is if it was built; the caller frees the path. */
char *bundled_path(const BundledCandidate *bundled);

#endif
