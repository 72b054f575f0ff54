#include "base/text.h"

#include "base/error.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

/* Returns the length of the UTF-8 sequence at `text`, or 0 if there is none. */
static size_t decode(const char *text, uint32_t *code) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    uint8_t lead = (uint8_t)text[0];
    *code = lead;
    if (lead < 0x80)
        return 1;
    if (lead < 0xC0 || lead > 0xF4)
        return 0;
    size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    *code = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if (((uint8_t)text[i] & 0xC0) != 0x80)
            return 0;
        *code = *code << 6 | ((uint8_t)text[i] & 0x3FU);
    }
    bool surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code < least[length] || *code > 0x10FFFF || surrogate ? 0 : length;
}

/* Returns the length of the character at `text`, or 0 if showing it could move the cursor, reorder
 * the line or make XML ill-formed. */
static size_t printable_length(const char *text) {
    uint32_t code;
    size_t length = decode(text, &code);
    bool control = code < 0x20 || (code >= 0x7F && code < 0xA0);
    bool reorders = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    return control || reorders || code == 0xFFFE || code == 0xFFFF ? 0 : length;
}

static bool needs_reference(const char *text, Escape escape) {
    if (escape == ESCAPE_XML)
        return strchr("<>&\"'", *text);
    /* "://" and "www." would start a link on GitHub, and "@" a mention. */
    return escape == ESCAPE_MARKDOWN &&
           (strchr("<&\\`*[]|~#$@", *text) || text_starts_with(text, "://"));
}

void text_put(FILE *out, const char *text, Escape escape) {
    while (*text) {
        size_t length = printable_length(text);
        if (length == 0)
            fprintf(out, "\\x%02x", (uint8_t)*text);
        else if (needs_reference(text, escape))
            fprintf(out, "&#%d;", *text);
        else if (escape == ESCAPE_MARKDOWN && *text == '_')
            fputs("\\_", out);
        else
            fwrite(text, 1, length, out);
        text += length ? length : 1;
    }
}

static bool is_printable(const char *text) {
    for (size_t length; *text; text += length) {
        length = printable_length(text);
        if (length == 0)
            return false;
    }
    return true;
}

void text_put_shell_word(FILE *out, const char *word) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:@%";
    if (*word && word[strspn(word, plain)] == '\0') {
        fputs(word, out);
        return;
    }
    bool printable = is_printable(word);
    fputs(printable ? "'" : "$'", out);
    for (; *word; word++) {
        if (!printable && !strchr(plain, *word))
            fprintf(out, "\\%03o", (uint8_t)*word);
        else if (*word == '\'')
            fputs("'\\''", out);
        else
            fputc(*word, out);
    }
    fputc('\'', out);
}

char *text_to_utf8(const char *text) {
    char *copy = text_format("%s", text);
    for (char *at = copy; *at;) {
        uint32_t code;
        size_t length = decode(at, &code);
        if (length == 0)
            *at = '?';
        at += length;
    }
    return copy;
}

char *text_format_list(const char *format, va_list arguments) {
    char *text;
    if (vasprintf(&text, format, arguments) < 0)
        die("out of memory");
    return text;
}

char *text_format(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = text_format_list(format, arguments);
    va_end(arguments);
    return text;
}

void text_copy(char *buffer, size_t size, const char *text) {
    size_t length = strnlen(text, size - 1);
    memcpy(buffer, text, length);
    buffer[length] = '\0';
}

void text_append(char *buffer, size_t size, const char *format, ...) {
    size_t used = strlen(buffer);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(buffer + used, size - used, format, arguments);
    va_end(arguments);
}

bool text_starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

ShortText text_count(uint64_t count) {
    char digits[24];
    int length = snprintf(digits, sizeof digits, "%" PRIu64, count);
    ShortText grouped = {{0}};
    for (int i = 0, at = 0; i < length; i++) {
        if (i > 0 && (length - i) % 3 == 0)
            grouped.text[at++] = ',';
        grouped.text[at++] = digits[i];
    }
    return grouped;
}

ShortText text_share(uint64_t part, uint64_t whole) {
    ShortText share;
    double percent = whole ? 100.0 * (double)part / (double)whole : 0;
    if (part == 0 || part == whole)
        snprintf(share.text, sizeof share.text, "%d%%", part ? 100 : 0);
    else if (percent > 99.9)
        text_copy(share.text, sizeof share.text, ">99.9%");
    else if (percent < 0.1)
        text_copy(share.text, sizeof share.text, "<0.1%");
    else
        snprintf(share.text, sizeof share.text, "%.1f%%", percent);
    return share;
}
