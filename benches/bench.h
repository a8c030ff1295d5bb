/* What the benchmarks share: seeded data, timing, and the rows of the table. */
#ifndef BENCH_H
#define BENCH_H

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "shinai.h"

static inline void require(int holds, const char *what) {
    if (!holds) {
        fprintf(stderr, "benchmark failed: %s (%s)\n", what, shinai_last_error());
        exit(1);
    }
}

static inline double *doubles(size_t count) {
    double *values = (double *)calloc(count, sizeof *values);
    require(values != NULL, "memory");
    return values;
}

static inline double uniform(void) {
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return ((double)(state >> 11) + 0.5) / 9007199254740992.0;
}

static inline double gaussian(void) {
    double radius = sqrt(-2 * log(uniform()));
    return radius * cos(2 * M_PI * uniform());
}

/* x[i] = (i + 0.6 U) / n */
static inline double *jittered_sites(size_t n) {
    double *x = doubles(n);
    for (size_t i = 0; i < n; i++) x[i] = ((double)i + 0.6 * uniform()) / (double)n;
    return x;
}

enum signal { PEAK, CHIRP };

/* The signal plus Gaussian noise of 0.05. *noise_sum gets the sum of the noise's squares. */
static inline double *noisy_values(enum signal signal, size_t n, const double *x, double *noise_sum) {
    double *y = doubles(n), sum = 0;
    for (size_t i = 0; i < n; i++) {
        double noise = 0.05 * gaussian(), t = x[i];
        y[i] = noise + (signal == PEAK ? sin(12 * t) + 2 * exp(-2000 * (t - 0.4) * (t - 0.4))
                                       : sin((double)n * t * t / 20));
        sum += noise * noise;
    }
    if (noise_sum) *noise_sum = sum;
    return y;
}

static inline double largest_difference(size_t n, const double *a, const double *b) {
    double largest = 0;
    for (size_t i = 0; i < n; i++) {
        if (isnan(a[i] - b[i])) return INFINITY;
        largest = fmax(largest, fabs(a[i] - b[i]));
    }
    return largest;
}

/* Not the thread's processor time, which can stand still in a virtual machine. */
static inline double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* Sets `best` to the least time of the statement, over as many runs as fit in `duration`.
   Each timing covers `batch` runs, for statements that are short against the clock's own cost. */
#define TIME_FOR(best, duration, batch, ...)                                        \
    do {                                                                            \
        double deadline_ = seconds() + (duration), start_, end_;                    \
        (best) = INFINITY;                                                          \
        do {                                                                        \
            start_ = seconds();                                                     \
            for (int run_ = 0; run_ < (batch); run_++) { __VA_ARGS__; }             \
            end_ = seconds();                                                       \
            (best) = fmin((best), (end_ - start_) / (batch));                       \
        } while (end_ < deadline_);                                                 \
    } while (0)

#define TIME_BATCH(best, batch, ...) TIME_FOR(best, 0.3, batch, __VA_ARGS__)
#define TIME(best, ...) TIME_BATCH(best, 1, __VA_ARGS__)

enum { TURNS = 101 };

/* Of the times of two sides in each turn, the pair whose ratio is the median. */
static inline const double *median_turn(double turns[TURNS][2]) {
    for (int i = 0;; i++) {
        int below = 0, above = 0;
        for (int j = 0; j < TURNS; j++) {
            below += turns[j][0] / turns[j][1] < turns[i][0] / turns[i][1];
            above += turns[j][0] / turns[j][1] > turns[i][0] / turns[i][1];
        }
        if (below <= TURNS / 2 && above <= TURNS / 2) return turns[i];
    }
}

/* Times are seconds for all the points. */
static inline void print_ratio(const char *name, const char *peer, size_t points, double peer_time,
                               double our_time, double target) {
    double ratio = peer_time / our_time, scale = 1e9 / (double)points;
    printf("%-48s %-7s %10.2f ns  ours %9.2f ns %8.1fx  (target %gx%s)\n", name, peer,
           peer_time * scale, our_time * scale, ratio, target, ratio < target ? ": MISSED" : "");
    fflush(stdout);
}

static inline void print_time(const char *name, size_t points, double our_time) {
    printf("%-48s %21s  ours %9.2f ns\n", name, "", our_time * 1e9 / (double)points);
    fflush(stdout);
}

#endif
