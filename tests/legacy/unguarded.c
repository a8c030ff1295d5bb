/* The routines that skip their guard on moderate numbers, in a host that traps: -lshinai_cline_r8.
   The sizes drawn lie on both sides of the limits 2^-100 and 2^100. */
#include "expect.h"
#include "host_mode.h"
#include "shinai_cline.h"
#include "shinai_fitpack.h"
#include "shinai_pppack.h"

enum { N = 12, ARRAYS = 5, SCALARS = 4, ROUNDS = 20000, TRAPS = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW };

static int below(int count) { return (int)(uniform() * count); }

static double size(void) {
    const int powers[] = {0, 0, 0, 0, 0, 0, 0, 8, -8, 50, -50, 97, -97, 99, -100, 101, 126,
                          -39, -99, 400, -400, 1019, -1022, -1070};
    return ldexp(1, powers[below(sizeof powers / sizeof *powers)]);
}

static double spoiled(double value) {
    const double others[] = {0, -0.0, NAN, INFINITY, -INFINITY, size(), -size()};
    return below(40) == 0 ? others[below(sizeof others / sizeof *others)] : value;
}

/* The first array has sites; the scalars are two places, a period and sigma. */
static void draw(double arrays[ARRAYS][N], double scalars[SCALARS]) {
    double unit = size(), origin = below(2) ? 0 : unit * (N / 2 - below(2 * N));
    for (int a = 0; a < ARRAYS; a++) {
        double scale = size();
        for (int i = 0; i < N; i++)
            arrays[a][i] = spoiled(a == 0 ? origin + unit * (i + 0.6 * uniform()) : scale * (2 * uniform() - 1));
    }
    for (int i = 0; i < 2; i++) {
        double inside = below(4) ? origin + unit * N * uniform() : arrays[0][below(N)];
        scalars[i] = spoiled(below(4) ? inside : below(2) ? uniform() : size());
    }
    scalars[2] = spoiled(unit * (N + 1));
    scalars[3] = spoiled(below(2) ? 0 : size() * uniform());
}

/* Every result goes to `r`, in the precision whose names have this suffix. */
#define CALL_ALL(suffix, a, s, r)                                                                      \
    do {                                                                                               \
        int n = N, k = 1 + round % 11, count, flag;                                                    \
        r[0] = shinai_cline_curv2##suffix(s, &n, a[0], a[1], a[2], s + 3);                             \
        r[1] = shinai_cline_curvd##suffix(s, &n, a[0], a[1], a[2], s + 3);                             \
        r[2] = shinai_cline_curvi##suffix(s, s + 1, &n, a[0], a[1], a[2], s + 3);                      \
        r[3] = shinai_cline_curvp2##suffix(s, &n, a[0], a[1], s + 2, a[2], s + 3);                     \
        r[4] = shinai_cline_curvpi##suffix(s, s + 1, &n, a[0], a[1], s + 2, a[2], s + 3);              \
        shinai_cline_kurv2##suffix(s, r + 5, r + 6, &n, a[1], a[2], a[3], a[4], a[0], s + 3);          \
        shinai_cline_kurvp2##suffix(s, r + 7, r + 8, &n, a[1], a[2], a[3], a[4], a[0], s + 3);         \
        shinai_cline_kurvd##suffix(s, r + 9, r + 10, r + 11, r + 12, r + 13, r + 14, &n, a[1], a[2],   \
                                   a[3], a[4], a[0], s + 3);                                           \
        shinai_cline_kurvpd##suffix(s, r + 15, r + 16, r + 17, r + 18, r + 19, r + 20, &n, a[1], a[2], \
                                    a[3], a[4], a[0], s + 3);                                          \
        shinai_cline_curvs2##suffix(s, &n, a[0], a[1], a[2], a[3], a[4], s + 3, r + 21, r + 22);       \
        r[21] = shinai_cline_surf2##suffix(s, s + 1, INT(3), INT(3), a[0], a[0] + k % 9, a[1], INT(4), \
                                           &a[0][0] + 2 * N, s + 3);                                   \
        r[21] = shinai_pppack_ppvalu##suffix(a[0], a[1], INT(4), &k, s, INT(0));                       \
        r[21] = shinai_pppack_bvalue##suffix(a[0], a[1], INT(N - 4), INT(4), s, INT(0));               \
        shinai_pppack_bsplvb##suffix(a[0], INT(4), INT(1), s, INT(3 + k % 7), r + 22);                 \
        shinai_pppack_bsplvd##suffix(a[0], INT(4), s, INT(3 + k % 7), r + 22, r + 22, INT(4));         \
        shinai_pppack_interv##suffix(a[0], &n, s, &count, &flag);                                      \
        shinai_fitpack_insert##suffix(INT(round % 2), a[0], &n, a[1], INT(k % 5), s, r + 22, &count,   \
                                      r + 23 + N, INT(N + 1), &flag);                                  \
    } while (0)

int main(void) {
    int finite = 0;
    for (int round = 0; round < ROUNDS; round++) {
        double arrays[ARRAYS][N], scalars[SCALARS], results[24 + 2 * N];
        float single_arrays[ARRAYS][N], single_scalars[SCALARS], single_results[24 + 2 * N];
        draw(arrays, scalars);
        for (int i = 0; i < ARRAYS * N; i++) single_arrays[i / N][i % N] = (float)arrays[i / N][i % N];
        for (int i = 0; i < SCALARS; i++) single_scalars[i] = (float)scalars[i];
        feclearexcept(FE_ALL_EXCEPT);
        flush_subnormals(round % 3 == 0);
        feenableexcept(TRAPS);
        CALL_ALL(, arrays, scalars, results);
        CALL_ALL(_r4, single_arrays, single_scalars, single_results);
        fedisableexcept(TRAPS);
        flush_subnormals(0);
        finite += isfinite(results[0]) && isfinite(results[4]) && isfinite(results[20]);
    }
    EXPECT(finite > ROUNDS / 4);
    return 0;
}
