#include "reports/excuses.h"

#include "base/memory.h"
#include "base/text.h"
#include "reports/spread.h"
#include "reports/waivers.h"

#include <stdlib.h>
#include <string.h>

static const char *const status_names[] = {
    [EXCUSE_WAIVER] = "waived", [EXCUSE_BASELINE] = "known", [EXCUSE_NONE] = "new"};

static bool is_erratic(const json_t *finding) {
    return json_flag_at(finding, "flaky") || json_flag_at(finding, "needs_history") ||
           strcmp(json_text_at(finding, "cause"), "not from one call alone") == 0 ||
           json_object_get(json_object_get(finding, "formats"), failure_format_name(NO_FORMAT));
}

static void add_known(json_t *known, const json_t *earlier, Level level, const json_t *finding) {
    const char *format;
    json_t *seen;
    json_object_foreach(json_object_get(finding, "formats"), format, seen) {
        const char *test = json_text_at(seen, "test");
        uint64_t cases =
            json_count_at(json_object_get(json_object_get(earlier, "tests"), test), "cases");
        json_t *entry =
            json_pack("{ss ss sO ss sI sb}", "clause", json_text_at(finding, "clause"), "format",
                      format, "worst_error", json_object_get(seen, "worst_error"), "test", test,
                      "test_cases", (json_int_t)cases, "erratic", is_erratic(finding));
        if (result_has_warnings_key(earlier))
            json_set_text(entry, "among", level_keys[level]);
        json_array_append_new(known, entry);
    }
}

static json_t *baseline_of(const json_t *earlier) {
    json_t *known = json_array();
    for (Level level = 0; level < LEVEL_COUNT; level++)
        for (size_t i = 0; i < json_array_size(result_list(earlier, level)); i++)
            add_known(known, earlier, level, json_array_get(result_list(earlier, level), i));
    json_t *baseline = json_pack("{ss si so}", "profile", result_text(earlier, "run", "profile"),
                                 "tolerance", result_tolerance(earlier), "known", known);
    spread_remember(baseline, earlier);
    return baseline;
}

/* A result that is about to be replaced by its own successor moves the baseline on only if it was
 * itself accepted. Otherwise running twice would excuse anything. */
static bool keeps_its_baseline(const json_t *earlier, const char *path, const char *out) {
    char *replaced = text_format("%s/result.json", out ? out : "");
    bool in_out = out && (paths_are_one_file(path, out) || paths_are_one_file(path, replaced));
    free(replaced);
    return in_out && json_object_get(earlier, "baseline") &&
           result_exit_status(earlier) != EXIT_CONFORMS;
}

static bool read_baseline(json_t *excuses, const char *path, const char *out, Error *error) {
    json_t *earlier = result_read(path, error);
    if (!earlier)
        return false;
    json_object_set_new(excuses, "baseline",
                        keeps_its_baseline(earlier, path, out)
                            ? json_incref(json_object_get(earlier, "baseline"))
                            : baseline_of(earlier));
    json_decref(earlier);
    return true;
}

json_t *excuses_read(const char *baseline, const char *waivers, const char *out, Error *error) {
    json_t *excuses = json_object();
    if ((!baseline || read_baseline(excuses, baseline, out, error)) &&
        (!waivers || json_object_set_new(excuses, "waivers", waivers_read(waivers, error)) == 0))
        return excuses;
    json_decref(excuses);
    return NULL;
}

/* A waiver, or a failure known from before there were warnings, is about both levels. */
static bool is_about_level(const json_t *excuse, Level level) {
    const char *among = json_text_at(excuse, "among");
    return !*among || strcmp(among, level_keys[level]) == 0;
}

static bool waiver_covers(const json_t *waiver, const char *clause, const char *format) {
    const json_t *formats = json_object_get(waiver, "formats");
    return strcmp(json_text_at(waiver, "clause"), clause) == 0 &&
           (!formats || json_list_has(formats, format));
}

static json_t *known_failures(const json_t *excuses) {
    return json_object_get(json_object_get(excuses, "baseline"), "known");
}

ExcuseTable excuses_table(const json_t *excuses) {
    ExcuseTable excused = {0};
    Clause clause;
    Format format;
    size_t i;
    const json_t *item;
    json_array_foreach(known_failures(excuses), i, item) {
        if (!clause_from_name(json_text_at(item, "clause"), &clause) ||
            !failure_format_from_name(json_text_at(item, "format"), &format))
            continue;
        for (Level level = 0; level < LEVEL_COUNT; level++) {
            unsigned *worst = &excused.known_error[level][clause][format];
            if (!is_about_level(item, level))
                continue;
            excused.known[level][format] |= CLAUSE_BIT(clause);
            *worst = GREATER(*worst, (unsigned)json_count_at(item, "worst_error"));
        }
    }
    json_array_foreach(json_object_get(excuses, "waivers"), i, item) {
        for (format = 0; (size_t)format < FAILURE_FORMATS; format++)
            if (clause_from_name(json_text_at(item, "clause"), &clause) &&
                waiver_covers(item, clauses[clause].name, failure_format_name(format)))
                excused.waived[format] |= CLAUSE_BIT(clause);
    }
    return excused;
}

/* The gravest over the tests in which the clause failed on the format. */
static Excuse excuse_on(const json_t *result, const ExcuseTable *excused, Level level,
                        Clause clause, Format format, const json_t *seen) {
    json_t *by_clause =
        json_object_get(json_object_get(result, "worst_by_test"), level_keys[level]);
    json_t *by_test = json_object_get(json_object_get(by_clause, clauses[clause].name),
                                      failure_format_name(format));
    unsigned own_worst = (unsigned)json_count_at(seen, "worst_error");
    if (json_object_size(by_test) == 0)
        return excuse_for(excused, level, clause, format, own_worst, false);
    Excuse gravest = EXCUSE_WAIVER;
    const char *test;
    const json_t *worst;
    json_object_foreach(by_test, test, worst) {
        Excuse excuse =
            excuse_for(excused, level, clause, format, (unsigned)json_integer_value(worst),
                       spread_is_unseen(result, test));
        gravest = GREATER(gravest, excuse);
    }
    return gravest;
}

static void settle_finding(const json_t *result, Level level, json_t *finding,
                           const ExcuseTable *excused) {
    Excuse gravest = EXCUSE_WAIVER;
    char *spread = spread_find(result, level, json_text_at(finding, "clause"));
    json_object_del(finding, "spread");
    const char *name;
    json_t *seen;
    json_object_foreach(json_object_get(finding, "formats"), name, seen) {
        Clause clause;
        Format format;
        Excuse excuse = EXCUSE_NONE;
        if (clause_from_name(json_text_at(finding, "clause"), &clause) &&
            failure_format_from_name(name, &format))
            excuse = excuse_on(result, excused, level, clause, format, seen);
        if (excuse == EXCUSE_BASELINE && spread) {
            excuse = EXCUSE_NONE;
            json_set_text(finding, "spread", spread);
        }
        json_set_text(seen, "status", status_names[excuse]);
        gravest = GREATER(gravest, excuse);
    }
    json_set_text(finding, "status", status_names[gravest]);
    free(spread);
}

static bool has_failure_among(const json_t *findings, const json_t *excuse) {
    const char *only = json_text_at(excuse, "format"), *format;
    size_t i;
    const json_t *finding, *seen;
    json_array_foreach(findings, i, finding) {
        json_object_foreach(json_object_get(finding, "formats"), format, seen) {
            if (waiver_covers(excuse, json_text_at(finding, "clause"), format) &&
                (!*only || strcmp(only, format) == 0))
                return true;
        }
    }
    return false;
}

/* Whether the result has a failure that the waiver, or a known failure, is about. */
static bool has_failure(const json_t *result, const json_t *excuse) {
    for (Level level = 0; level < LEVEL_COUNT; level++)
        if (is_about_level(excuse, level) && has_failure_among(result_list(result, level), excuse))
            return true;
    return false;
}

static bool has_own_calls(const json_t *result, const char *format) {
    if (strcmp(format, failure_format_name(NO_FORMAT)) == 0)
        return result_total(result, "own_calls") > 0;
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
           !spread_was_redrawn(result, json_text_at(known, "test")) &&
           json_count_at(test, "cases") >= json_count_at(known, "test_cases") &&
           has_own_calls(result, json_text_at(known, "format"));
}

void excuses_settle(json_t *result) {
    ExcuseTable excused = excuses_table(result);
    size_t i;
    json_t *item;
    for (Level level = 0; level < LEVEL_COUNT; level++)
        json_array_foreach(result_list(result, level), i, item) {
            settle_finding(result, level, item, &excused);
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
