/* A picture as columns of hex. */
#include "base/memory.h"
#include "base/text.h"
#include "reports/pane.h"
#include "reports/writers.h"

#include <stdlib.h>
#include <string.h>

/* Wider pictures get a line for each pixel, which still sets the four values side by side. */
enum { WIDEST_GRID = 100 };

static void add_pixel(char *text, size_t size, const json_t *picture, const PaneView *panes,
                      PaneKind kind, int x, int y) {
    if (x < panes[kind].width && y < panes[kind].height)
        text_append(text, size, "%0*x%s", panes[kind].digits, panes[kind].pixels[y][x],
                    kind == PANE_GOT && picture_differs(picture, panes, x, y) ? "*" : "");
}

static Table new_table(const PaneView *panes, size_t kinds) {
    Table table = {.columns = kinds, .text_columns = kinds + 1};
    for (PaneKind kind = 0; kind < kinds; kind++)
        if (panes[kind].left || panes[kind].top)
            table_add(&table, TONE_PLAIN, "%s from (%d, %d)", pane_names[kind], panes[kind].left,
                      panes[kind].top);
        else
            table_add(&table, TONE_PLAIN, "%s", pane_names[kind]);
    return table;
}

static Table as_grids(const json_t *picture, const PaneView *panes, size_t kinds) {
    Table table = new_table(panes, kinds);
    for (int y = 0; y < GREATER(panes[PANE_SOURCE].height, panes[PANE_BEFORE].height); y++)
        for (PaneKind kind = 0; kind < kinds; kind++) {
            char row[PICTURE_WIDTH * 10 + 2] = "";
            for (int x = 0; x < panes[kind].width && y < panes[kind].height; x++) {
                text_append(row, sizeof row, "%s", x ? " " : "");
                add_pixel(row, sizeof row, picture, panes, kind, x, y);
            }
            table_add(&table, strchr(row, '*') ? TONE_BAD : TONE_PLAIN, "%s%s", row,
                      kind + 1 < kinds ? "  " : "");
        }
    return table;
}

/* The row of the pixel in question, and the row of its sample. */
static Table as_one_row(const json_t *picture, const PaneView *panes, size_t kinds) {
    const PaneView *source = &panes[PANE_SOURCE], *before = &panes[PANE_BEFORE];
    int y = (int)json_count_at(picture, "y") - before->top;
    y = GREATER(0, LESSER(y, before->height - 1));
    int source_y = GREATER(
        0, LESSER((int)json_count_at(picture, "source_y") - source->top, source->height - 1));
    Table table = table_new(NULL, 6, HEADINGS("at", "source", "at", "before", "expected", "got"));
    for (int x = 0; x < GREATER(source->width, before->width); x++)
        for (PaneKind kind = 0; kind < PANE_COUNT; kind++) {
            int row = kind == PANE_SOURCE ? source_y : y;
            char text[16] = "";
            if (kind <= PANE_BEFORE && x < panes[kind].width)
                table_add(&table, TONE_MUTED, "(%d, %d)", panes[kind].left + x,
                          panes[kind].top + row);
            else if (kind <= PANE_BEFORE)
                table_add(&table, TONE_PLAIN, "%s", "");
            if (kind < kinds)
                add_pixel(text, sizeof text, picture, panes, kind, x, row);
            table_add(&table, strchr(text, '*') ? TONE_BAD : TONE_PLAIN, "%s", text);
        }
    return table;
}

void write_picture(FILE *out, const json_t *picture) {
    PaneView panes[PANE_COUNT];
    int width = 0;
    for (PaneKind kind = 0; kind < PANE_COUNT; kind++) {
        panes[kind] = pane_read(picture, kind);
        width += panes[kind].width * (panes[kind].digits + 1) + 3;
    }
    size_t kinds = panes[PANE_GOT].height > 0 ? PANE_COUNT : PANE_GOT;
    terminal_table(out, width <= WIDEST_GRID ? as_grids(picture, panes, kinds)
                                             : as_one_row(picture, panes, kinds));
}
