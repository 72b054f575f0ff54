#include "reports/words.h"

#include "base/text.h"
#include "judge/clause.h"

#include <stdlib.h>
#include <string.h>

char *words_for_candidate(const json_t *result) {
    const char *version = result_text(result, "candidate", "version");
    return text_format("%s%s%s", result_text(result, "candidate", "name"), *version ? " " : "",
                       version);
}

char *words_for_column(Results results, size_t index) {
    char *own = words_for_candidate(results.items[index]);
    bool alike = false;
    for (size_t i = 0; i < results.count; i++) {
        char *other = words_for_candidate(results.items[i]);
        alike |= i != index && strcmp(own, other) == 0;
        free(other);
    }
    if (!alike)
        return own;
    char *numbered = text_format("%s (%zu)", own, index + 1);
    free(own);
    return numbered;
}

static bool is_partial(const json_t *result) {
    const json_t *run = json_object_get(result, "run");
    return json_object_get(run, "filter") || json_object_get(run, "skip") ||
           json_count_at(json_object_get(result, "shard"), "count") > 1 ||
           strcmp(json_text_at(run, "suite"), "fuzz") == 0;
}

Phrase words_for_verdict(const json_t *result) {
    char limit[80] = "";
    unsigned usual = profile_tolerance(strcmp(result_text(result, "run", "profile"), "exact") == 0);
    if (result_tolerance(result) != usual)
        snprintf(limit, sizeof limit, " the project's own tolerance of %u (the profile's is %u)",
                 result_tolerance(result), usual);
    size_t all = json_array_size(result_findings(result)),
           fresh = result_count_findings(result, "new");
    if (all == 0 && !result_is_tested(result))
        return (Phrase){text_format("UNTESTED: no pixel was the candidate's own work"),
                        TONE_WARNING};
    if (all == 0)
        return (Phrase){text_format("PASS: %s%s%s", *limit ? "within" : "conforms", limit,
                                    is_partial(result) ? " in the cases run" : ""),
                        TONE_GOOD};
    char counts[96] = "";
    if (fresh < all)
        snprintf(counts, sizeof counts, ": %zu new, %zu known, %zu waived", fresh,
                 result_count_findings(result, "known"), result_count_findings(result, "waived"));
    return (Phrase){text_format("%s: does not conform%s%s (%zu finding%s%s)",
                                fresh ? "FAIL" : "EXCUSED", *limit ? " at" : "", limit, all,
                                plural(all), counts),
                    fresh ? TONE_BAD : TONE_WARNING};
}

Phrase words_for_clause(const json_t *result, const char *clause) {
    const json_t *counts = json_object_get(json_object_get(result, "clauses"), clause);
    if (json_count_at(counts, "failed") > 0)
        return (Phrase){text_format("FAILED"), TONE_BAD};
    if (json_list_has(json_object_get(json_object_get(result, "candidate"), "helper_clauses"),
                      clause))
        return (Phrase){text_format("the helper's"), TONE_MUTED};
    if (json_count_at(counts, "checked") > 0)
        return (Phrase){text_format("passed"), TONE_GOOD};
    return (Phrase){text_format("not tested"), TONE_MUTED};
}

char *words_for_run(const json_t *result) {
    const char *engine = result_text(result, "run", "engine");
    const json_t *shard = json_object_get(result, "shard");
    char part[64] = "";
    if (json_count_at(shard, "count") > 1)
        snprintf(part, sizeof part, ", shard %u/%u", (unsigned)json_count_at(shard, "index"),
                 (unsigned)json_count_at(shard, "count"));
    return text_format("%s %s, %s profile, tolerance %u, seed %s%s",
                       *engine ? "fuzzed with" : result_text(result, "run", "suite"),
                       *engine ? engine : "suite", result_text(result, "run", "profile"),
                       result_tolerance(result), result_text(result, "run", "seed"), part);
}

char *words_for_work(const json_t *result) {
    uint64_t cases = result_total(result, "cases"), pixels = result_total(result, "pixels");
    uint64_t punted = result_total(result, "punted");
    return text_format("%s case%s and %s pixel%s; the candidate's own work: %s of the pixels. "
                       "Cases punted: %s (%s); not supported: %s.",
                       text_count(cases).text, plural(cases), text_count(pixels).text,
                       plural(pixels), text_share(result_total(result, "own_pixels"), pixels).text,
                       text_count(punted).text, text_share(punted, cases).text,
                       text_count(result_total(result, "not_supported")).text);
}

static bool has_excuses(const json_t *result) {
    return json_object_get(result, "baseline") || json_object_get(result, "waivers");
}

static bool shares_its_clause(const json_t *result, const json_t *finding) {
    size_t i;
    const json_t *other;
    json_array_foreach(result_findings(result), i, other) {
        if (other != finding &&
            json_equal(json_object_get(other, "clause"), json_object_get(finding, "clause")))
            return true;
    }
    return false;
}

Phrase words_for_finding(const json_t *result, const json_t *finding) {
    const char *status = json_text_at(finding, "status");
    char remarks[160] = "";
    if (shares_its_clause(result, finding))
        text_append(remarks, sizeof remarks, " (%.100s)", json_text_at(finding, "cause"));
    if (has_excuses(result))
        text_append(remarks, sizeof remarks, " (%s)", status);
    if (json_flag_at(finding, "flaky"))
        text_append(remarks, sizeof remarks, " (flaky)");
    return (Phrase){text_format("%s%s", json_text_at(finding, "clause"), remarks),
                    strcmp(status, "new") == 0 ? TONE_BAD : TONE_WARNING};
}

char *words_for_rule(const json_t *result, const json_t *finding) {
    const json_t *clause =
        json_object_get(json_object_get(result, "clauses"), json_text_at(finding, "clause"));
    return text_format("%s Basis: %s.", json_text_at(clause, "statement"),
                       json_text_at(clause, "basis"));
}

char *words_for_extent(const json_t *result, const json_t *finding) {
    json_t *formats = json_object_get(finding, "formats");
    const json_t *seen, *first = json_object_iter_value(json_object_iter(formats));
    const char *format, *separator = "";
    uint64_t cases = 0, worst = 0;
    Bytes text;
    FILE *out = bytes_open(&text);
    fputs("On ", out);
    json_object_foreach(formats, format, seen) {
        const char *status = json_text_at(seen, "status");
        fprintf(out, "%s%s", separator, format);
        if (has_excuses(result) && strcmp(status, json_text_at(finding, "status")) != 0)
            fprintf(out, " (%s)", status);
        separator = ", ";
        cases += json_count_at(seen, "cases");
        worst =
            json_count_at(seen, "worst_error") > worst ? json_count_at(seen, "worst_error") : worst;
        first = json_count_at(seen, "order") < json_count_at(first, "order") ? seen : first;
    }
    fprintf(out, ": %s case%s", text_count(cases).text, plural(cases));
    if (worst > 0)
        fprintf(out, ", off by up to %u", (unsigned)worst);
    if (!*result_text(result, "run", "engine"))
        fprintf(out, "; first in %s, case %s", json_text_at(first, "test"),
                text_count(json_count_at(first, "index")).text);
    fputc('.', out);
    if (json_flag_at(finding, "flaky"))
        fprintf(out,
                " It does not reproduce reliably, so the case is not shrunk; it failed %s of %s "
                "replays in new processes.",
                text_count(json_count_at(finding, "failed_replays")).text,
                text_count(json_count_at(finding, "replays")).text);
    fclose(out);
    return text.data;
}

char *words_for_worst_input(const json_t *sweep) {
    const json_t *worst = json_object_get(sweep, "worst");
    if (!worst)
        return text_format("All %s pixels are exact.",
                           text_count(json_count_at(sweep, "pixels")).text);
    return text_format(
        "Worst of %s pixels: %s over %s at constant alpha %u gave %s, not %s (%s %+d).",
        text_count(json_count_at(sweep, "pixels")).text, json_text_at(worst, "source"),
        json_text_at(worst, "before"), (unsigned)json_count_at(worst, "constant_alpha"),
        json_text_at(worst, "got"), json_text_at(worst, "expected"), json_text_at(worst, "channel"),
        (int)json_integer_value(json_object_get(worst, "error")));
}
