/* What the user may say about a file. Zero or NULL leaves a matter to the reader. */
#ifndef SETTINGS_H
#define SETTINGS_H

#include <stddef.h>

#include "dates.h"

typedef enum { MISSING_STOPS, MISSING_SKIP, MISSING_KEEP } missing_rule;

typedef struct {
    const char *data, *plot;
    const char *x, *y, *sigma; /* a column's name or number; sigma may be "none" */
    double noise;              /* one sigma for every point */
    int is_robust;             /* outliers are left out */
    char separator, decimal;
    missing_rule missing;
    date_form dates;
    size_t first_line, last_line;
} settings;

/* Reads arguments of the form NAME=value, named as the make variables are. */
settings read_settings(int count, char **arguments);

#endif
