/* Why something could not be done, as one line for the user. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include <stdbool.h>

typedef enum { EXIT_CONFORMS = 0, EXIT_NONCONFORMING = 1, EXIT_TROUBLE = 2 } ExitStatus;

typedef struct {
    char text[1024];
} Error;

void error_set(Error *error, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* For `return FAIL(error, ...)`. A macro, so that static analysis sees the false. */
#define FAIL(...) (error_set(__VA_ARGS__), false)

/* Puts "PLACE: " before the text. */
void error_prefix(Error *error, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Prints the error on standard error, and returns EXIT_TROUBLE. */
ExitStatus error_report(const Error *error);

/* For what no caller can mend, such as running out of memory. */
_Noreturn void die(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Makes `die` leave its reason in `mailbox`, so that a worker's own trouble is never taken for
 * the candidate's. */
void die_into(Error *mailbox);

#endif
