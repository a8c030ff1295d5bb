/* With -lshinai_pppack_r8, an output that is also an input gets what a separate array gets. */
#define SHINAI_PPPACK_R8
#include "expect.h"
#include "shinai_pppack.h"

enum { N = 12, K = 4, M = 3, L = N - K + 1, BAND = (2 * K - 1) * N };

static const int n = N, k = K, m = M, l = L;
static double *x, *y, *t;
static int flag;

static void optimal_knots(void) {
    double *work = unset((N - K) * (2 * K + 3) + 5 * K + 3), *both = block(N + K, x, N);
    splopt_(x, &n, &k, work, t = unset(N + K), &flag);
    splopt_(both, &n, &k, work, both, &flag);
    EXPECT(flag == 1);
    EXPECT_SAME(both, t, N + K);

    int count;
    both = block(N + K, t + K - 1, L + 1);
    l2knts_(both, &l, &k, both, &count);
    EXPECT(count == N);
    EXPECT_SAME(both, t, N + K);
}

static void interpolation(void) {
    double *q = unset(BAND), *apart = unset(N), *both = block(N, y, N);
    splint_(x, y, t, &n, &k, q, apart, &flag);
    splint_(x, both, t, &n, &k, q, both, &flag);
    EXPECT(flag == 1);
    EXPECT_SAME(both, apart, N);

    double *grid = random_values(N * M), *work = unset(N);
    spli2d_(x, grid, t, &n, &k, &m, work, q, apart = unset(N * M), &flag);
    spli2d_(x, grid, t, &n, &k, &m, work, q, grid, &flag);
    EXPECT(flag == 1);
    EXPECT_SAME(grid, apart, N * M);
}

static void conversion(void) {
    double *breaks = unset(L + 1), *coef = unset(K * L), *work = unset(K * K);
    double *knots = block(N + K, t, N + K), *both = block(K * L, y, N);
    int pieces;
    bsplpp_(t, y, &n, &k, work, breaks, coef, &pieces);
    bsplpp_(knots, both, &n, &k, work, knots, both, &pieces);
    EXPECT(pieces == L);
    EXPECT_SAME(knots, breaks, L + 1);
    EXPECT_SAME(both, coef, K * L);

    double *moved = unset(L + 1), *g = unset(2 * L);
    newnot_(breaks, coef, &l, &k, moved, &l, g);
    newnot_(breaks, coef, &l, &k, breaks, &l, coef);
    EXPECT_SAME(breaks, moved, L + 1);
    EXPECT_SAME(coef, g, 2 * L);
}

/* Span `left` needs only the knots up to t(left + k - 1). */
static void basis(void) {
    const int left = 6;
    double *knots = block(left + K - 1, t, left + K - 1), *at = REAL(t[left - 1] + 0.1);
    double *apart = unset(K * K), *both = block(K * K, at, 1);
    bsplvd_(knots, &k, at, &left, unset(K * K), apart, &k);
    bsplvd_(knots, &k, both, &left, both, both, &k);
    EXPECT_SAME(both, apart, K * K);
    both = block(K, at, 1);
    bsplvb_(knots, &k, INT(1), both, &left, both);
    EXPECT_SAME(both, apart, K);
}

static void smoothing(void) {
    double *dy = unset(N), *v = unset(7 * N), *a = unset(4 * N), *both = block(4 * N, y, N);
    for (int i = 0; i < N; i++) dy[i] = 0.2;
    EXPECT(smooth_(x, y, dy, &n, REAL(N), v, a) == smooth_(x, both, dy, &n, REAL(N), v, both));
    EXPECT_SAME(both, a, 4 * N);
}

static void taut(void) {
    enum { MOST = 2 * N - 4 };
    double *work = unset(6 * N), *breaks = unset(MOST + 1), *coef = unset(4 * MOST);
    int pieces, order;
    tautsp_(x, y, &n, REAL(5.5), work, breaks, coef, &pieces, &order, &flag);
    double *sites = block(pieces + 1, x, N), *values = block(4 * pieces, y, N);
    int count = N;
    tautsp_(sites, values, &count, REAL(5.5), work, sites, values, &count, &order, &flag);
    EXPECT(flag == 1 && count == pieces && pieces >= N);
    EXPECT_SAME(sites, breaks, pieces + 1);
    EXPECT_SAME(values, coef, 4 * pieces);
}

/* The corners of a band array, and the lower rows of cubspl's, are never set. */
static void unset_entries(void) {
    double *w = unset(3 * N), *c = unset(4 * N), *b = block(N, y, N), *other = block(N, y, N);
    double *half = unset(2 * N);
    for (int i = 0; i < N; i++) {
        w[3 * i + 1] = half[2 * i] = 4;
        if (i > 0) w[3 * i] = w[3 * i - 1] = half[2 * i - 1] = 1;
        c[4 * i] = y[i];
    }
    banfac_(w, INT(3), &n, INT(1), INT(1), &flag);
    banslv_(w, INT(3), &n, INT(1), INT(1), b);
    bchfac_(half, INT(2), &n, unset(N));
    bchslv_(half, INT(2), &n, other);
    for (int i = 1; i + 1 < N; i++) {
        EXPECT_NEAR(b[i - 1] + 4 * b[i] + b[i + 1], y[i], 1e-15);
        EXPECT_NEAR(other[i], b[i], 1e-15);
    }
    cubspl_(x, c, &n, INT(0), INT(0));
    EXPECT_NEAR(ppvalu_(x, c, INT(N - 1), &k, &x[N - 1], INT(0)), y[N - 1], 1e-14);
}

int main(void) {
    x = uneven_sites(N);
    y = random_values(N);
    optimal_knots();
    interpolation();
    conversion();
    basis();
    smoothing();
    taut();
    unset_entries();
    return 0;
}
