/* What the C tests of the drop-in libraries share. */
#ifndef EXPECT_H
#define EXPECT_H

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "shinai.h"

/* A constant by reference. */
#define INT(value) (&(int){value})
#define REAL(value) (&(double){value})

#define EXPECT(holds) expect(holds, #holds, __LINE__)
#define EXPECT_NEAR(got, wanted, tolerance) EXPECT(fabs((got) - (wanted)) <= (tolerance))
#define EXPECT_SAME(a, b, count) EXPECT(memcmp(a, b, (size_t)(count) * sizeof *(a)) == 0)
#define EXPECT_MESSAGE(text) EXPECT(strstr(shinai_last_error(), text) != NULL)

static inline void expect(int holds, const char *text, int line) {
    if (holds) return;
    fprintf(stderr, "line %d: %s (%s)\n", line, text, shinai_last_error());
    exit(1);
}

static void *volatile blocks[512];
static size_t block_count;

/* A heap block of exactly `count` doubles that starts with `given` of `from`, and is otherwise
   unset, so that Valgrind sees any use of more. It lives as long as the program. */
static inline double *block(int count, const double *from, int given) {
    double *values = malloc((size_t)count * sizeof *values);
    EXPECT(values != NULL && block_count < sizeof blocks / sizeof *blocks);
    if (given > 0) memcpy(values, from, (size_t)given * sizeof *values);
    return blocks[block_count++] = values;
}

static inline double *unset(int count) { return block(count, NULL, 0); }

static inline double uniform(void) {
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return ((double)(state >> 11) + 0.5) / 9007199254740992.0;
}

/* Increasing sites from about 0, a mean of 1 apart. */
static inline double *uneven_sites(int n) {
    double *x = unset(n);
    for (int i = 0; i < n; i++) x[i] = i + 0.6 * uniform();
    return x;
}

static inline double *random_values(int n) {
    double *y = unset(n);
    for (int i = 0; i < n; i++) y[i] = 2 * uniform() - 1;
    return y;
}

#endif
