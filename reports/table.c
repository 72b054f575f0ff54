#include "reports/table.h"

#include "base/memory.h"
#include "base/text.h"

#include <stdarg.h>
#include <stdlib.h>

Table table_new(const char *caption, size_t text_columns, const char *const *headings) {
    Table table = {.text_columns = text_columns, .caption = caption};
    for (; headings[table.columns]; table.columns++)
        table_add(&table, TONE_PLAIN, "%s", headings[table.columns]);
    return table;
}

void table_take(Table *table, Tone tone, char *text) {
    table->cells = array_reserve(table->cells, &table->capacity, table->count + 1, sizeof(Cell));
    Cell *cell = &table->cells[table->count++];
    cell->text = text;
    cell->tone = tone;
}

void table_add(Table *table, Tone tone, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    table_take(table, tone, text_format_list(format, arguments));
    va_end(arguments);
}

void table_free(Table *table) {
    for (size_t i = 0; i < table->count; i++)
        free(table->cells[i].text);
    free(table->cells);
    *table = (Table){0};
}
