/* How far off the values are. */
#include "reports/figures.h"
#include "reports/table.h"

#include <stdlib.h>

static void add_figures(Table *table, const Figures *figures, unsigned tolerance) {
    bool beyond = figures->worst > tolerance;
    if (figures->count == 0)
        table_add(table, TONE_MUTED, "-");
    else
        table_add(table, beyond ? TONE_BAD : TONE_PLAIN, "%u%s (%s)", figures->worst,
                  beyond ? "!" : "", text_share(figures_at(figures, 0), figures->count).text);
}

void table_add_error(Table *table, const json_t *result, const char *formula, const char *format,
                     const char *channel) {
    Figures figures = figures_of(result, formula, format, channel);
    add_figures(table, &figures, result_tolerance(result));
}

/* Of the channel that leans most, since opposite leanings would cancel in a mean. */
static void add_channels(Table *table, const json_t *by_channel, unsigned tolerance) {
    double bias = 0;
    for (size_t c = 0; c < SHOWN_CHANNELS; c++) {
        Figures figures = {0};
        figures_add(&figures, json_object_get(by_channel, shown_channels[c]));
        add_figures(table, &figures, tolerance);
        double own = figures_bias(&figures);
        bias = own * own > bias * bias ? own : bias;
    }
    if (bias * bias < 0.005 * 0.005)
        table_add(table, TONE_PLAIN, "0.00");
    else
        table_add(table, TONE_PLAIN, "%+.2f", bias);
}

static json_t *errors_at(const json_t *result, Formula formula, Format format) {
    return json_object_get(
        json_object_get(json_object_get(result, "errors"), formula_name(formula)),
        format_name(format));
}

Table table_of_errors(const json_t *result) {
    Table table = table_new(
        "The largest error in each channel, in units of its field, and the share of exact values. "
        "! is beyond the tolerance (Tol.). Bias is the mean error of the channel that leans most.",
        2, HEADINGS("Formula", "Destination", "Red", "Green", "Blue", "Alpha", "Bias", "Tol."));
    for (Formula formula = 0; formula < FORMULA_COUNT; formula++)
        for (Format format = 0; format < BLENDCHECK_FORMAT_COUNT; format++) {
            const json_t *by_channel = errors_at(result, formula, format);
            if (!by_channel || format_is_indexed(format))
                continue;
            table_add(&table, TONE_PLAIN, "%s", formula_name(formula));
            table_add(&table, TONE_PLAIN, "%s", format_name(format));
            add_channels(&table, by_channel, result_tolerance(result));
            table_add(&table, TONE_PLAIN, "%u", result_tolerance(result));
        }
    return table;
}

Table table_of_palettes(const json_t *result) {
    Table table = table_new(
        "Indexed destinations: wrong entries, and the share that are the oracle's own.", 1,
        HEADINGS("Destination", formula_name(FORMULA_CONSTANT), formula_name(FORMULA_PER_PIXEL),
                 formula_name(FORMULA_COMBINED)));
    for (Format format = 0; format < BLENDCHECK_FORMAT_COUNT; format++) {
        bool tested = false;
        for (Formula formula = 0; formula < FORMULA_COUNT; formula++)
            tested |= errors_at(result, formula, format) != NULL;
        if (!tested || !format_is_indexed(format))
            continue;
        table_add(&table, TONE_PLAIN, "%s", format_name(format));
        for (Formula formula = 0; formula < FORMULA_COUNT; formula++) {
            const json_t *entries = json_object_get(errors_at(result, formula, format), "entries");
            uint64_t exact = json_count_at(entries, "exact"),
                     wrong = json_count_at(entries, "wrong");
            uint64_t all = exact + wrong + json_count_at(entries, "permitted");
            if (all == 0)
                table_add(&table, TONE_MUTED, "-");
            else
                table_add(&table, wrong ? TONE_BAD : TONE_PLAIN, "%s%s (%s)",
                          text_count(wrong).text, wrong ? "!" : "", text_share(exact, all).text);
        }
    }
    return table;
}

Table table_of_sweeps(const json_t *result) {
    Table table =
        table_new("Sweeps, with the share of their tiles that the candidate itself blended.", 2,
                  HEADINGS("Sweep", "Coverage", "Red", "Green", "Blue", "Alpha", "Bias"));
    const char *name;
    const json_t *sweep;
    json_object_foreach(json_object_get(result, "sweeps"), name, sweep) {
        uint64_t own = json_count_at(sweep, "own_tiles");
        if (own == 0)
            continue;
        table_add(&table, TONE_PLAIN, "%s", name);
        if (json_flag_at(sweep, "exhaustive"))
            table_add(&table, TONE_GOOD, "exhaustive");
        else
            table_add(&table, TONE_WARNING, "%s",
                      text_share(own, json_count_at(sweep, "tiles")).text);
        add_channels(&table, json_object_get(sweep, "errors"), result_tolerance(result));
    }
    return table;
}
