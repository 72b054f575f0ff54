#include "reports/figures.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

void figures_add(Figures *figures, json_t *histogram) {
    const char *key;
    const json_t *count;
    json_object_foreach(histogram, key, count) {
        long error = strtol(key, NULL, 10);
        figures->bins[LARGEST_ERROR + error] += (uint64_t)json_integer_value(count);
        figures->count += (uint64_t)json_integer_value(count);
        if (json_integer_value(count) > 0)
            figures->worst = GREATER(figures->worst, (unsigned)labs(error));
    }
}

static bool is_wanted(const char *wanted, const char *name) {
    return !wanted || strcmp(wanted, name) == 0;
}

Figures figures_of(const json_t *result, const char *formula, const char *format,
                   const char *channel) {
    Figures figures = {0};
    const char *formula_key, *format_key;
    json_t *by_format, *by_channel;
    json_object_foreach(json_object_get(result, "errors"), formula_key, by_format) {
        json_object_foreach(by_format, format_key, by_channel) {
            for (size_t c = 0; c < SHOWN_CHANNELS; c++)
                if (is_wanted(formula, formula_key) && is_wanted(format, format_key) &&
                    is_wanted(channel, shown_channels[c]))
                    figures_add(&figures, json_object_get(by_channel, shown_channels[c]));
        }
    }
    return figures;
}

double figures_bias(const Figures *figures) {
    double sum = 0;
    for (int size = 1; size <= (int)figures->worst; size++)
        sum += size * ((double)figures_at(figures, size) - (double)figures_at(figures, -size));
    return figures->count ? sum / (double)figures->count : 0;
}

void histogram_set(json_t *histogram, int error, uint64_t count) {
    char key[16];
    snprintf(key, sizeof key, "%d", error);
    if (count > 0)
        json_set_count(histogram, key, count);
}

int heat_at(const json_t *heat, size_t source_alpha, size_t constant_alpha) {
    const char *row = json_string_value(json_array_get(heat, source_alpha));
    if (!row || row[2 * constant_alpha] == '.')
        return -1;
    return (int)strtol((char[]){row[2 * constant_alpha], row[2 * constant_alpha + 1], 0}, NULL, 16);
}
