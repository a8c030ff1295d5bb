/* Numerical Recipes' splint, seval, pchfe and bvalu, one point at a time, REAL*8. The peer is a plain
   bisection and Horner's rule, which check nothing. All five evaluate one cubic on 129 uneven sites. */
#include "bench.h"
#include "shinai_fmm.h"
#include "shinai_recipes.h"
#include "shinai_slatec.h"

/* The processor would learn the peer's branches on fewer random points. */
enum { N = 129, CALLS = 65536 };

static double results[2][CALLS];

static double bisect_and_horner(const int *n, const double *u, const double *x, const double *y, const double *b,
                                const double *c, const double *d) {
    int low = 0, high = *n - 1;
    while (high - low > 1) {
        int middle = (low + high) / 2;
        if (x[middle] > *u) high = middle;
        else low = middle;
    }
    double step = *u - x[low];
    return y[low] + step * (b[low] + step * (c[low] + step * d[low]));
}

/* Called as a routine in another file is, so that it is not inlined. */
static __typeof__(bisect_and_horner) *volatile peer = bisect_and_horner;

/* The statement evaluates *u into *r. The two sides take turns, so that a change in load meets both. */
#define ROW(name, ours)                                                                              \
    do {                                                                                             \
        double turns[TURNS][2];                                                                      \
        char title[64];                                                                              \
        for (int turn = 0; turn < TURNS; turn++) {                                                   \
            TIME_FOR(turns[turn][0], 1e-3, 1, EACH_CALL(0, *r = peer(&n, u, x, y, b, c, d)));        \
            TIME_FOR(turns[turn][1], 1e-3, 1, EACH_CALL(1, ours));                                   \
        }                                                                                            \
        require(largest_difference(CALLS, results[0], results[1]) < 1e-12, name);                    \
        snprintf(title, sizeof title, "drop-in %s, %s", name, where);                                \
        const double *times = median_turn(turns);                                                    \
        print_ratio(title, "Horner", CALLS, times[0], times[1], 1);                                  \
    } while (0)

#define EACH_CALL(side, statement)     \
    for (int i = 0; i < CALLS; i++) {  \
        const double *u = points + i;  \
        double *r = results[side] + i; \
        statement;                     \
    }

static void rows(const char *where, const double *x, const double *points) {
    const int n = N, zero = 0, one = 1, two = 2;
    double y[N], b[N], c[N], d[N], seconds_at[N], t[N + 6], a[N + 2], work[5 * (N + 2)];
    int count, k, hint = 1, skip = 1, ierr;
    for (int i = 0; i < N; i++) y[i] = sin(12 * x[i]);
    shinai_fmm_spline(&n, x, y, b, c, d);
    for (int i = 0; i < N; i++) seconds_at[i] = 2 * c[i];
    shinai_slatec_dbint4(x, y, &n, &two, &two, seconds_at, seconds_at + N - 1, &one, t, a, &count, &k, work);

    ROW("splint (Recipes)", shinai_recipes_splint(x, y, seconds_at, &n, u, r));
    ROW("seval", *r = shinai_fmm_seval(&n, u, x, y, b, c, d));
    ROW("pchfe", shinai_slatec_dpchfe(&n, x, y, b, &one, &skip, &one, u, r, &ierr));
    ROW("bvalu", *r = shinai_slatec_dbvalu(t, a, &count, &k, &zero, u, &hint, work));
}

int main(void) {
    double *x = jittered_sites(N), *points = doubles(CALLS);
    for (int i = 0; i < CALLS; i++) points[i] = 0.5 + 0.45 * cos(0.003 * i);
    rows("along a path", x, points);
    for (int i = 0; i < CALLS; i++) points[i] = x[0] + (x[N - 1] - x[0]) * uniform();
    rows("at random points", x, points);
    return 0;
}
