/* The standard error of y, estimated without fitting a curve. */
#ifndef NOISE_H
#define NOISE_H

#include <stddef.h>

typedef struct {
    double level;     /* always positive */
    int is_floor;     /* the data look exact, and `level` is a millionth of their range */
    int has_outliers; /* a few points scatter more than all the rest together */
    size_t worst;     /* a point in the middle of the worst scatter */
} noise_estimate;

/* x must be sorted, and may be uneven and tied. */
noise_estimate estimate_noise(size_t n, const double *x, const double *y);

double median(size_t n, const double *values);

#endif
