/* What tiny calls of PPPACK's drop-in routines cost. originals.py times those that have a peer. */
#include "bench.h"
#include "shinai_pppack.h"

enum { N = 10, QUERIES = 64, BATCH = 50 };

static const int n = N;
static double *x, *y, t[QUERIES], temp[2 * N];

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
    for (int q = 0; q < QUERIES; q++) t[q] = x[0] + (x[N - 1] - x[0]) * (q + uniform()) / QUERIES;
    pppack_rows();
    return 0;
}
