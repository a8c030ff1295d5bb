/* SciPy 1.13's codes for given knots, from each routine that passes them on: -lshinai_fitpack_scipy111. */
#define SHINAI_FITPACK_SCIPY111
#include "expect.h"
#include "shinai_fitpack.h"

enum { M = 12, NEST = 20, SIZE = 4000 };

static double x[M], z[M * M], ones[M], work[SIZE], c[NEST * NEST], fp;
static int iwork[SIZE];

/* Five interior knots, which the first direction of a grid shares with the curves. */
static void check(const double inner[5], int wanted) {
    double t[NEST] = {0.1, 0.1, 0.1, 0.1}, other[NEST] = {0, 0, 0, 0, 0.4, 0.6, 0.8}, e[NEST] = {0}, sx[M], u[M];
    const double *first = x, *last = x + M - 1, *s = REAL(0);
    const int given[] = {-1, 0, 0}, open[] = {0, 0}, absent[] = {-1, 0, -1, 0}, *m = INT(M), *k = INT(3);
    const int *nest = INT(NEST), *size = INT(SIZE);
    int n = 13, other_n = 11, ier[7], bind[NEST];
    memcpy(t + 4, inner, 5 * sizeof *t);
    for (int i = 9; i < 13; i++) t[i] = *last;
    cocosp_(m, x, z, ones, &n, t, e, INT(9), INT(9), c, &fp, sx, bind, work, size, iwork, size, ier);
    curfit_(given, m, x, z, ones, first, last, k, s, nest, &n, t, c, &fp, work, size, iwork, ier + 1);
    memcpy(u, x, sizeof u);
    parcur_(given, INT(1), INT(1), m, u, m, z, ones, REAL(*first), REAL(*last), k, s, nest, &n, t, nest, c, &fp,
            work, size, iwork, ier + 2);
    regrid_(given, m, x, m, x, z, first, last, first, last, k, k, s, nest, nest, &n, t, &other_n, other, c, &fp,
            work, size, iwork, size, ier + 3);
    parsur_(given, open, INT(1), m, x, m, x, z, s, nest, nest, &n, t, &other_n, other, c, &fp, work, size, iwork,
            size, ier + 4);
    spgrid_(given, absent, m, x, m, x, z, s, s, s, nest, nest, &n, t, &other_n, other, c, &fp, work, size, iwork,
            size, ier + 5);
    pogrid_(given, absent, m, x, m, x, z, s, last, s, nest, nest, &n, t, &other_n, other, c, &fp, work, size,
            iwork, size, ier + 6);
    for (int i = 0; i < 7; i++) EXPECT(ier[i] == wanted);
    curfit_(given, m, x, z, ones, last, first, k, s, nest, &n, t, c, &fp, work, size, iwork, ier);
    EXPECT(ier[0] == 10);
}

int main(void) {
    for (int i = 0; i < M; i++) x[i] = 0.1 * (i + 1), ones[i] = 1;
    for (int i = 0; i < M * M; i++) z[i] = uniform();
    check((double[]){0.35, 0.5, 0.65, 0.8, 0.95}, 0);
    check((double[]){0.35, 0.5, 0.5, 0.8, 0.95}, 30);
    check((double[]){0.51, 0.52, 0.53, 0.54, 0.55}, 50);
    return 0;
}
