/* Reading the keys of a hand-edited JSON object. Every error names the key's place in the file. */
#ifndef CASE_FIELDS_H
#define CASE_FIELDS_H

#include "base/json.h"
#include "case/case.h"

typedef struct {
    json_t *object;
    char place[96]; /* such as "calls[0].dest"; empty at the top */
    Error *error;
} Fields;

/* Checks that the value is an object with every required key and no key that is in neither list.
 * Both lists end in NULL. */
bool fields_check_keys(const Fields *fields, const char *const *required,
                       const char *const *optional);

Fields fields_child(const Fields *fields, const char *key);

/* Sets the error, placed at `key`. */
void fields_set_error(const Fields *fields, const char *key, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
#define FIELD_FAIL(...) (fields_set_error(__VA_ARGS__), false)

/* These leave the value as it is when the key is absent. */
bool fields_number(const Fields *fields, const char *key, uint32_t least, uint32_t most,
                   uint32_t *value);
bool fields_flag(const Fields *fields, const char *key, bool *value);
bool fields_choice(const Fields *fields, const char *key, const char *const *names,
                   uint32_t *index);

/* `label` stands for the key in errors, since a rectangle may be an item of a list. */
bool fields_rect(const Fields *fields, const char *label, const json_t *value, Rect *rect);

#endif
