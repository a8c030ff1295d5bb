/* The routines that take long arrays another way, at every length about the change: -lshinai_cline_r8. */
#include "expect.h"
#include "shinai_cline.h"
#include "shinai_fitpack.h"

static int ierr;

static void an_integral_is_the_sum_over_its_spans(int n) {
    double *x = uneven_sites(n), *y = random_values(n), *yp = random_values(n), sum = 0;
    for (int i = 1; i < n; i++) {
        double h = x[i] - x[i - 1];
        sum += h * (y[i - 1] + y[i]) / 2 - h * h * h * (yp[i - 1] + yp[i]) / 24;
        EXPECT_NEAR(shinai_cline_curvi(x, x + i, &n, x, y, yp, REAL(0)), sum, 1e-13);
    }
}

/* Each plane of zp holds what curv1 gives on the lines of z, or of yy for the last. */
static void a_surface_is_made_of_curves(int m, int n) {
    double *x = uneven_sites(m), *y = uneven_sites(n), *z = random_values(m * n), *zp = unset(3 * m * n);
    double line[16], seconds[16], sigma = (m + n) % 3 * 2;
    shinai_cline_surf1(&m, &n, x, y, z, &m, z, z, z, z, z, z, z, z, INT(255), zp, line, &sigma, &ierr);
    EXPECT(ierr == 0);
    for (int i = 0; i < m; i++) {
        for (int j = 0; j < n; j++) line[j] = z[j * m + i];
        shinai_cline_curv1(&n, y, line, z, z, INT(3), seconds, seconds, &sigma, &ierr);
        for (int j = 0; j < n; j++) EXPECT_NEAR(zp[j * m + i], seconds[j], 1e-12);
    }
    for (int j = 0; j < 2 * n; j++) {
        shinai_cline_curv1(&m, x, j < n ? z + j * m : zp + (j - n) * m, z, z, INT(3), seconds, line, &sigma, &ierr);
        for (int i = 0; i < m; i++) EXPECT_NEAR(zp[(n + j) * m + i], seconds[i], 1e-10);
    }
}

static void a_knot_inserted_in_place_changes_no_value(int n) {
    int k = 2 + n % 2, m = n - 2 * k, count = n;
    double *t = uneven_sites(n + 1), *c = random_values(n + 1), *x = unset(m), *before = unset(m), *after = unset(m);
    for (int i = 0; i < m; i++) x[i] = t[k + i];
    shinai_fitpack_splev(t, &n, c, &k, x, before, &m, &ierr);
    shinai_fitpack_insert(INT(0), t, &count, c, &k, REAL(x[m / 2] + 0.1), t, &count, c, INT(n + 1), &ierr);
    EXPECT(ierr == 0 && count == n + 1);
    shinai_fitpack_splev(t, &count, c, &k, x, after, &m, &ierr);
    for (int i = 0; i < m; i++) EXPECT_NEAR(after[i], before[i], 1e-14);
    c[n - k - 1] = NAN;
    shinai_fitpack_insert(INT(0), t, &count, c, &k, x, t, &count, c, INT(n + 2), &ierr);
    EXPECT(ierr == 10 && count == n + 1);
}

int main(void) {
    an_integral_is_the_sum_over_its_spans(30);
    for (int m = 2; m < 12; m++)
        for (int n = 2; n < 12; n++) a_surface_is_made_of_curves(m, n);
    for (int n = 44; n < 54; n++) a_knot_inserted_in_place_changes_no_value(n);
    return 0;
}
