#include "reports/spread.h"

#include "base/memory.h"
#include "base/text.h"
#include "generate/catalogue.h"
#include "reports/case_sets.h"

#include <fnmatch.h>
#include <math.h>
#include <string.h>

/* One clause in one test, in the result and in its baseline. */
typedef struct {
    const json_t *result, *baseline;
    const char *test;
    Level level;
    const char *clause;
} Place;

static json_t *at(const json_t *object, const char *key, const char *inner_key) {
    return json_object_get(json_object_get(object, key), inner_key);
}

static uint64_t planned_in(const json_t *test) {
    return json_count_at(test, "cases") + json_count_at(test, "not_supported") +
           json_count_at(test, "not_run");
}

void spread_remember(json_t *baseline, const json_t *earlier) {
    json_t *tests = json_child(baseline, "tests"), *test;
    const char *name;
    json_object_foreach(json_object_get(earlier, "tests"), name, test) {
        json_t *kept = json_child(tests, name);
        json_set_count(kept, "planned", planned_in(test));
        json_set_count(kept, "unseen",
                       json_count_at(test, "not_run") + json_count_at(test, "set_aside"));
        /* Before there were warnings, what is now one was a finding. */
        for (Level level = 0; level < LEVEL_COUNT; level++)
            json_object_set(
                kept, level_keys[level],
                result_broken_in(earlier, name,
                                 result_has_warnings_key(earlier) ? level : LEVEL_FINDING));
    }
    json_object_set(baseline, "run", json_object_get(earlier, "run"));
    json_object_set(baseline, "shard", json_object_get(earlier, "shard"));
    json_object_set(baseline, "not_supported", at(earlier, "candidate", "not_supported"));
    json_object_set(baseline, "case_sets", json_object_get(earlier, "case_sets"));
}

static bool runs_agree_on(Place place, const char *key) {
    const json_t *now = at(place.result, "run", key), *then = at(place.baseline, "run", key);
    return now == then || json_equal(now, then);
}

static uint64_t generator_of(const json_t *record) {
    return json_count_at(json_object_get(record, "run"), "generator");
}

static bool was_redrawn(Place place) {
    uint64_t since = test_redrawn_in(place.test);
    return (generator_of(place.baseline) < since) != (generator_of(place.result) < since);
}

bool spread_was_redrawn(const json_t *result, const char *test) {
    return was_redrawn((Place){result, json_object_get(result, "baseline"), .test = test});
}

/* Whether a seed gives the very same cases. The first generator's are only much the same. */
static bool generators_agree(Place place) {
    uint64_t now = generator_of(place.result), then = generator_of(place.baseline);
    return now == then || (LESSER(now, then) >= 2 && GREATER(now, then) <= GENERATOR_VERSION &&
                           !was_redrawn(place));
}

/* A fault that depends on luck or on earlier calls does not keep to the same cases. */
static bool is_erratic(Place place) {
    size_t i;
    const json_t *known;
    json_array_foreach(json_object_get(place.baseline, "known"), i, known) {
        if (json_flag_at(known, "erratic") &&
            strcmp(json_text_at(known, "clause"), place.clause) == 0)
            return true;
    }
    return false;
}

static bool has_like_cases(Place place) {
    return runs_agree_on(place, "seed") && !was_redrawn(place) && !is_erratic(place) &&
           json_equal(at(place.result, "candidate", "not_supported"),
                      json_object_get(place.baseline, "not_supported")) &&
           (strcmp(place.test, "corpus.user") != 0 || runs_agree_on(place, "corpus_sha256"));
}

static bool matches_any(const json_t *globs, const char *name) {
    for (size_t i = 0; i < json_array_size(globs); i++)
        if (fnmatch(json_string_value(json_array_get(globs, i)), name, 0) == 0)
            return true;
    return false;
}

static bool was_left_out(Place place) {
    const json_t *filter = at(place.baseline, "run", "filter");
    return (filter && !matches_any(filter, place.test)) ||
           matches_any(at(place.baseline, "run", "skip"), place.test);
}

bool spread_is_unseen(const json_t *result, const char *test) {
    Place place = {result, json_object_get(result, "baseline"), .test = test};
    const json_t *then = at(place.baseline, "tests", test);
    bool may_be_newer = !generators_agree(place) && !at(result, "run", "engine");
    if (then)
        return json_count_at(then, "unseen") > 0 ||
               (may_be_newer && (was_redrawn(place) || strcmp(test, "corpus.bundled") == 0));
    return may_be_newer && json_object_get(place.baseline, "tests") && !was_left_out(place);
}

static uint64_t seen_by_baseline(Place place) {
    return json_count_at(
        json_object_get(at(place.baseline, "tests", place.test), level_keys[place.level]),
        place.clause);
}

/* How many failures an unchanged fault could give. */
static double most_by_counts(Place place, uint64_t planned) {
    /* A thinner sample of a directed test can meet a fault this many times more often. */
    const double lumpiness = 4;
    const json_t *then = at(place.baseline, "tests", place.test);
    /* A fuzzer has no fixed cases. */
    if (at(place.result, "run", "engine"))
        return INFINITY;
    /* With no count to go by, only a test that was left out on purpose is held against the fault.
     * A result from before case sets were kept promised to excuse even those. */
    if (!then || json_count_at(then, "planned") == 0)
        return !then && json_object_get(place.baseline, "case_sets") && was_left_out(place)
                   ? 0
                   : INFINITY;
    double ratio = (double)planned / (double)json_count_at(then, "planned");
    double seen = (double)(seen_by_baseline(place) + json_count_at(then, "unseen"));
    bool whole = json_count_at(json_object_get(place.result, "shard"), "count") == 1 &&
                 json_count_at(json_object_get(place.baseline, "shard"), "count") == 1;
    if (ratio == 1 && whole && runs_agree_on(place, "suite") && has_like_cases(place))
        return seen + sqrt(seen) + 1;
    double expected = ratio > 1.05 ? (seen + 3) * ratio * lumpiness
                                   : seen * LESSER(ratio * lumpiness, whole ? 1 : lumpiness);
    return expected + 4.5 * sqrt(2 * expected) + 16;
}

uint64_t spread_most_known(const json_t *result, const char *test, uint64_t planned, Level level,
                           const char *clause) {
    Place place = {result, json_object_get(result, "baseline"), test, level, clause};
    double most = GREATER(most_by_counts(place, planned), (double)seen_by_baseline(place));
    return most < 1e18 ? (uint64_t)most : UINT64_MAX;
}

typedef struct {
    uint64_t once_passed, once_failed; /* of the cases that fail now, those that the baseline ran */
} Comparison;

static Comparison compare_cases(Place place) {
    const json_t *now = at(place.result, "case_sets", place.test),
                 *then = at(place.baseline, "case_sets", place.test);
    CaseSet failing = {0}, ran = {0}, failed = {0};
    case_set_read(at(now, level_keys[place.level], place.clause), &failing);
    case_set_read(json_object_get(then, "ran"), &ran);
    case_set_read(at(then, level_keys[place.level], place.clause), &failed);
    Comparison comparison = {0};
    for (size_t i = 0; i < failing.size; i++) {
        unsigned both_ran = failing.bits[i] & case_set_byte(&ran, i),
                 known = case_set_byte(&failed, i);
        comparison.once_passed += (unsigned)__builtin_popcount(both_ran & ~known);
        comparison.once_failed += (unsigned)__builtin_popcount(both_ran & known);
    }
    case_set_free(&failing);
    case_set_free(&ran);
    case_set_free(&failed);
    return comparison;
}

static char *find_in_test(Place place, const json_t *test) {
    uint64_t failing =
        json_count_at(result_broken_in(place.result, place.test, place.level), place.clause);
    Comparison comparison = {0};
    if (failing > 0 && has_like_cases(place) && generators_agree(place))
        comparison = compare_cases(place);
    if (comparison.once_passed > 0)
        return text_format("It has spread: in %s it fails %s case%s that the baseline saw pass.",
                           place.test, text_count(comparison.once_passed).text,
                           plural(comparison.once_passed));
    if (comparison.once_failed == failing ||
        (double)failing <= most_by_counts(place, planned_in(test)))
        return NULL;
    const json_t *then = at(place.baseline, "tests", place.test);
    if (!then)
        return text_format("It fails in %s, which the baseline left out.", place.test);
    return text_format(
        "It has spread: in %s it fails %s of %s cases, where the baseline saw %s of %s.",
        place.test, text_count(failing).text, text_count(planned_in(test)).text,
        text_count(seen_by_baseline(place)).text, text_count(json_count_at(then, "planned")).text);
}

char *spread_find(const json_t *result, Level level, const char *clause) {
    Place place = {result, json_object_get(result, "baseline"), NULL, level, clause};
    const json_t *test;
    json_object_foreach(json_object_get(result, "tests"), place.test, test) {
        char *where = find_in_test(place, test);
        if (where)
            return where;
    }
    return NULL;
}
