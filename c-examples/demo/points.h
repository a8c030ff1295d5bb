/* The points that the demo works on. */
#ifndef POINTS_H
#define POINTS_H

#include "settings.h"

typedef struct {
    size_t n, sites; /* points, and distinct values of x */
    size_t midnights; /* those that a column of times passes */
    double *x, *y, *sigma;
    double *weights; /* with ROBUST, 0 for each outlier, whose sigma is infinite; else NULL */
    size_t outliers;
    size_t *lines;
    char x_name[200], y_name[200];
} points;

/* Reads the file, sorts it by x, settles sigma, and prints how it did so. */
points read_points(const settings *given);

void free_points(points *p);

#endif
