/* The FITPACK drop-in against the original's curve routines: large calls, then tiny ones. */
#include <dlfcn.h>
#include <string.h>

#include "bench.h"

#define SHINAI_FITPACK_R8 /* declares the classic names, which the peer defines here */
#include "shinai_fitpack.h"

enum { LARGE = 100000, MANY = 1000000, TINY = 10, QUERIES = 64 };

static const int zero = 0, one = 1, two = 2, k = 3, k1 = 4;
static int ier;

/* Ours are called as an old program would call them: through the drop-in library's forwarders. */
static void *drop_in(const char *name) {
    void *library = dlopen("libshinai_fitpack_r8.so", RTLD_NOW);
    require(library != NULL, "libshinai_fitpack_r8.so");
    return dlsym(library, name);
}

/* Times a statement that calls `routine`, for the peer and for us, and compares `outputs`.
   In short calls the two sides take turns, so that a change in the machine's load meets both. */
#define ROW(label, name, points, target, batch, outputs, count, ...)                        \
    do {                                                                                    \
        union { void *address; __typeof__(name##_) *routine; } ours = {drop_in(#name "_")}; \
        double turns[TURNS][2], *theirs = doubles(count);                                   \
        const int is_short = (batch) > 1;                                                   \
        for (int turn = 0; turn < (is_short ? 2 * TURNS : 2); turn++) {                     \
            __typeof__(name##_) *routine = turn % 2 ? ours.routine : name##_;               \
            double *time = &turns[turn / 2][turn % 2];                                      \
            memset(outputs, 0, (count) * sizeof(double));                                   \
            TIME_FOR(*time, is_short ? 0 : 0.3, batch, __VA_ARGS__);                        \
            require(ier <= 0, label);                                                       \
            if (turn == 0) memcpy(theirs, outputs, (count) * sizeof(double));               \
        }                                                                                   \
        double size = 1;                                                                    \
        for (int i = 0; i < (count); i++) size = fmax(size, fabs(theirs[i]));               \
        require(largest_difference(count, theirs, outputs) <= 1e-7 * size, label);          \
        const double *times = is_short ? median_turn(turns) : turns[0];                     \
        print_ratio("drop-in " label, #name, points, times[0], times[1], target);           \
        free(theirs);                                                                       \
    } while (0)

/* Data, and the arrays of a fit. */
struct fit {
    int m, nest, n, lwrk, *iwrk;
    double *x, *y, *w, s, *t, *c, fp, *wrk;
};

static struct fit prepare(enum signal signal, int m) {
    struct fit f = {.m = m, .nest = m + 12, .lwrk = 6 * m + 40 * (m + 12)};
    f.x = jittered_sites(m);
    f.y = noisy_values(signal, m, f.x, &f.s);
    f.w = doubles(m), f.t = doubles(f.nest), f.c = doubles(2 * f.nest), f.wrk = doubles(f.lwrk);
    f.iwrk = (int *)doubles(f.nest);
    for (int i = 0; i < m; i++) f.w[i] = 1;
    return f;
}

#define WORK &f.fp, f.wrk, &f.lwrk, f.iwrk, &ier
#define CURFIT(iopt, k, s) \
    routine(&iopt, &f.m, f.x, f.y, f.w, f.x, f.x + f.m - 1, &k, &s, &f.nest, &f.n, f.t, f.c, WORK)

static void large_rows(void) {
    const int five = 5, many = MANY;
    const double none = 0;
    struct fit f = prepare(PEAK, LARGE);
    ROW("curfit, peak, 1e5 points", curfit, LARGE, 20, 1, f.c, 16, CURFIT(zero, k, f.s));
    f = prepare(CHIRP, LARGE);
    ROW("curfit, chirp, 1e5 points", curfit, LARGE, 50, 1, f.c, 1000, CURFIT(zero, k, f.s));
    ROW("curfit, quintic, s = 0, 1e5 points", curfit, LARGE, 1, 1, f.c, LARGE, CURFIT(zero, five, none));

    f = prepare(PEAK, 1003);
    shinai_fitpack_curfit(&zero, &f.m, f.x, f.y, f.w, f.x, f.x + f.m - 1, &k, &none, &f.nest, &f.n,
                          f.t, f.c, WORK);
    double *x = jittered_sites(MANY), *y = doubles(MANY);
    ROW("splev, 1000 spans, 1e6 points", splev, MANY, 15, 1, y, MANY,
        routine(f.t, &f.n, f.c, &k, x, y, &many, &ier));
}

static double results[QUERIES][24];

/* A row of calls on one point each, at[q], that write to r. */
#define POINT_ROW(label, name, ...)                                                   \
    ROW(label, name, QUERIES, 1, 100, (double *)results, 24 * QUERIES,                \
        for (int q = 0; q < QUERIES; q++) {                                           \
            double *r = results[q];                                                   \
            __VA_ARGS__;                                                              \
        })
#define FIT_ROW(label, name, ...) ROW(label ", 10 points", name, 1, 1, 100, f.c, 4, __VA_ARGS__)

static void tiny_rows(void) {
    struct fit f = prepare(PEAK, TINY);
    const int given = -1, mx = 2 * TINY, nc = 2 * f.nest, eight = 8;
    const double none = 0, s = 0.2;
    double loop[2 * TINY], u[TINY], ub, ue, at[QUERIES], ten[TINY], work[2 * TINY];
    for (int i = 0; i < TINY; i++) loop[2 * i] = cos(0.7 * (i % 9)), loop[2 * i + 1] = f.y[i % 9];
    FIT_ROW("clocur", clocur,
            routine(&zero, &zero, &two, &f.m, u, &mx, loop, f.w, &k, &s, &f.nest, &f.n, f.t, &nc, f.c, WORK));
    FIT_ROW("parcur", parcur,
            routine(&zero, &zero, &two, &f.m, u, &mx, loop, f.w, &ub, &ue, &k, &s, &f.nest, &f.n, f.t,
                    &nc, f.c, WORK));
    FIT_ROW("curfit", curfit, CURFIT(zero, k, s));
    f.n = 9, f.t[4] = 0.5;
    FIT_ROW("curfit, given knots", curfit, CURFIT(given, k, none));
    FIT_ROW("curfit, s = 0", curfit, CURFIT(zero, k, none));

    int count;
    for (int i = 0; i < f.n; i++) f.c[f.n + i] = i;
    for (int i = 0; i < TINY; i++) ten[i] = 0.1 + 0.08 * i;
    for (int q = 0; q < QUERIES; q++) at[q] = f.x[0] + (f.x[TINY - 1] - f.x[0]) * (q + uniform()) / QUERIES;
    POINT_ROW("splev, 1 point", splev, routine(f.t, &f.n, f.c, &k, at + q, r, &one, &ier));
    POINT_ROW("splev, 10 points", splev, routine(f.t, &f.n, f.c, &k, ten, r, &f.m, &ier));
    POINT_ROW("splder, 1 point", splder, routine(f.t, &f.n, f.c, &k, &one, at + q, r, &one, work, &ier));
    POINT_ROW("splder, 10 points", splder, routine(f.t, &f.n, f.c, &k, &one, ten, r, &f.m, work, &ier));
    POINT_ROW("curev, 1 point", curev, routine(&two, f.t, &f.n, f.c, &nc, &k, at + q, &one, r, &two, &ier));
    POINT_ROW("curev, 10 points", curev, routine(&two, f.t, &f.n, f.c, &nc, &k, ten, &f.m, r, &mx, &ier));
    POINT_ROW("spalde", spalde, routine(f.t, &f.n, f.c, &k1, at + q, r, &ier));
    POINT_ROW("cualde", cualde, routine(&two, f.t, &f.n, f.c, &nc, &k1, at + q, r, &eight, &ier));
    POINT_ROW("splint", splint, *r = routine(f.t, &f.n, f.c, &k, ten, at + q, work));
    POINT_ROW("insert", insert, routine(&zero, f.t, &f.n, f.c, &k, at + q, r, &count, work, &f.nest, &ier));
    POINT_ROW("sproot, 10 coefficients", sproot, routine(f.t, &f.n, f.c, r, &eight, &count, &ier));
}

int main(void) {
    large_rows();
    tiny_rows();
    return 0;
}
