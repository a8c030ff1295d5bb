/* Names of columns in a line that is not laid out as the data are, such as "Data: y x". */
#ifndef LEGEND_H
#define LEGEND_H

#include "rows.h"

/* If the row lists `width` names, writes them and returns the memory that holds them; or NULL. */
char *read_legend(const sheet *s, const row *r, size_t width, const char **names);

/* Whether the row has the word y and then the word x, and is no title like "y against x". */
int lists_y_first(const sheet *s, const row *r);

/* Whether the row has the word x or the word y. */
int names_an_axis(const sheet *s, const row *r);

#endif
