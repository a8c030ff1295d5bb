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
    few_periodic_points_have_no_corners();
    return 0;
}
