#include "base/memory.h"
#include "case/pixel.h"
#include "reports/record.h"

#include <inttypes.h>
#include <stdlib.h>

static json_t *list_of(const char *const *texts, size_t count) {
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(list, json_from_text(texts[i]));
    return list;
}

static json_t *list_of_clauses(ClauseSet set) {
    json_t *list = json_array();
    for (; set; set &= set - 1)
        json_array_append_new(list, json_string(clauses[clause_first(set)].name));
    return list;
}

static ClauseSet clauses_of_clipping(void) {
    ClauseSet set = 0;
    for (Clause clause = 0; clause < CLAUSE_COUNT; clause++)
        set |= clauses[clause].of_clipping ? CLAUSE_BIT(clause) : 0;
    return set;
}

static ClauseSet clauses_needing(Occasion occasion) {
    ClauseSet set = 0;
    for (Clause clause = 0; clause < CLAUSE_COUNT; clause++)
        set |= clauses[clause].applies & occasion ? CLAUSE_BIT(clause) : 0;
    return set;
}

static void add_missing_formats(json_t *list, const char *role, uint32_t taken) {
    bool few_taken = __builtin_popcount(taken) <= BLENDCHECK_FORMAT_COUNT / 2;
    char names[200] = "";
    for (Format format = 0; format < BLENDCHECK_FORMAT_COUNT; format++)
        if (!(taken & BLENDCHECK_FORMAT_BIT(format)) != few_taken)
            text_append(names, sizeof names, "%s%s", *names ? " " : "", format_name(format));
    if (taken != BLENDCHECK_ALL_FORMATS)
        json_array_append_new(list,
                              json_sprintf("%s%s %s", role, few_taken ? " other than" : "", names));
}

static json_t *list_not_supported(const Capabilities *capabilities) {
    static const char *const kinds[] = {
        "the constant formula", "the per-pixel formula",     "the combined formula", "stretching",
        "bottom-up surfaces",   "blends within one surface", "two threads at once"};
    json_t *list = json_array();
    add_missing_formats(list, "sources", capabilities->source_formats);
    add_missing_formats(list, "destinations", capabilities->dest_formats);
    for (size_t bit = 0; bit < COUNT_OF(kinds); bit++)
        if (capabilities->declined >> bit & 1)
            json_array_append_new(list, json_string(kinds[bit]));
    if (!capabilities->device)
        json_array_append_new(list, json_string("device-managed surfaces"));
    return list;
}

static void describe_platform(json_t *candidate, const CandidateSpec *spec,
                              const CandidateInfo *info) {
    const Modes *modes = &info->capabilities.modes;
    if (modes->count > 0)
        json_object_set_new(candidate, "modes", json_array());
    for (const Mode *mode = modes->items; mode < modes->items + modes->count; mode++)
        json_array_append_new(json_object_get(candidate, "modes"),
                              json_sprintf("%dx%d %s%s", mode->width, mode->height,
                                           format_name(mode->format),
                                           !mode->hooks_primary ? " (device bitmaps only)"
                                           : mode->has_bitmaps  ? ""
                                                                : " (primary only)"));
    if (*spec->survey.left_out)
        json_set_text(candidate, "modes_left_out", spec->survey.left_out);
    if (*info->missing_imports)
        json_set_text(candidate, "missing_imports", info->missing_imports);
    if (info->capabilities.engine)
        json_object_set_new(candidate, "engine", json_true());
    if (spec->file.processor != PROCESSOR_OTHER)
        json_set_text(candidate, "processor", processor_info(spec->file.processor)->name);
    if (spec->launcher)
        json_set_text(candidate, "launcher", spec->launcher);
    if (*info->machine.emulator)
        json_set_text(candidate, "emulator", info->machine.emulator);
    if (spec->card) {
        json_set_text(candidate, "card", spec->card);
        json_set_text(candidate, "card_name", info->card);
        json_set_text(candidate, "card_sha256", spec->card_file.sha256.hex);
    }
}

static json_t *describe_candidate(const CandidateSpec *spec, const CandidateInfo *info) {
    json_t *candidate = json_object();
    json_set_text(candidate, "argument", spec->argument);
    json_set_text(candidate, "name", info->name);
    json_set_text(candidate, "version", info->version);
    json_set_text(candidate, "sha256", spec->file.sha256.hex);
    json_set_text(candidate, "entry_point", info->entry_point);
    if (spec->symbol)
        json_set_text(candidate, "symbol", spec->symbol);
    json_object_set_new(candidate, "options", list_of(spec->options, spec->option_count));
    if (*info->cpu_level)
        json_set_text(candidate, "cpu_level", info->cpu_level);
    json_set_text(candidate, "note", info->note);
    json_object_set_new(candidate, "not_supported", list_not_supported(&info->capabilities));
    json_object_set_new(candidate, "unchecked_clauses",
                        list_of_clauses(info->out_of_process ? clauses_needing(ON_LOCAL) : 0));
    json_object_set_new(candidate, "helper_clauses",
                        list_of_clauses(info->helper_clips ? clauses_of_clipping() : 0));
    if (info->capabilities.max_size)
        json_set_count(candidate, "max_size", info->capabilities.max_size);
    describe_platform(candidate, spec, info);
    return candidate;
}

static json_t *describe_run(const Setup *setup, const Selection *selection) {
    json_t *run =
        json_pack("{ss ss si so sf}", "suite", suite_names[selection->suite], "profile",
                  setup->rules.exact ? "exact" : "documented", "tolerance", setup->rules.tolerance,
                  "seed", json_sprintf("%" PRIu64, selection->seed), "timeout", setup->timeout);
    json_set_count(run, "generator", GENERATOR_VERSION);
    json_set_count(run, "max_memory", setup->candidate.max_memory);
    if (setup->candidate.max_size)
        json_set_count(run, "max_size", setup->candidate.max_size);
    if (setup->candidate.max_stack)
        json_set_count(run, "max_stack", setup->candidate.max_stack);
    if (selection->filters.count > 0)
        json_object_set_new(run, "filter",
                            list_of(selection->filters.globs, selection->filters.count));
    if (selection->skips.count > 0)
        json_object_set_new(run, "skip", list_of(selection->skips.globs, selection->skips.count));
    if (selection->has_random_cases)
        json_set_count(run, "cases", selection->random_cases);
    if (selection->random_seconds > 0)
        json_object_set_new(run, "time", json_real(selection->random_seconds));
    if (selection->corpus)
        json_set_text(run, "corpus", selection->corpus);
    return run;
}

json_t *record_setup(const Setup *setup, const CandidateInfo *info, const Selection *selection) {
    return json_pack("{si ss s{si si si} ss so so s{si si} s[o] s[] s[]}", "blendcheck_result",
                     RESULT_FILE_VERSION, "verdict", "untested", "totals", "cases", 0, "pixels", 0,
                     "punted", 0, "version", BLENDCHECK_VERSION, "candidate",
                     describe_candidate(&setup->candidate, info), "run",
                     describe_run(setup, selection), "shard", "index", selection->shard + 1,
                     "count", selection->shard_count, "processors",
                     json_from_text(info->machine.description), "findings", "warnings");
}
