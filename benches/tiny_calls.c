/* Tiny calls: Cline's drop-in routines against ngmath's own, and what PPPACK's cost. */
#include <dlfcn.h>
#include <string.h>

#include "bench.h"

#define SHINAI_CLINE_R8 /* declares the dp names, which libngmath.a defines here */
#include "shinai_cline.h"
#include "shinai_pppack.h"

enum { N = 10, QUERIES = 64, BATCH = 50 };

static const int n = N, estimated = 3;
static const double period = 1.1, unused = 0;
static double *x, *y, *u, t[QUERIES], sigma;
static double yp[N], periodic_yp[N], open[3][N], closed[3][N], temp[2 * N], results[QUERIES][6];
static int ierr;

/* Ours are called as an old program would call them: through the drop-in library's forwarders. */
static void *drop_in(const char *name) {
    void *library = dlopen("libshinai_cline_r8.so", RTLD_NOW);
    require(library != NULL, "libshinai_cline_r8.so");
    return dlsym(library, name);
}

/* The call may use the query t[q] and write to r; `outputs` are then compared.
   The two sides take turns, so that a change in the machine's load meets both. */
#define ROW(name, outputs, count, call)                                                       \
    do {                                                                                      \
        union { void *address; __typeof__(name##dp_) *routine; } ours = {drop_in(#name "_")}; \
        double turns[TURNS][2], theirs[count];                                                \
        for (int turn = 0; turn < 2 * TURNS; turn++) {                                        \
            __typeof__(name##dp_) *routine = turn % 2 ? ours.routine : name##dp_;             \
            double began = seconds();                                                         \
            for (int run = 0; run < BATCH; run++) {                                           \
                for (int q = 0; q < QUERIES; q++) {                                           \
                    double *r = results[q];                                                   \
                    (void)r;                                                                  \
                    call;                                                                     \
                }                                                                             \
            }                                                                                 \
            turns[turn / 2][turn % 2] = (seconds() - began) / BATCH;                          \
            if (turn == 0) memcpy(theirs, outputs, sizeof theirs);                            \
        }                                                                                     \
        double size = largest_difference(count, theirs, (double[count]){0});                  \
        require(largest_difference(count, theirs, outputs) <= 1e-9 * size, #name);            \
        const double *times = median_turn(turns);                                             \
        char label[64];                                                                       \
        snprintf(label, sizeof label, "drop-in %s, 10 points, sigma = %g", #name, sigma);     \
        print_ratio(label, "ngmath", QUERIES, times[0], times[1], 1);                         \
    } while (0)

#define QUERY_ROW(name, call) ROW(name, *results, 6 * QUERIES, call)
#define CURVE(c) &n, u, y, c[0], c[1], c[2], &sigma

static void cline_rows(void) {
    const double start = x[0];
    ROW(curv1, yp, N, routine(&n, x, y, &unused, &unused, &estimated, yp, temp, &sigma, &ierr));
    QUERY_ROW(curv2, *r = routine(t + q, &n, x, y, yp, &sigma));
    QUERY_ROW(curvd, *r = routine(t + q, &n, x, y, yp, &sigma));
    QUERY_ROW(curvi, *r = routine(&start, t + q, &n, x, y, yp, &sigma));
    ROW(curvp1, periodic_yp, N, routine(&n, x, y, &period, periodic_yp, temp, &sigma, &ierr));
    QUERY_ROW(curvp2, *r = routine(t + q, &n, x, y, &period, periodic_yp, &sigma));
    QUERY_ROW(curvpi, *r = routine(&start, t + q, &n, x, y, &period, periodic_yp, &sigma));
    ROW(kurv1, *open, 3 * N,
        routine(&n, u, y, &unused, &unused, &estimated, open[0], open[1], temp, open[2], &sigma, &ierr));
    QUERY_ROW(kurv2, routine(t + q, r, r + 1, CURVE(open)));
    QUERY_ROW(kurvd, routine(t + q, r, r + 1, r + 2, r + 3, r + 4, r + 5, CURVE(open)));
    ROW(kurvp1, *closed, 3 * N, routine(&n, u, y, closed[0], closed[1], temp, closed[2], &sigma, &ierr));
    QUERY_ROW(kurvp2, routine(t + q, r, r + 1, CURVE(closed)));
    QUERY_ROW(kurvpd, routine(t + q, r, r + 1, r + 2, r + 3, r + 4, r + 5, CURVE(closed)));
}

#define PPPACK_ROW(name, call)                                                \
    do {                                                                      \
        double best;                                                          \
        TIME_BATCH(best, BATCH, for (int q = 0; q < QUERIES; q++) call); \
        print_time("drop-in " name ", 10 points", QUERIES, best);             \
    } while (0)

static void pppack_rows(void) {
    const int k = 4, pieces = N - 1, zero = 0, one = 1, five = 5;
    const double s = N;
    double c[4 * N] = {0}, knots[N + 4], band[7 * N], bcoef[N], dy[N], a[4 * N];
    int left, flag;
    for (int i = 0; i < N; i++) c[4 * i] = y[i], dy[i] = 0.1;
    shinai_pppack_splopt(x, &n, &k, temp, knots, &flag);
    PPPACK_ROW("interv", shinai_pppack_interv(x, &n, t + q, &left, &flag));
    PPPACK_ROW("cubspl", shinai_pppack_cubspl(x, c, &n, &zero, &zero));
    PPPACK_ROW("ppvalu", shinai_pppack_ppvalu(x, c, &pieces, &k, t + q, &zero));
    PPPACK_ROW("splint", shinai_pppack_splint(x, y, knots, &n, &k, band, bcoef, &flag));
    require(flag == 1, "splint");
    PPPACK_ROW("bvalue", shinai_pppack_bvalue(knots, bcoef, &n, &k, t + q, &zero));
    PPPACK_ROW("bsplvb", shinai_pppack_bsplvb(knots, &k, &one, t + q, &five, a));
    PPPACK_ROW("smooth", shinai_pppack_smooth(x, y, dy, &n, &s, band, a));
}

int main(void) {
    x = jittered_sites(N);
    y = noisy_values(PEAK, N, x, NULL);
    u = doubles(N);
    for (int i = 0; i < N; i++) u[i] = cos(12 * x[i]);
    for (int q = 0; q < QUERIES; q++) t[q] = x[0] + (x[N - 1] - x[0]) * (q + uniform()) / QUERIES;
    const double tensions[] = {0, 1, 10};
    for (int i = 0; i < 3; i++) {
        sigma = tensions[i];
        cline_rows();
    }
    pppack_rows();
    return 0;
}
