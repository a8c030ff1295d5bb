/* How the examples check their own results. */
#ifndef CHECK_H
#define CHECK_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "shinai.h"

/* Ends the program unless the call returned SHINAI_OK. */
static inline void check(shinai_status status) {
    if (status != SHINAI_OK) {
        fprintf(stderr, "status %d: %s\n", (int)status, shinai_last_error());
        exit(EXIT_FAILURE);
    }
}

static inline void expect(int holds, const char *claim) {
    if (!holds) {
        fprintf(stderr, "not true: %s\n", claim);
        exit(EXIT_FAILURE);
    }
}

static inline void expect_near(const char *name, double actual, double expected, double tolerance) {
    printf("%s = %.12g\n", name, actual);
    if (!(fabs(actual - expected) <= tolerance)) {
        fprintf(stderr, "%s should be %.12g, within %g\n", name, expected, tolerance);
        exit(EXIT_FAILURE);
    }
}

/* Noise between -1/2 and 1/2 that is the same everywhere. */
static inline double noise(long long i) {
    return (double)((7919 * i * i + 104729 * i) % 1009) / 1009 - 0.5;
}

#endif
