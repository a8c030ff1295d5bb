/* With -lshinai_fitpack_scipy, inputs on which the originals fail. */
#define SHINAI_FITPACK_SCIPY
#include "expect.h"
#include "shinai_fitpack.h"

enum { M = 30, K = 3, NEST = M + 2 * K, LWRK = M * (K + 1) + NEST * (8 + 5 * K) };

static const int m = M, k = K, nest = NEST, lwrk = LWRK, zero = 0;
static double *x, *y, *w;
static int ier;

static struct { double t[NEST], c[NEST], fp, wrk[LWRK]; int n, iwrk[NEST + 1]; } out;

static int fit(int iopt, double s) {
    curfit_(&iopt, &m, x, y, w, x, x + M - 1, &k, &s, &nest, &out.n, out.t, out.c, &out.fp, out.wrk,
            &lwrk, out.iwrk, &ier);
    return ier;
}

static double true_sum(void) {
    double f[M], sum = 0;
    splev_(out.t, &out.n, out.c, &k, x, f, &m, &zero, &ier);
    for (int i = 0; i < M; i++) sum += pow(w[i] * (f[i] - y[i]), 2);
    return sum;
}

static void refused(double *place, double value, const char *message) {
    static char before[sizeof out];
    double kept = *place;
    memcpy(before, &out, sizeof out);
    *place = value;
    EXPECT(fit(0, 1) == 10);
    EXPECT_MESSAGE(message);
    EXPECT(memcmp(before, &out, sizeof out) == 0);
    *place = kept;
}

static void fits(void) {
    EXPECT(fit(0, 1) == 0);
    refused(y + 7, NAN, "y(8) = NaN is not finite");
    refused(x + 7, NAN, "x(8)");
    refused(w + 7, -1, "w(8)");
    refused(x + M - 1, INFINITY, "finite range");

    /* Work arrays that hold no search start one afresh. */
    int n = out.n;
    for (int i = 0; i < NEST; i++) out.iwrk[i] = i % 2 ? -7 : 1000000;
    EXPECT(fit(1, 1) == 0 && out.n == n);

    /* The squares of these values, and of these weights, are beyond a double. */
    for (int i = 0; i < M; i++) y[i] *= 1e200, w[i] = 1e-200;
    EXPECT(fit(0, 1) == 0 && out.n == n);
    EXPECT_NEAR(true_sum(), 1, 1e-3);

    /* Three ties leave a sum of 6, whatever the spline. */
    for (int i = 0; i < M; i++) y[i] *= 1e-200, w[i] = 1;
    for (int i = 5; i < M; i += 10) x[i] = x[i - 1], y[i] = y[i - 1] + 2;
    EXPECT(fit(0, 6.5) == 0);
    EXPECT_NEAR(true_sum(), 6.5, 6.5e-3);
    EXPECT(fit(0, 1) == 1);
    EXPECT_NEAR(out.fp, 6, 1e-9);
    EXPECT_NEAR(true_sum(), 6, 1e-9);
    EXPECT(fit(0, 0) == 10);

    /* With no room for a knot, the constant is all there is. */
    x = uneven_sites(M);
    double *t = unset(2 * K + 2), *c = unset(2 * K + 2);
    percur_(&zero, &m, x, y, w, &k, REAL(1), INT(2 * K + 2), &n, t, c, &out.fp, out.wrk, &lwrk,
            (int *)unset(K + 1), &ier);
    EXPECT(ier == 1 && n == 2 * K + 2 && c[0] == c[K]);
}

static void uses(void) {
    /* (x - 1) (x - 2)^2, with a zero on its knot and a double one. */
    double t[] = {0, 0, 0, 0, 1, 3, 3, 3, 3}, c[] = {-4, -4 / 3., 5 / 3., -4 / 3., 2}, wrk[9];
    double zeros[2], at[] = {0.5, 2}, values[] = {7, 7};
    int n = 9, count;
    sproot_(t, &n, c, zeros, INT(2), &count, &ier);
    EXPECT(ier == 0 && count == 2);
    EXPECT_NEAR(zeros[0], 1, 1e-12);
    EXPECT_NEAR(zeros[1], 2, 1e-7);
    sproot_(t, &n, c, zeros, INT(1), &count, &ier);
    EXPECT(ier == 1 && count == 1);

    EXPECT(splint_(t, &n, c, &k, REAL(4), REAL(5), wrk) == 0);
    EXPECT(isnan(splint_(t, &n, c, &k, REAL(NAN), REAL(5), wrk)));
    c[4] = NAN;
    splev_(t, &n, c, &k, at, values, INT(2), &zero, &ier);
    EXPECT(ier == 10 && fabs(values[0] + 1.125) < 1e-14 && isnan(values[1]));
    splev_(t, &n, c, &k, at, values, INT(1), &zero, &ier);
    EXPECT(ier == 0);
    EXPECT_NEAR(values[0], -1.125, 1e-14);

    double *knots = unset(52), *ones = unset(26);
    for (int i = 0; i < 26; i++) knots[i] = 0, knots[26 + i] = 3, ones[i] = 1;
    splev_(knots, INT(52), ones, INT(25), at, values, INT(2), &zero, &ier);
    EXPECT(ier == 0 && values[0] == 1 && values[1] == 1);
}

int main(void) {
    x = uneven_sites(M), y = random_values(M), w = unset(M);
    for (int i = 0; i < M; i++) w[i] = 1;
    fits();
    uses();
    return 0;
}
