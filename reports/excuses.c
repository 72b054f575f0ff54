#include "reports/excuses.h"

#include "base/memory.h"
#include "case/pixel.h"
#include "reports/embedded.h"
#include "reports/schema.h"

#include <string.h>

enum { WAIVER_FILE_VERSION = 1 };

static const char *const status_names[] = {
    [STANDING_WAIVED] = "waived", [STANDING_KNOWN] = "known", [STANDING_NEW] = "new"};

static json_t *baseline_of(const json_t *earlier) {
    json_t *known = json_array(), *finding, *seen;
    size_t i;
    const char *format;
    json_array_foreach(result_findings(earlier), i, finding) {
        json_object_foreach(json_object_get(finding, "formats"), format, seen) {
            const char *test = json_text_at(seen, "test");
            uint64_t cases =
                json_count_at(json_object_get(json_object_get(earlier, "tests"), test), "cases");
            json_array_append_new(known,
                                  json_pack("{ss ss sO ss sI}", "clause",
                                            json_text_at(finding, "clause"), "format", format,
                                            "worst_error", json_object_get(seen, "worst_error"),
                                            "test", test, "test_cases", (json_int_t)cases));
        }
    }
    return json_pack("{ss si so}", "profile", result_text(earlier, "run", "profile"), "tolerance",
                     result_tolerance(earlier), "known", known);
}

static bool check_waiver(const json_t *waiver, Error *error) {
    const char *reason = json_text_at(waiver, "reason");
    const json_t *formats = json_object_get(waiver, "formats");
    if (!clause_from_name(json_text_at(waiver, "clause"), &(Clause){0}))
        return FAIL(error, "no clause is named \"%.60s\" (see: blendcheck list clauses)",
                    json_text_at(waiver, "clause"));
    for (size_t i = 0; i < json_array_size(formats); i++)
        if (!format_from_name(json_string_value(json_array_get(formats, i)), &(Format){0}))
            return FAIL(error, "no format is named \"%.60s\" (see: blendcheck list formats)",
                        json_string_value(json_array_get(formats, i)));
    return reason[strspn(reason, " \t\r\n")] || FAIL(error, "a waiver needs a reason");
}

static bool check_waivers(json_t *document, Error *error) {
    json_t *schema = json_loads(waivers_schema_json, 0, NULL);
    bool ok = json_check_version(document, "blendcheck_waivers", "waiver file", WAIVER_FILE_VERSION,
                                 error) &&
              schema_check(schema, document, error);
    json_decref(schema);
    const json_t *waivers = json_object_get(document, "waivers");
    for (size_t i = 0; ok && i < json_array_size(waivers); i++) {
        ok = check_waiver(json_array_get(waivers, i), error);
        if (!ok)
            error_prefix(error, "waivers[%zu]", i);
    }
    return ok;
}

static bool read_waivers(json_t *excuses, const char *path, Error *error) {
    json_t *document = json_file_read(path, error);
    bool ok = document && check_waivers(document, error);
    if (ok)
        json_object_set(excuses, "waivers", json_object_get(document, "waivers"));
    else if (document)
        error_prefix(error, "%s", path);
    json_decref(document);
    return ok;
}

json_t *excuses_read(const char *baseline, const char *waivers, Error *error) {
    json_t *excuses = json_object(), *earlier = baseline ? result_read(baseline, error) : NULL;
    if (earlier)
        json_object_set_new(excuses, "baseline", baseline_of(earlier));
    bool ok = (!baseline || earlier) && (!waivers || read_waivers(excuses, waivers, error));
    json_decref(earlier);
    if (ok)
        return excuses;
    json_decref(excuses);
    return NULL;
}

static bool waiver_covers(const json_t *waiver, const char *clause, const char *format) {
    const json_t *formats = json_object_get(waiver, "formats");
    return strcmp(json_text_at(waiver, "clause"), clause) == 0 &&
           (!formats || json_list_has(formats, format));
}

static json_t *known_failures(const json_t *excuses) {
    return json_object_get(json_object_get(excuses, "baseline"), "known");
}

Allowance excuses_allowance(const json_t *excuses) {
    Allowance allowance = {0};
    Clause clause;
    Format format;
    size_t i;
    const json_t *item;
    json_array_foreach(known_failures(excuses), i, item) {
        if (!clause_from_name(json_text_at(item, "clause"), &clause) ||
            !format_from_name(json_text_at(item, "format"), &format))
            continue;
        allowance.known[format] |= CLAUSE_BIT(clause);
        allowance.known_error[clause][format] = (unsigned)json_count_at(item, "worst_error");
    }
    json_array_foreach(json_object_get(excuses, "waivers"), i, item) {
        for (format = 0; format < BLENDCHECK_FORMAT_COUNT; format++)
            if (clause_from_name(json_text_at(item, "clause"), &clause) &&
                waiver_covers(item, clauses[clause].name, format_name(format)))
                allowance.waived[format] |= CLAUSE_BIT(clause);
    }
    return allowance;
}

static void settle_finding(json_t *finding, const Allowance *allowance) {
    Standing gravest = STANDING_WAIVED;
    const char *name;
    json_t *seen;
    json_object_foreach(json_object_get(finding, "formats"), name, seen) {
        Clause clause;
        Format format;
        Standing standing = STANDING_NEW;
        if (clause_from_name(json_text_at(finding, "clause"), &clause) &&
            format_from_name(name, &format))
            standing = allowance_standing(allowance, clause, format,
                                          (unsigned)json_count_at(seen, "worst_error"));
        json_set_text(seen, "status", status_names[standing]);
        gravest = GREATER(gravest, standing);
    }
    json_set_text(finding, "status", status_names[gravest]);
}

/* Whether the result has a failure that the waiver, or a known failure, is about. */
static bool has_failure(const json_t *result, const json_t *excuse) {
    const char *only = json_text_at(excuse, "format"), *format;
    size_t i;
    const json_t *finding, *seen;
    json_array_foreach(result_findings(result), i, finding) {
        json_object_foreach(json_object_get(finding, "formats"), format, seen) {
            if (waiver_covers(excuse, json_text_at(finding, "clause"), format) &&
                (!*only || strcmp(only, format) == 0))
                return true;
        }
    }
    return false;
}

static bool has_own_calls(const json_t *result, const char *format) {
    const char *source;
    const json_t *pair;
    json_object_foreach(json_object_get(json_object_get(result, "pairs"), format), source, pair) {
        if (json_count_at(pair, "own") > 0)
            return true;
    }
    return false;
}

/* A failure that was not looked for, or not as strictly, is not fixed. */
static bool was_retested(const json_t *result, const json_t *known) {
    const json_t *baseline = json_object_get(result, "baseline");
    const json_t *test =
        json_object_get(json_object_get(result, "tests"), json_text_at(known, "test"));
    bool as_strict = result_tolerance(result) <= json_count_at(baseline, "tolerance") &&
                     (strcmp(result_text(result, "run", "profile"), "exact") == 0 ||
                      strcmp(json_text_at(baseline, "profile"), "exact") != 0);
    return as_strict && test && json_count_at(test, "not_run") == 0 &&
           json_count_at(test, "cases") >= json_count_at(known, "test_cases") &&
           has_own_calls(result, json_text_at(known, "format"));
}

void excuses_settle(json_t *result) {
    Allowance allowance = excuses_allowance(result);
    size_t i;
    json_t *item;
    json_array_foreach(result_findings(result), i, item) {
        settle_finding(item, &allowance);
    }
    json_array_foreach(known_failures(result), i, item) {
        json_set_text(item, "now",
                      has_failure(result, item)    ? "failing"
                      : was_retested(result, item) ? "fixed"
                                                   : "not retested");
    }
    json_array_foreach(json_object_get(result, "waivers"), i, item) {
        json_object_set_new(item, "used", json_boolean(has_failure(result, item)));
    }
}
