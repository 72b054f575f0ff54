/* A surface laid out in guarded memory, beside a pristine copy that shows what a call changed. */
#ifndef HOST_BITMAP_H
#define HOST_BITMAP_H

#include "case/geometry.h"
#include "host/arena.h"
#include "host/pattern.h"

typedef struct {
    Arena arena;
    uint8_t *buffer, *top_row;
    size_t size;
    ptrdiff_t stride;
    unsigned depth;
    int32_t width;

    uint8_t *watched;    /* the buffer, and a margin on its unguarded side */
    size_t watched_size; /* in whole chunks */
    uint8_t *pristine;
    uint8_t *pristine_block; /* in which that is aligned */
    size_t pristine_capacity;

    /* Of a sparse one, only each row's pixels and a few bytes beside them are watched. */
    int32_t sparse_rows;
    Arena sparse_pristine;
} Bitmap;

typedef enum { CHANGE_PIXEL, CHANGE_PADDING, CHANGE_BEFORE, CHANGE_AFTER } ChangeKind;

typedef struct {
    Point at;        /* the pixel, or the row of the padding */
    size_t distance; /* in bytes from the row's pixels or the buffer's edge; the nearest is 1 */
    uint32_t was, is;
} Change;

/* The first change of each kind. */
typedef struct {
    unsigned kinds; /* a bit for each ChangeKind */
    Change first[CHANGE_AFTER + 1];
} Changes;

/* `pattern` chooses what fills the padding and the margin. Returns whether the bytes are those that
 * were here before. */
bool bitmap_lay_out(Bitmap *bitmap, const Surface *surface, Pattern pattern);

/* Copies the pixels of `rect` to the same place in `to`, which has the bitmap's size. */
void bitmap_read(const Bitmap *bitmap, Rect rect, const Surface *to);

/* The reverse, leaving the pristine copy as it is. */
void bitmap_write(const Bitmap *bitmap, Rect rect, const Surface *from);

/* From now on the pixels of `rect`, which is not empty, do not count as changed. */
void bitmap_accept(const Bitmap *bitmap, Rect rect);

/* Quicker than bitmap_read, but right only for the accepted pixels of `rect`. Any other pixel of
 * `to` may become junk. */
void bitmap_read_accepted(const Bitmap *bitmap, Rect rect, const Surface *to);

void bitmap_find_changes(const Bitmap *bitmap, Changes *changes);

/* Whether the margin alone is as it was. */
bool bitmap_margin_is_intact(const Bitmap *bitmap);

void bitmap_free(Bitmap *bitmap);

static inline uint8_t *bitmap_row(const Bitmap *bitmap, int32_t y) {
    return bitmap->top_row + y * bitmap->stride;
}

static inline uint8_t *bitmap_pristine(const Bitmap *bitmap, const uint8_t *live) {
    return bitmap->pristine + (live - bitmap->watched);
}

#endif
