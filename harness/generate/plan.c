#include "generate/plan.h"

#include "base/install.h"
#include "base/memory.h"
#include "case/case_file.h"
#include "case/pixel.h"

#include <fnmatch.h>
#include <stdlib.h>

const char *const suite_names[SUITE_COUNT] = {"smoke", "standard", "exhaustive"};

enum { CASES_IN_A_MODE = 500 };

/* Stands for no end, and still fits a CaseId's ordinal. */
static const uint64_t endless_cases = (uint64_t)1 << 43;

static bool corpus_read(Corpus *corpus, const char *folder, Error *error) {
    FileList files;
    if (!folder_list(folder, ".json", &files, error))
        return false;
    bool ok =
        files.count > 0 || FAIL(error, "%s: the corpus folder has no .json case file", folder);
    corpus->cases = allocate_zeroed(files.count, sizeof(Case));
    while (ok && corpus->count < files.count) {
        size_t next = corpus->count++;
        ok = case_file_read(files.paths[next], &corpus->cases[next], error);
    }
    file_list_free(&files);
    return ok;
}

static Digest corpus_digest(const Corpus *corpus) {
    Bytes text;
    FILE *out = bytes_open(&text);
    for (size_t i = 0; i < corpus->count; i++)
        case_print(out, &corpus->cases[i], NULL);
    fclose(out);
    Digest digest = digest_sha256(text.data, text.size);
    free(text.data);
    return digest;
}

static void corpus_free(Corpus *corpus) {
    for (size_t i = 0; i < corpus->count; i++)
        case_free(&corpus->cases[i]);
    free(corpus->cases);
}

static bool read_corpora(Plan *plan, Error *error) {
    char *bundled = install_path(INSTALL_CORPUS);
    bool ok = corpus_read(&plan->bundled, bundled, error);
    free(bundled);
    if (!ok) {
        error_prefix(error, "the installation is incomplete");
        return false;
    }
    if (!plan->selection.corpus)
        return true;
    ok = corpus_read(&plan->user, plan->selection.corpus, error);
    if (ok)
        plan->user_corpus_digest = corpus_digest(&plan->user);
    return ok;
}

bool test_is_sweep(const Test *test, Sweep *sweep) {
    TestKind kind = test->family->kind;
    *sweep = (Sweep){kind == TEST_PER_PIXEL_SWEEP, test->format};
    return kind == TEST_PER_PIXEL_SWEEP || kind == TEST_CONSTANT_SWEEP;
}

static Test make_test(const Plan *plan, const TestFamily *family, Format format) {
    Test test = {.family = family, .format = format, .step = 1};
    text_copy(test.name, sizeof test.name, family->name);
    if (family->formats)
        text_append(test.name, sizeof test.name, ".%s", format_name(format));
    if (family->kind == TEST_BUNDLED_CORPUS || family->kind == TEST_USER_CORPUS)
        test.corpus = family->kind == TEST_USER_CORPUS ? &plan->user : &plan->bundled;
    Sweep sweep;
    if (test_is_sweep(&test, &sweep))
        test.total = plan->selection.suite == SUITE_EXHAUSTIVE ? sweep_tile_count(sweep) : 0;
    else
        test.total = test.corpus     ? test.corpus->count
                     : family->count ? family->count(format)
                                     : family->cases;
    if (plan->selection.suite == SUITE_SMOKE) {
        test.step = family->smoke_step;
        test.total = test.step ? (test.total + test.step - 1) / test.step : 0;
    }
    return test;
}

static bool matches_any(const Globs *globs, const char *name, bool *glob_matched) {
    bool any = false;
    for (size_t i = 0; i < globs->count; i++)
        if (fnmatch(globs->globs[i], name, 0) == 0)
            any = glob_matched[i] = true;
    return any;
}

static bool check_all_matched(const Plan *plan, const char *flag, const Globs *globs,
                              const bool *matched, Error *error) {
    for (size_t i = 0; i < globs->count; i++)
        if (!matched[i])
            return FAIL(error,
                        "%s '%s' matches no test of the %s suite (see: blendcheck list tests)",
                        flag, globs->globs[i], suite_names[plan->selection.suite]);
    return true;
}

static bool select_tests(Plan *plan, Error *error) {
    const Selection *selection = &plan->selection;
    bool filter_matched[GLOB_LIMIT] = {0}, skip_matched[GLOB_LIMIT] = {0};
    plan->tests = allocate_zeroed(test_family_count * BLENDCHECK_FORMAT_COUNT, sizeof(Test));
    for (const TestFamily *family = test_families; family < test_families + test_family_count;
         family++)
        for (uint32_t left = family->formats ? family->formats : 1; left; left &= left - 1) {
            Test test = make_test(plan, family, (Format)__builtin_ctz(left));
            if (test.total == 0)
                continue;
            bool wanted = matches_any(&selection->filters, test.name, filter_matched) ||
                          selection->filters.count == 0;
            if (!matches_any(&selection->skips, test.name, skip_matched) && wanted)
                plan->tests[plan->test_count++] = test;
        }
    return check_all_matched(plan, "--filter", &selection->filters, filter_matched, error) &&
           check_all_matched(plan, "--skip", &selection->skips, skip_matched, error) &&
           (plan->test_count > 0 || FAIL(error, "--skip leaves no test to run"));
}

/* The random tests share --cases in the proportions that they have by default. */
static bool resize_random_tests(Plan *plan, Error *error) {
    const Selection *selection = &plan->selection;
    if (!selection->has_random_cases && selection->random_seconds == 0)
        return true;
    uint64_t weights = 0, left = selection->random_cases;
    for (size_t i = 0; i < plan->test_count; i++)
        weights += plan->tests[i].family->kind == TEST_RANDOM ? plan->tests[i].family->cases : 0;
    if (weights == 0)
        return FAIL(error, "--cases and --time apply to the random tests, and none is selected");
    for (Test *test = plan->tests; test < plan->tests + plan->test_count && weights > 0; test++) {
        if (test->family->kind != TEST_RANDOM)
            continue;
        test->step = 1;
        test->total =
            selection->has_random_cases ? left * test->family->cases / weights : endless_cases;
        left -= selection->has_random_cases ? test->total : 0;
        weights -= test->family->cases;
    }
    return true;
}

/* The cases of all tests are dealt out in turn, like cards. */
static void take_shard(Plan *plan) {
    uint64_t shards = plan->selection.shard_count, dealt = 0;
    for (Test *test = plan->tests; test < plan->tests + plan->test_count; test++) {
        uint64_t first = (plan->selection.shard + shards - dealt % shards) % shards;
        test->count = (test->total + shards - 1 - first) / shards;
        test->first = first * test->step;
        test->step *= shards;
        dealt += test->total;
    }
}

bool plan_make(Plan *plan, const Selection *selection, Error *error) {
    *plan = (Plan){.selection = *selection};
    if (!read_corpora(plan, error) || !select_tests(plan, error) ||
        !resize_random_tests(plan, error)) {
        plan_free(plan);
        return false;
    }
    take_shard(plan);
    return true;
}

void plan_free(Plan *plan) {
    corpus_free(&plan->bundled);
    corpus_free(&plan->user);
    free(plan->tests);
    *plan = (Plan){0};
}

uint64_t test_own_seed(const Test *test, uint64_t seed) {
    for (const char *letter = test->name; *letter; letter++)
        seed = seed * 131 + (uint8_t)*letter;
    return scramble(seed);
}

void test_build_case_from(const Test *test, uint64_t own_seed, uint64_t index,
                          const Capabilities *capabilities, Case *test_case) {
    Sweep sweep;
    test_case->count = 0;
    if (test->corpus) {
        case_append(test_case, &test->corpus->cases[index]);
    } else if (test_is_sweep(test, &sweep)) {
        SweepLines lines;
        sweep_build(sweep, index, &lines, test_case);
    } else {

        uint64_t seed = own_seed + index;
        Builder builder = {test->family->quick ? choices_quick(seed) : choices_from_seed(seed),
                           index,
                           test->family->constraints,
                           test->format,
                           capabilities,
                           test_case};
        if (capabilities->modes.count > 0)
            builder.constraints.mode_pick = (uint32_t)scramble(own_seed + index / CASES_IN_A_MODE);
        test->family->build(&builder);
    }
    case_fit(&capabilities->modes, test_case);
}
