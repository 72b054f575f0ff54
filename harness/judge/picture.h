/* A few pixels around one place of a call, small enough to show. */
#ifndef JUDGE_PICTURE_H
#define JUDGE_PICTURE_H

#include "case/geometry.h"

enum { PICTURE_WIDTH = 16, PICTURE_HEIGHT = 8 };

typedef enum { PANE_SOURCE, PANE_BEFORE, PANE_EXPECTED, PANE_GOT, PANE_COUNT } PaneKind;

typedef struct {
    Format format;
    Rect rect; /* in its surface; empty for a call that gave no result */
    uint32_t pixels[PICTURE_HEIGHT][PICTURE_WIDTH];
    uint32_t colours[PICTURE_HEIGHT][PICTURE_WIDTH]; /* the same, widened to a8r8g8b8 */
} Pane;

typedef struct {
    Pane panes[PANE_COUNT];
    Point focus, sample; /* the pixel in question, and its source */
    uint32_t judged;     /* as from judged_channels */
} Picture;

/* `got` is the whole destination after the call, or NULL. */
void picture_take(Picture *picture, const Call *call, const Surface *got, Point focus);

/* The first pixel that the call blends, or the nearest to its rectangle. */
Point picture_default_focus(const Call *call);

#endif
