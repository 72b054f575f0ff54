#include "reports/pane.h"

#include "base/memory.h"
#include "case/pixel.h"

#include <stdlib.h>
#include <string.h>

const char *const pane_names[PANE_COUNT] = {"source", "before", "expected", "got"};

/* Returns the width. The schema keeps rows and their words within a picture's size. */
static int read_rows(const json_t *rows, uint32_t words[PICTURE_HEIGHT][PICTURE_WIDTH]) {
    int width = 0;
    for (size_t y = 0; y < json_array_size(rows); y++) {
        const char *next = json_string_value(json_array_get(rows, y));
        for (int x = 0; *next && x < PICTURE_WIDTH; x++) {
            char *end;
            words[y][x] = (uint32_t)strtoul(next, &end, 16);
            next = end;
            width = GREATER(width, x + 1);
        }
    }
    return width;
}

PaneView pane_read(const json_t *picture, PaneKind kind) {
    const json_t *pane = json_object_get(picture, pane_names[kind]),
                 *rows = json_object_get(pane, "rows");
    PaneView view = {json_text_at(pane, "format"), (int)json_count_at(pane, "left"),
                     (int)json_count_at(pane, "top"), .height = (int)json_array_size(rows)};
    view.width = read_rows(rows, view.pixels);
    read_rows(json_object_get(pane, "colours"), view.colours);
    if (view.height > 0)
        view.digits = (int)strcspn(json_string_value(json_array_get(rows, 0)), " ");
    return view;
}

static json_t *rows_to_json(const uint32_t words[PICTURE_HEIGHT][PICTURE_WIDTH], Rect rect,
                            Format format) {
    json_t *rows = json_array();
    for (int32_t y = 0; y < rect.bottom - rect.top; y++) {
        char row[PICTURE_WIDTH * 9] = "";
        for (int32_t x = 0; x < rect.right - rect.left; x++)
            text_append(row, sizeof row, "%s%s", x ? " " : "",
                        pixel_text(format, words[y][x]).text);
        json_array_append_new(rows, json_string(row));
    }
    return rows;
}

json_t *picture_to_json(const Picture *picture) {
    json_t *object = json_pack("{si si si si sI}", "x", picture->focus.x, "y", picture->focus.y,
                               "source_x", picture->sample.x, "source_y", picture->sample.y,
                               "judged", (json_int_t)picture->judged);
    for (PaneKind kind = 0; kind < PANE_COUNT; kind++) {
        const Pane *pane = &picture->panes[kind];
        if (!blendcheck_rect_is_empty(pane->rect))
            json_object_set_new(
                object, pane_names[kind],
                json_pack("{ss si si so so}", "format", format_name(pane->format), "left",
                          pane->rect.left, "top", pane->rect.top, "rows",
                          rows_to_json(pane->pixels, pane->rect, pane->format), "colours",
                          rows_to_json(pane->colours, pane->rect, BLENDCHECK_A8R8G8B8)));
    }
    return object;
}

bool picture_differs(const json_t *picture, const PaneView panes[PANE_COUNT], int x, int y) {
    const PaneView *expected = &panes[PANE_EXPECTED], *got = &panes[PANE_GOT];
    bool is_focus = got->left + x == (int)json_count_at(picture, "x") &&
                    got->top + y == (int)json_count_at(picture, "y");
    bool was_to_stay = is_focus && expected->pixels[y][x] == panes[PANE_BEFORE].pixels[y][x];
    return ((expected->colours[y][x] ^ got->colours[y][x]) & json_count_at(picture, "judged")) ||
           (was_to_stay && expected->pixels[y][x] != got->pixels[y][x]);
}
