/* What one cell of a table holds. */
#ifndef CELL_H
#define CELL_H

#include <stddef.h>

/* Reads a finite number whose decimal mark is `decimal`. The other mark, a space or an apostrophe
 * may group thousands, and Fortran's 1.5D3 and 1.5-100 count. Returns 0 for anything else. */
int parse_number(const char *cell, char decimal, double *value);

/* Whether the cell is a date, or a number with either decimal mark. */
int is_value(const char *cell);

/* Whether it is empty, or says NA, NaN, #N/A or the like. */
int is_missing(const char *cell);

/* Whether it starts with one of a spreadsheet's error values. */
int is_sheet_error(const char *text);

/* The value of a string of digits; 0 for anything else. */
size_t whole_number(const char *text);

/* These ignore case. `words` are separated by single spaces. */
int same_text(const char *a, const char *b);
int has_word(const char *text, const char *words);

#endif
