#include "judge/tally.h"

#include "base/memory.h"
#include "base/vector.h"

static bool is_earliest(const FailureCounts *counts, CaseId id) {
    return counts->cases == 0 || case_ordinal(id) < case_ordinal(counts->first.id);
}

static void count_failure(Tally *tally, CaseId id, const Failure *failure) {
    FailureCounts *counts = tally_failures(tally, failure);
    uint16_t *worst = &tally->tests[id.test]
                           .worst[level_of(failure->doubt)][failure->clause][failure->dest_format];
    *worst = (uint16_t)GREATER(*worst, 1 + failure->error);
    if (is_earliest(counts, id)) {
        counts->first = (FirstFailure){id, failure->call_index, failure->crash.signal,
                                       failure->colour_above_alpha, ""};
        text_copy(counts->first.text, sizeof counts->first.text, failure->text);
    }
    counts->cases++;
    counts->worst_error = GREATER(counts->worst_error, failure->error);
}

static void add_failures(FailureCounts *sum, const FailureCounts *part) {
    if (part->cases == 0)
        return;
    if (is_earliest(sum, part->first.id))
        sum->first = part->first;
    sum->cases += part->cases;
    sum->worst_error = GREATER(sum->worst_error, part->worst_error);
}

VECTORISED void tally_checks(Tally *tally, unsigned occasions) {
    /* Side by side, for vectors. */
    static uint64_t needs[CLAUSE_COUNT];
    static bool is_filled;
    for (size_t clause = 0; !is_filled && clause < CLAUSE_COUNT; clause++)
        needs[clause] = clauses[clause].applies;
    is_filled = true;
    for (size_t clause = 0; clause < CLAUSE_COUNT; clause++)
        tally->checked[clause] += (needs[clause] & ~(uint64_t)occasions) == 0;
}

void tally_case(Tally *tally, CaseId id, const Verdict *verdict) {
    TestCounts *test = &tally->tests[id.test];
    const Outcome *outcome = &verdict->outcome;
    if (outcome->not_supported && outcome->failure_count == 0) {
        test->not_supported++;
        return;
    }
    test->cases++;
    test->punted += outcome->punted;
    test->set_aside += outcome->set_aside;
    test->failed += outcome->broken[LEVEL_FINDING] != 0;
    test->warned += outcome->broken[LEVEL_WARNING] != 0;
    for (Level level = 0; level < LEVEL_COUNT; level++)
        for (ClauseSet left = outcome->broken[level]; left; left &= left - 1)
            test->broke[level][clause_first(left)]++;
    for (size_t i = 0; i < outcome->failure_count; i++)
        count_failure(tally, id, &verdict->failures[i]);
}

void tally_fatal_call(Tally *tally, const Failure *failure, const Watch *watch) {
    if (failure->doubt != DOUBT_NONE)
        return;
    PairCounts *pair = &tally->pairs[(unsigned)watch->dest_format % BLENDCHECK_FORMAT_COUNT]
                                    [(unsigned)watch->source_format % BLENDCHECK_FORMAT_COUNT];
    pair->own++;
    pair->failed++;
    tally->own_calls++;
    tally->checked[failure->clause]++;
}

void tally_late_death(Tally *tally, CaseId id, const Outcome *counted, const Failure *failure) {
    TestCounts *test = &tally->tests[id.test];
    Level level = level_of(failure->doubt);
    *(level == LEVEL_FINDING ? &test->failed : &test->warned) += counted->broken[level] == 0;
    test->broke[level][failure->clause] += !(counted->broken[level] & CLAUSE_BIT(failure->clause));
    count_failure(tally, id, failure);
}

/* Zeros are skipped so that the pages of a sparse tally stay untouched. */
static void add_counts(uint64_t *sum, const uint64_t *part, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (part[i])
            sum[i] += part[i];
}

void histogram_add(Histogram *sum, const Histogram *part) {
    for (unsigned c = 0; c < CHANNEL_COUNT; c++)
        add_counts(sum->bins[c], part->bins[c], COUNT_OF(sum->bins[c]));
    add_counts(sum->entries, part->entries, ENTRY_GRADE_COUNT);
}

static void add_test(TestCounts *sum, const TestCounts *part) {
    sum->cases += part->cases;
    sum->failed += part->failed;
    sum->punted += part->punted;
    sum->not_supported += part->not_supported;
    sum->not_run += part->not_run;
    sum->warned += part->warned;
    sum->set_aside += part->set_aside;
    for (Level level = 0; level < LEVEL_COUNT; level++)
        for (Clause clause = 0; clause < CLAUSE_COUNT; clause++) {
            uint16_t *worst = sum->worst[level][clause];
            sum->broke[level][clause] += part->broke[level][clause];
            for (size_t format = 0; format < FAILURE_FORMATS; format++)
                worst[format] = GREATER(worst[format], part->worst[level][clause][format]);
        }
}

static void add_pair(PairCounts *sum, const PairCounts *part) {
    sum->own += part->own;
    sum->punted += part->punted;
    sum->failed += part->failed;
    sum->not_supported += part->not_supported;
}

static void add_sweep(SweepCounts *sum, const SweepCounts *part) {
    if (part->own_tiles == 0)
        return;
    sum->own_tiles += part->own_tiles;
    for (Formula formula = 0; formula < FORMULA_COUNT; formula++)
        histogram_add(&sum->errors[formula], &part->errors[formula]);
    if (part->worst.size > sum->worst.size ||
        (part->worst.size == sum->worst.size && part->worst.tile < sum->worst.tile))
        sum->worst = part->worst;
    for (size_t row = 0; row < 256; row++)
        for (size_t column = 0; column < 256; column++)
            sum->heat[row][column] = GREATER(sum->heat[row][column], part->heat[row][column]);
}

void tally_add(Tally *sum, const Tally *part) {
    sum->pixels += part->pixels;
    sum->own_pixels += part->own_pixels;
    sum->own_calls += part->own_calls;
    sum->suite_pixels += part->suite_pixels;
    sum->misplaced_pixels += part->misplaced_pixels;
    add_counts(sum->skipped, part->skipped, CLAUSE_COUNT);
    sum->refused_allocations += part->refused_allocations;
    sum->deepest_stack = GREATER(sum->deepest_stack, part->deepest_stack);
    add_counts(sum->checked, part->checked, CLAUSE_COUNT);
    add_counts(sum->overflows, part->overflows, OVERFLOW_COUNT);
    for (Format dest = 0; dest < BLENDCHECK_FORMAT_COUNT; dest++) {
        for (Format source = 0; source < BLENDCHECK_FORMAT_COUNT; source++)
            add_pair(&sum->pairs[dest][source], &part->pairs[dest][source]);

        for (Formula formula = 0; formula < FORMULA_COUNT; formula++)
            histogram_add(&sum->errors[formula][dest], &part->errors[formula][dest]);
    }
    for (Doubt doubt = 0; doubt < DOUBT_COUNT; doubt++)
        for (Clause clause = 0; clause < CLAUSE_COUNT; clause++)
            for (size_t dest = 0; dest < FAILURE_FORMATS; dest++)
                add_failures(&sum->failures[doubt][clause][dest],
                             &part->failures[doubt][clause][dest]);
    for (size_t i = 0; i < TEST_LIMIT; i++)
        add_test(&sum->tests[i], &part->tests[i]);
    for (size_t i = 0; i < SWEEP_LIMIT; i++)
        add_sweep(&sum->sweeps[i], &part->sweeps[i]);
}
