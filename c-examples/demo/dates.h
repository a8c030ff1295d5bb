/* Dates and times of day, as days. */
#ifndef DATES_H
#define DATES_H

/* How to read digits that do not say which is the day. DATES_COMPACT is 20240131, which could as
 * well be a number; DATES_NONE leaves it one. */
typedef enum { DATES_ANY, DATES_DMY, DATES_MDY, DATES_YMD, DATES_COMPACT, DATES_NONE } date_form;

/* Reads a date, with or without a time, as days since 1970, or a time alone as days since
 * midnight. A month alone is its first day. DATES_ANY takes the first order that gives a date. */
int parse_date(const char *cell, date_form form, double *days);

/* Whether the cell is a time alone, such as 06:00:00. */
int is_time(const char *cell);

#endif
