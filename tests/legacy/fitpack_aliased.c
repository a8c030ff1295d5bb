/* With -lshinai_fitpack_r8, an output that is also an input gets what a separate array gets. */
#define SHINAI_FITPACK_R8
#include "expect.h"
#include "shinai_fitpack.h"

enum { M = 14, K = 3, NEST = M + 2 * K, LWRK = M * (K + 1) + NEST * (8 + 5 * K), LONG = 1500 };

static const int m = M, k = K, nest = NEST, lwrk = LWRK, zero = 0, one = 1;
static double *x, *y, *w, *t, *c;
static int n, ier;

/* Leaves t and c with exactly n and n - k - 1 values. */
static void fit(int is_periodic) {
    double fp, *wrk = unset(LWRK), *knots[2] = {unset(NEST), block(NEST, x, M)};
    double *coefficients[2] = {unset(NEST), block(NEST, y, M)};
    int iwrk[NEST];
    for (int i = 0; i < 2; i++) {
        const double *sites = i ? knots[i] : x, *values = i ? coefficients[i] : y;
        if (is_periodic) {
            percur_(&zero, &m, sites, values, w, &k, REAL(1e-4), &nest, &n, knots[i],
                    coefficients[i], &fp, wrk, &lwrk, iwrk, &ier);
        } else {
            curfit_(&zero, &m, sites, values, w, sites, sites + M - 1, &k, REAL(1e-4), &nest, &n,
                    knots[i], coefficients[i], &fp, wrk, &lwrk, iwrk, &ier);
        }
        EXPECT(ier == 0);
    }
    EXPECT_SAME(knots[0], knots[1], n);
    EXPECT_SAME(coefficients[0], coefficients[1], n - K - 1);
    t = block(n, knots[0], n), c = block(n - K - 1, coefficients[0], n - K - 1);
}

static double *even_points(int count) {
    double *points = unset(count);
    for (int i = 0; i < count; i++) points[i] = -0.5 + (M + 0.5) * (i + 0.5) / count;
    return points;
}

static void evaluation(int count) {
    double *at = even_points(count), *apart = unset(count), *both = block(count, at, count);
    splev_(t, &n, c, &k, at, apart, &count, &ier);
    splev_(t, &n, c, &k, both, both, &count, &ier);
    EXPECT(ier == 0);
    EXPECT_SAME(both, apart, count);

    double *wrk = unset(n), *spent = block(n, c, n - K - 1);
    both = block(count, at, count);
    splder_(t, &n, c, &k, INT(2), at, apart, &count, wrk, &ier);
    splder_(t, &n, spent, &k, INT(2), both, both, &count, spent, &ier);
    EXPECT(ier == 0);
    EXPECT_SAME(both, apart, count);
    EXPECT_SAME(spent, wrk, n - K - 3);

    both = block(count, at, count);
    curev_(&one, t, &n, c, &n, &k, at, &count, apart, &count, &ier);
    curev_(&one, t, &n, c, &n, &k, both, &count, both, &count, &ier);
    EXPECT(ier == 0);
    EXPECT_SAME(both, apart, count);
}

static void insertion(int iopt, double at) {
    int room = n + 1, nn, same = n;
    double *tt = unset(n + 1), *cc = unset(n - K);
    double *knots = block(n + 1, t, n), *coefficients = block(n - K, c, n - K - 1);
    insert_(&iopt, t, &n, c, &k, &at, tt, &nn, cc, &room, &ier);
    insert_(&iopt, knots, &same, coefficients, &k, &at, knots, &same, coefficients, &room, &ier);
    EXPECT(ier == 0 && same == nn);
    EXPECT_SAME(knots, tt, nn);
    EXPECT_SAME(coefficients, cc, n - K);
}

/* One knot vector serves both directions, and the result replaces the coefficients. */
static void surface(int count) {
    int side = n - K - 1, size = side * side, lwork = 2 * count * (K + 1), kwork = 2 * count;
    double *grid = random_values(size), *at = even_points(count), *wrk = unset(lwork);
    double *apart = unset(count * count), *both = block(size + count * count, grid, size);
    int *iwrk = (int *)unset(count);
    bispev_(t, &n, t, &n, grid, &k, &k, at, &count, at, &count, apart, wrk, &lwork, iwrk, &kwork, &ier);
    bispev_(t, &n, t, &n, both, &k, &k, at, &count, at, &count, both, wrk, &lwork, iwrk, &kwork, &ier);
    EXPECT(ier == 0);
    EXPECT_SAME(both, apart, count * count);

    both = block(size, grid, size), apart = unset(n);
    profil_(&one, t, &n, t, &n, grid, &k, &k, x + 3, &n, apart, &ier);
    profil_(&one, t, &n, t, &n, both, &k, &k, x + 3, &n, both, &ier);
    EXPECT(ier == 0);
    EXPECT_SAME(both, apart, side);
}

int main(void) {
    x = uneven_sites(M), y = random_values(M), w = unset(M);
    for (int i = 0; i < M; i++) w[i] = 1;
    for (int is_periodic = 0; is_periodic < 2; is_periodic++) {
        fit(is_periodic);
        evaluation(1), evaluation(10), evaluation(LONG);
        for (int i = 0; i < M; i += 4) insertion(is_periodic, x[i] + 0.1);
        surface(3), surface(40);
    }
    return 0;
}
