/* Aliased arguments, extreme tensions and refusals, with -lshinai_cline_r8. */
#define SHINAI_CLINE_R8
#include "expect.h"
#include "shinai_cline.h"

enum { N = 21 };

static const int n = N, estimated = 3;
static const double period = N + 1, zero = 0;
static double *x, *y, *temp;
static int ierr;

static void aliased_functions(const double *sigma) {
    double *yp = unset(N), *both = block(N, y, N), *short_temp = unset(N);
    curv1_(&n, x, y, &zero, &zero, &estimated, yp, short_temp, sigma, &ierr);
    curv1dp_(&n, x, both, short_temp, short_temp, &estimated, both, both, sigma, &ierr);
    EXPECT(ierr == 0);
    EXPECT_SAME(both, yp, N);
    both = block(N, x, N);
    curvp1_(&n, x, y, &period, yp, temp, sigma, &ierr);
    curvp1_(&n, both, y, &period, both, temp, sigma, &ierr);
    EXPECT(ierr == 0);
    EXPECT_SAME(both, yp, N);
}

static void aliased_curves(int is_closed, const double *sigma) {
    double *xp = unset(N), *yp = unset(N), *s = unset(N), *u = block(N, x, N), *v = block(N, y, N);
    if (is_closed) {
        kurvp1_(&n, x, y, xp, yp, temp, s, sigma, &ierr);
        kurvp1_(&n, u, v, v, u, temp, s, sigma, &ierr);
    } else {
        kurv1_(&n, x, y, &zero, &zero, &estimated, xp, yp, unset(N), s, sigma, &ierr);
        kurv1_(&n, u, v, &zero, &zero, &estimated, v, u, s, s, sigma, &ierr);
    }
    EXPECT(ierr == 0);
    EXPECT_SAME(v, xp, N);
    EXPECT_SAME(u, yp, N);
    double apart[2], both[6] = {0.4};
    (is_closed ? kurvp2_ : kurv2_)(both, apart, apart + 1, &n, x, y, xp, yp, s, sigma);
    (is_closed ? kurvpd_ : kurvd_)(both, both, both + 1, both + 2, both + 3, both + 4, both + 5, &n, x, y,
                                   xp, yp, s, sigma);
    EXPECT_SAME(both, apart, 2);
}

/* The limits are the cubic spline and the polygon. */
static void extreme_tensions(void) {
    double *cubic = unset(N), *yp = unset(N), middle = (x[4] + x[5]) / 2;
    curv1_(&n, x, y, &zero, &zero, &estimated, cubic, temp, &zero, &ierr);
    for (double sigma = 1e-300; sigma < 1e-7; sigma *= 1e29) {
        curv1_(&n, x, y, &zero, &zero, &estimated, yp, temp, &sigma, &ierr);
        EXPECT_NEAR(curv2_(&middle, &n, x, y, yp, &sigma), curv2_(&middle, &n, x, y, cubic, &zero), 1e-14);
    }
    for (double sigma = 1e3; sigma < 1e15; sigma *= 100) {
        curv1_(&n, x, y, &zero, &zero, &estimated, yp, temp, &sigma, &ierr);
        EXPECT(ierr == 0);
        EXPECT_NEAR(curv2_(&middle, &n, x, y, yp, &sigma), (y[4] + y[5]) / 2, 10 / sigma);
        EXPECT_NEAR(curvi_(x + 4, x + 5, &n, x, y, yp, &sigma), (x[5] - x[4]) * (y[4] + y[5]) / 2, 10 / sigma);
    }
}

static void many_periods(void) {
    double *yp = unset(N), *sigma = REAL(2);
    curvp1_(&n, x, y, &period, yp, temp, sigma, &ierr);
    double whole = curvpi_(REAL(3), REAL(3 + period), &n, x, y, &period, yp, sigma);
    double part = curvpi_(REAL(3), REAL(8), &n, x, y, &period, yp, sigma);
    double far = curvpi_(REAL(8 + 1e12 * period), REAL(3), &n, x, y, &period, yp, sigma);
    EXPECT_NEAR(far, -(1e12 * whole + part), 0.01);
    EXPECT_NEAR(curvp2_(REAL(x[2] - 7 * period), &n, x, y, &period, yp, sigma), y[2], 1e-12);
}

static void refusals(void) {
    double *yp = unset(N), *bad = block(N, y, N), point[2];
    bad[5] = NAN;
    curv1_(&n, x, bad, &zero, &zero, &estimated, yp, temp, &zero, &ierr);
    EXPECT(ierr == 2);
    EXPECT_MESSAGE("y(6) = NaN is not finite");
    curv1_(INT(1), x, y, &zero, &zero, &estimated, yp, temp, &zero, &ierr);
    EXPECT(ierr == 1);
    curvp1_(&n, x, y, REAL(x[N - 1] - x[0]), yp, temp, &zero, &ierr);
    EXPECT(ierr == 2);
    curvp1_(INT(3), (double[]){0, 2, 1}, y, &period, yp, temp, &zero, &ierr);
    EXPECT(ierr == 3);
    kurvp1_(INT(3), (double[]){0, 1, 0}, (double[]){0, 1, 0}, yp, yp, temp, yp, &zero, &ierr);
    EXPECT(ierr == 2);
    EXPECT_MESSAGE("point 3 repeats point 1");
    EXPECT(isnan(curv2_(&zero, INT(1), x, y, y, &zero)));
    EXPECT(isnan(curvp2_(&zero, &n, x, y, REAL(-period), y, &zero)));
    kurv2_(&zero, point, point + 1, INT(0), x, y, x, y, x, &zero);
    EXPECT(isnan(point[0]) && isnan(point[1]));
    EXPECT_MESSAGE("n = 0 is less than 2");
}

int main(void) {
    x = uneven_sites(N);
    y = random_values(N);
    temp = unset(2 * N);
    aliased_functions(REAL(1.5));
    aliased_curves(0, REAL(1.5));
    aliased_curves(1, REAL(1.5));
    extreme_tensions();
    many_periods();
    refusals();
    return 0;
}
