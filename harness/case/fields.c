#include "case/fields.h"

#include "base/text.h"

#include <stdarg.h>
#include <string.h>

void fields_set_error(const Fields *fields, const char *key, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fields->error->text, sizeof fields->error->text, format, arguments);
    va_end(arguments);
    if (*fields->place || *key)
        error_prefix(fields->error, "%s%s%.60s", fields->place, *fields->place && *key ? "." : "",
                     key);
}

static bool is_listed(const char *const *names, const char *name) {
    while (*names && strcmp(*names, name) != 0)
        names++;
    return *names != NULL;
}

static void append_names(char *list, size_t size, const char *const *names) {
    for (; *names; names++)
        text_append(list, size, "%s%s", *list ? ", " : "", *names);
}

bool fields_check_keys(const Fields *fields, const char *const *required,
                       const char *const *optional) {
    if (!json_is_object(fields->object))
        return FIELD_FAIL(fields, "", "expected an object");
    const char *key;
    const json_t *value;
    json_object_foreach(fields->object, key, value) {
        if (is_listed(required, key) || is_listed(optional, key))
            continue;
        char known[256] = "";
        append_names(known, sizeof known, required);
        append_names(known, sizeof known, optional);
        return FIELD_FAIL(fields, "", "unknown key \"%.60s\" (the keys here are %s)", key, known);
    }
    for (; *required; required++)
        if (!json_object_get(fields->object, *required))
            return FIELD_FAIL(fields, "", "the key \"%s\" is missing", *required);
    return true;
}

Fields fields_child(const Fields *fields, const char *key) {
    Fields child = *fields;
    child.object = json_object_get(fields->object, key);
    text_append(child.place, sizeof child.place, "%s%s", *child.place ? "." : "", key);
    return child;
}

/* JSON has one kind of number, so 2.0 is as whole as 2. */
static bool is_whole_between(const json_t *value, double least, double most) {
    double number = json_number_value(value);
    return json_is_number(value) && number >= least && number <= most &&
           (double)(int64_t)number == number;
}

bool fields_number(const Fields *fields, const char *key, uint32_t least, uint32_t most,
                   uint32_t *value) {
    const json_t *number = json_object_get(fields->object, key);
    if (!number)
        return true;
    if (!is_whole_between(number, least, most))
        return FIELD_FAIL(fields, key, "expected a whole number from %u to the limit of %u", least,
                          most);
    *value = (uint32_t)json_number_value(number);
    return true;
}

bool fields_flag(const Fields *fields, const char *key, bool *value) {
    const json_t *flag = json_object_get(fields->object, key);
    if (!flag)
        return true;
    if (!json_is_boolean(flag))
        return FIELD_FAIL(fields, key, "expected true or false");
    *value = json_is_true(flag);
    return true;
}

bool fields_choice(const Fields *fields, const char *key, const char *const *names,
                   uint32_t *index) {
    if (!json_object_get(fields->object, key))
        return true;
    const char *text = json_text_at(fields->object, key);
    text += strspn(text, " \t");
    size_t length = strcspn(text, " \t");
    bool one_word = text[length + strspn(text + length, " \t")] == '\0';
    for (*index = 0; one_word && names[*index]; (*index)++)
        if (strlen(names[*index]) == length && strncmp(names[*index], text, length) == 0)
            return true;
    char known[256] = "";
    append_names(known, sizeof known, names);
    return FIELD_FAIL(fields, key, "\"%.60s\" is not one of %s", text, known);
}

bool fields_rect(const Fields *fields, const char *label, const json_t *value, Rect *rect) {
    int32_t edges[4];
    for (size_t i = 0; i < 4; i++) {
        const json_t *edge = json_array_get(value, i);
        if (json_array_size(value) != 4 || !is_whole_between(edge, INT32_MIN, INT32_MAX))
            return FIELD_FAIL(fields, label,
                              "expected [left, top, right, bottom], as 32-bit whole numbers");
        edges[i] = (int32_t)json_number_value(edge);
    }
    *rect = (Rect){edges[0], edges[1], edges[2], edges[3]};
    return true;
}
