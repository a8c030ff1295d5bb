/* Smoothing under tension where the original hangs or loses its digits: -lshinai_cline_r8. */
#define SHINAI_CLINE_R8
#include "expect.h"
#include "shinai_cline.h"

static int ierr;

/* With eps = 0 the sum must be s itself. */
static void many_sites(void) {
    enum { N = 30000 };
    double *x = uneven_sites(N), *y = random_values(N), *ys = unset(N), *ysp = unset(N), *temp = unset(11 * N);
    const double rate = 6 * M_PI / N, d = 0.1 / sqrt(3), s = 1.02 * N;
    for (int i = 0; i < N; i++) y[i] = sin(rate * x[i]) + 0.1 * y[i];
    for (int is_periodic = 0; is_periodic < 2; is_periodic++) {
        double sum = 0;
        if (is_periodic) curvps_(INT(N), x, y, REAL(N), &d, INT(1), &s, REAL(0), ys, ysp, REAL(1), temp, &ierr);
        else curvs_(INT(N), x, y, &d, INT(1), &s, REAL(0), ys, ysp, REAL(1), temp, &ierr);
        EXPECT(ierr == 0);
        for (int i = 0; i < N; i++) {
            sum += pow((y[i] - ys[i]) / d, 2);
            EXPECT_NEAR(ys[i], sin(rate * x[i]), 0.1);
        }
        EXPECT_NEAR(sum, s, 1e-8 * s);
    }
}

/* The curve tends to a limit as two sites meet, and depends on neither unit. */
static void nearly_tied_sites_and_units(void) {
    const double gaps[] = {1e-9, 1e-14, 1e-9, 1e-9}, units[] = {1, 1, 1e-60, 1e60};
    double wanted[14], got[14], temp[63];
    for (int c = 0; c < 4; c++) {
        double x[] = {0, 1, 2, 3, 3 + gaps[c], 4, 5}, y[] = {0, 1, 0, 1, 3, 0, 1}, *r = c ? got : wanted;
        for (int i = 0; i < 7; i++) x[i] *= units[c], y[i] /= units[c];
        curvs_(INT(7), x, y, REAL(1 / units[c]), INT(1), REAL(2.5), REAL(0), r, r + 7, REAL(2), temp, &ierr);
        EXPECT(ierr == 0);
        for (int i = 0; i < 14; i++) EXPECT_NEAR(r[i] * pow(units[c], i < 7 ? 1 : 3), wanted[i], 1e-7);
    }
}

static double residual_sum(int n, const double *y, const double *ys, const double *d) {
    double sum = 0;
    for (int i = 0; i < n; i++) sum += pow((y[i] - ys[i]) / d[i], 2);
    return sum;
}

/* Wherever two points are pinned or nearly tied, the sum is s, and the third derivative
   jumps at each other site by one multiple of its weighted residual: that defines the cubic. */
static void pinned_and_tied_points(void) {
    enum { N = 7 };
    const double y[N] = {0.3, 1.1, -0.2, 0.9, 2.3, -0.4, 0.7}, s = 0.5;
    for (int c = 0; c < 4 * N * (N - 1); c++) {
        const int is_periodic = c % 2, is_tied = c / 2 % 2, first = c / 4 % N, second = c / 4 / N;
        double x[N], d[N], ys[N], ysp[N], temp[11 * N], ratio = 0;
        for (int i = 0; i < N; i++) x[i] = i + 0.1 * (i % 3), d[i] = 0.3;
        d[first] = is_tied ? 0.2 : 1e-10;
        if (is_tied) x[second + 1] = x[second] + 1e-9;
        else d[second] = 1e-8;
        if (is_periodic) curvps_(INT(N), x, y, REAL(N), d, INT(0), &s, REAL(0), ys, ysp, REAL(0), temp, &ierr);
        else curvs_(INT(N), x, y, d, INT(0), &s, REAL(0), ys, ysp, REAL(0), temp, &ierr);
        EXPECT(ierr == 0);
        EXPECT_NEAR(residual_sum(N, y, ys, d), s, 1e-9);
        for (int i = 1; i < N - 1 && !is_tied; i++) {
            if (i == first || i == second) continue;
            double jump = (ysp[i + 1] - ysp[i]) / (x[i + 1] - x[i]) - (ysp[i] - ysp[i - 1]) / (x[i] - x[i - 1]);
            if (ratio == 0) ratio = jump / (y[i] - ys[i]);
            EXPECT(ratio > 0);
            EXPECT_NEAR(jump, ratio * (y[i] - ys[i]), 1e-9 * ratio);
        }
    }
}

/* The second derivatives are those that make the slope continuous. */
static void few_periodic_points_have_no_corners(void) {
    const double x[] = {0, 1, 2.5}, y[] = {1, -1, 0.5};
    double ys[3], ysp[3], smooth[3], temp[33];
    for (int n = 2; n <= 3; n++) {
        curvps_(&n, x, y, REAL(3), REAL(1), INT(1), REAL(0.5), REAL(0.01), ys, ysp, REAL(1), temp, &ierr);
        EXPECT(ierr == 0 && ysp[0] < 0);
        curvp1_(&n, x, ys, REAL(3), smooth, temp, REAL(1), &ierr);
        for (int i = 0; i < n; i++) EXPECT_NEAR(ysp[i], smooth[i], 1e-12);
    }
}

int main(void) {
    many_sites();
    nearly_tied_sites_and_units();
    pinned_and_tied_points();
    few_periodic_points_have_no_corners();
    return 0;
}
