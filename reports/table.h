/* The tables of a report, built once and drawn by each writer in its own way. */
#ifndef REPORTS_TABLE_H
#define REPORTS_TABLE_H

#include "reports/result.h"

/* A tone only stresses what the text says too. */
typedef enum { TONE_PLAIN, TONE_GOOD, TONE_BAD, TONE_WARNING, TONE_MUTED } Tone;

typedef struct {
    char *text;
    Tone tone;
} Cell;

/* The first row is the heading. Whoever draws a table frees it. */
typedef struct {
    size_t columns;
    size_t text_columns; /* the first so many are set left, and the rest right */
    const char *caption;
    Cell *cells;
    size_t count, capacity;
} Table;

/* `headings` ends in NULL. */
Table table_new(const char *caption, size_t text_columns, const char *const *headings);
#define HEADINGS(...) ((const char *const[]){__VA_ARGS__, NULL})

void table_add(Table *table, Tone tone, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Takes `text`, which must be from malloc. */
void table_take(Table *table, Tone tone, char *text);

void table_free(Table *table);

static inline bool table_has_rows(const Table *table) {
    return table->count > table->columns;
}

/* error_tables.c */
Table table_of_errors(const json_t *result);
Table table_of_palettes(const json_t *result);
Table table_of_sweeps(const json_t *result);

/* One cell: the largest error and the exact share. Any of the three names may be NULL for all. */
void table_add_error(Table *table, const json_t *result, const char *formula, const char *format,
                     const char *channel);

/* coverage_tables.c */
Table table_of_pairs(const json_t *result);
Table table_of_clauses(const json_t *result);
Table table_of_tests(const json_t *result);
Table table_of_provenance(const json_t *result);

/* comparison.c: a column for each result */
Table table_comparing_headlines(Results results);
Table table_comparing_errors(Results results);
Table table_comparing_clauses(Results results);

#endif
