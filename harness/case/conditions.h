/* What the conditions of a call mean. */
#ifndef CASE_CONDITIONS_H
#define CASE_CONDITIONS_H

#include "case/case.h"

/* As in case files. Each ends with NULL. */
extern const char *const flaw_names[FLAW_COUNT + 1];
extern const char *const threads_names[THREADS_COUNT + 1];

/* Whether the conditions suit the call, which is otherwise valid. */
bool conditions_check(const Call *call, Error *error);

/* The call with its flaw in it. It borrows the buffers, and is fit for no oracle. */
Call call_with_flaw(const Call *call);

/* Where THREADS_BESIDE divides the rectangle: a column that starts a byte. */
int32_t call_dividing_column(const Call *call);

/* Whether a coordinate or a surface is larger than GDI is known to make them. */
static inline bool call_has_far_coordinate(const Call *call) {
    const int32_t near = 1 << 27;
    return !blendcheck_rect_contains((Rect){-near, -near, near, near}, call->dest_rect);
}

static inline bool call_has_sparse_surface(const Call *call) {
    return surface_is_sparse(&call->dest) || surface_is_sparse(call_source(call));
}

#endif
