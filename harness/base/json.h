/* JSON files as editors save them, and short ways to read a checked document. */
#ifndef BASE_JSON_H
#define BASE_JSON_H

#include "base/files.h"

#include <jansson.h>
#include <stdint.h>

enum { JSON_FILE_LIMIT = 256 << 20 };

/* Turns UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, into plain UTF-8 in place,
 * with a space for each tab and no-break space. */
bool json_text_decode(Bytes *text, Error *error);

/* Parses decoded text. A repeated key is an error. */
json_t *json_text_parse(const Bytes *text, Error *error);

/* Reads, decodes and parses; an error names the file. */
json_t *json_file_read(const char *path, Error *error);

/* Checks that `document` is an object whose `key` holds a format version up to `newest`. */
bool json_check_version(const json_t *document, const char *key, const char *kind, int newest,
                        Error *error);

/* These give 0, "" and false for a key that is absent. */
uint64_t json_count_at(const json_t *object, const char *key);
const char *json_text_at(const json_t *object, const char *key);
bool json_flag_at(const json_t *object, const char *key);

bool json_list_has(const json_t *strings, const char *text);

/* The strings with ", " between them, for the caller to free. */
char *json_list_joined(const json_t *strings);

void json_set_count(json_t *object, const char *key, uint64_t count);

/* Unlike json_string, this takes any bytes. */
json_t *json_from_text(const char *text);
void json_set_text(json_t *object, const char *key, const char *text);

/* The object under `key`, added if it is absent. */
json_t *json_child(json_t *object, const char *key);

#endif
