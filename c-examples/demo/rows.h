/* From text to rows of cells. */
#ifndef ROWS_H
#define ROWS_H

#include "settings.h"

typedef struct {
    size_t line, first, count; /* `first` indexes the sheet's cells */
    size_t values;             /* the cells that are numbers or dates */
    int is_comment;
} row;

typedef struct {
    char separator;
    size_t count;
    row *rows;
    char **cells;
} sheet;

/* Finds the separator and cuts `text` up in place. Empty rows, rules and code fences are dropped.
 */
sheet split_rows(char *text, const settings *given);

/* A row's cell, trimmed and unquoted; "" beyond its end. */
const char *cell_at(const sheet *s, const row *r, size_t column);

void free_sheet(sheet *s);

#endif
