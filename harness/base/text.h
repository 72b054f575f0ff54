/* Building strings, and printing text from outside so that it stays text. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

/* Every mode also spells out control characters and bytes that are not UTF-8, as \xNN. */
typedef enum { ESCAPE_TERMINAL, ESCAPE_XML, ESCAPE_MARKDOWN } Escape;

void text_put(FILE *out, const char *text, Escape escape);

/* Writes one word of a shell command, quoted if it needs to be. */
void text_put_shell_word(FILE *out, const char *word);

/* A copy, for the caller to free, with '?' for each byte that is not UTF-8. */
char *text_to_utf8(const char *text);

/* A new string, for the caller to free. */
char *text_format(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));

char *text_format_list(const char *format, va_list arguments)
    __attribute__((format(printf, 1, 0), returns_nonnull));

/* Both cut what does not fit. */
void text_copy(char *buffer, size_t size, const char *text);
void text_append(char *buffer, size_t size, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

bool text_starts_with(const char *text, const char *prefix);

/* Returned by value, so that it can stand in a printf call. */
typedef struct {
    char text[32];
} ShortText;

/* "1,234,567" */
ShortText text_count(uint64_t count);

/* "75.4%". Only all of the whole gives "100%", and only none of it "0%". */
ShortText text_share(uint64_t part, uint64_t whole);

static inline const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

#endif
