/* One line on standard error that is redrawn in place, on a terminal only. */
#ifndef RUN_PROGRESS_H
#define RUN_PROGRESS_H

/* `fraction` runs from 0 to 1. Calls that come quickly after one another are dropped. */
void progress_show(double fraction, const char *format, ...) __attribute__((format(printf, 2, 3)));
void progress_clear(void);

#endif
