/* The CLIPOBJ of the call in progress. */
#ifndef GDI_CLIPOBJ_H
#define GDI_CLIPOBJ_H

#include "case/case.h"

#include <winddi.h>

/* Valid until the next one is presented, and only as long as `call` is. */
CLIPOBJ *clipobj_present(const Call *call, ULONG uniq);

/* The whole region behind it. */
const Rect *clipobj_region(size_t *count);

static inline RECTL rectl_of(Rect rect) {
    return (RECTL){rect.left, rect.top, rect.right, rect.bottom};
}

static inline Rect rect_of(const RECTL *rect) {
    return (Rect){rect->left, rect->top, rect->right, rect->bottom};
}

#endif
