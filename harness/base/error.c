#include "base/error.h"

#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static Error *death_mailbox;

void error_set(Error *error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->text, sizeof error->text, format, arguments);
    va_end(arguments);
}

void error_prefix(Error *error, const char *format, ...) {
    Error prefixed;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(prefixed.text, sizeof prefixed.text, format, arguments);
    va_end(arguments);
    text_append(prefixed.text, sizeof prefixed.text, ": %s", error->text);
    *error = prefixed;
}

ExitStatus error_report(const Error *error) {
    fflush(stdout);
    fputs("blendcheck: ", stderr);
    text_put(stderr, error->text, ESCAPE_TERMINAL);
    fputc('\n', stderr);
    return EXIT_TROUBLE;
}

void die_into(Error *mailbox) {
    death_mailbox = mailbox;
}

void die(const char *format, ...) {
    Error error;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error.text, sizeof error.text, format, arguments);
    va_end(arguments);
    if (death_mailbox)
        *death_mailbox = error;
    _exit((int)error_report(&error));
}
