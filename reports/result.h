/* A result is a JSON document, as result.schema.json lays it out. Reports read nothing else. */
#ifndef REPORTS_RESULT_H
#define REPORTS_RESULT_H

#include "base/json.h"

enum { RESULT_FILE_VERSION = 1, HEAT_SIDE = 256 };

/* In the order that people read them. */
enum { SHOWN_CHANNELS = 4 };
extern const char *const shown_channels[SHOWN_CHANNELS];

typedef struct {
    json_t **items;
    size_t count;
} Results;

/* Whether the document is a result that is safe to read and agrees with itself. */
bool result_check(json_t *document, Error *error);

/* A folder stands for the result.json in it. NULL on failure. */
json_t *result_read(const char *path, Error *error);

/* Works out all that follows from the counts: the verdict, totals, file names and statuses. */
void result_settle(json_t *result);

/* Whether any of the blending was the candidate's own. */
bool result_is_tested(const json_t *result);

ExitStatus result_exit_status(const json_t *result);

/* How many findings have this status. */
size_t result_count_findings(const json_t *result, const char *status);

static inline json_t *result_findings(const json_t *result) {
    return json_object_get(result, "findings");
}

static inline uint64_t result_total(const json_t *result, const char *key) {
    return json_count_at(json_object_get(result, "totals"), key);
}

static inline const char *result_text(const json_t *result, const char *section, const char *key) {
    return json_text_at(json_object_get(result, section), key);
}

static inline unsigned result_tolerance(const json_t *result) {
    return (unsigned)json_count_at(json_object_get(result, "run"), "tolerance");
}

#endif
