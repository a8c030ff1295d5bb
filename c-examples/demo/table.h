/* From rows to a table: where the data start, and what each column is called and holds. */
#ifndef TABLE_H
#define TABLE_H

#include "rows.h"

typedef enum { COLUMN_EMPTY, COLUMN_TEXT, COLUMN_NUMBERS, COLUMN_DATES } column_kind;

typedef struct {
    column_kind kind;
    int is_compact;       /* its dates are like 20240131 */
    const char *names[2]; /* from a header of up to two rows; "" where there is none */
    char name[160];       /* both together */
    char title[200];      /* for messages: column 2 "height" */
} column;

typedef struct {
    const char *path;
    sheet sheet;
    size_t width, height;
    column *columns;
    row *rows;    /* the data alone */
    char *legend; /* holds the names from a line such as "Data: y x" */
} table;

table find_table(char *text, const settings *given);

/* Whether the row stops short of the last column of values. */
int is_short(const table *t, const row *r);

/* Ends the demo, naming the line and quoting it, then giving `problem` and `fix`. */
void fail_at_row(const table *t, const row *r, const char *problem, const char *fix);

void free_table(table *t);

#endif
