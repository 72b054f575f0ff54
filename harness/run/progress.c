#include "run/progress.h"

#include "base/clock.h"
#include "base/memory.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { BAR_WIDTH = 20 };

static const double redraw_seconds = 0.1;

static double drawn_at;
static bool visible;

/* 0 where the line cannot be redrawn. */
static int terminal_width(void) {
    const char *kind = getenv("TERM");
    struct winsize size;
    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) != 0 || (kind && strcmp(kind, "dumb") == 0))
        return 0;
    return size.ws_col ? size.ws_col : 80;
}

void progress_show(double fraction, const char *format, ...) {
    if (clock_seconds() - drawn_at < redraw_seconds)
        return;
    drawn_at = clock_seconds();
    int width = terminal_width();
    if (width == 0)
        return;
    fraction = LESSER(GREATER(fraction, 0), 1);
    char bar[BAR_WIDTH + 1] = "", line[200];
    for (int i = 0; i < BAR_WIDTH; i++)
        bar[i] = i < (int)(fraction * BAR_WIDTH) ? '#' : '.';
    int used = snprintf(line, sizeof line, "[%s] %3d%% ", bar, (int)(fraction * 100));
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line + used, sizeof line - (size_t)used, format, arguments);
    va_end(arguments);
    /* Spaces rub out the last line, so that no escape sequence is needed. */
    fprintf(stderr, "\r%-*.*s\r", width - 1, width - 1, line);
    visible = true;
}

void progress_clear(void) {
    if (visible)
        fprintf(stderr, "\r%*s\r", GREATER(terminal_width() - 1, 0), "");
    visible = false;
}
