/* The error histograms of a result, summed and summarised. */
#ifndef REPORTS_FIGURES_H
#define REPORTS_FIGURES_H

#include "judge/histogram.h"
#include "reports/result.h"

/* Zero has counted nothing. */
typedef struct {
    uint64_t bins[2 * LARGEST_ERROR + 1];
    uint64_t count;
    unsigned worst;
} Figures;

/* `histogram` may be NULL. */
void figures_add(Figures *figures, json_t *histogram);

/* A NULL formula, format or channel stands for all of them. */
Figures figures_of(const json_t *result, const char *formula, const char *format,
                   const char *channel);

static inline uint64_t figures_at(const Figures *figures, int error) {
    return figures->bins[LARGEST_ERROR + error];
}

/* The mean signed error. */
double figures_bias(const Figures *figures);

/* Adds the bin to a histogram in a result, unless its count is 0. */
void histogram_set(json_t *histogram, int error, uint64_t count);

/* The worst error in one tile of a sweep's heat map; -1 if the tile has none. */
int heat_at(const json_t *heat, size_t source_alpha, size_t constant_alpha);

#endif
