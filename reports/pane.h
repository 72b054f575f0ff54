/* One pane of a finding's picture, read back from a result. */
#ifndef REPORTS_PANE_H
#define REPORTS_PANE_H

#include "judge/picture.h"
#include "reports/result.h"

extern const char *const pane_names[PANE_COUNT];

typedef struct {
    const char *format;
    int left, top, width, height; /* all 0 for a pane that is absent */
    int digits;
    uint32_t pixels[PICTURE_HEIGHT][PICTURE_WIDTH], colours[PICTURE_HEIGHT][PICTURE_WIDTH];
} PaneView;

PaneView pane_read(const json_t *picture, PaneKind kind);

/* The reverse: a picture as a result holds it. */
json_t *picture_to_json(const Picture *picture);

/* Whether got differs from expected there, in what is judged or in a pixel that was to stay. */
bool picture_differs(const json_t *picture, const PaneView panes[PANE_COUNT], int x, int y);

#endif
