/* What the recorded calls cannot show of Numerical Recipes', Forsythe's and SLATEC's routines:
   large sizes, other scales, shared arrays, and the deliberate differences. -lshinai_slatec */
#include <limits.h>

#include "expect.h"
#include "shinai_fmm.h"
#include "shinai_recipes.h"
#include "shinai_slatec.h"

enum { N = 600, SPOILED = -8 };

static double cubic(double x) { return 1 + x * (0.02 + x * (-3e-4 + x * 4e-7)); }
static double slope(double x) { return 0.02 + x * (-6e-4 + x * 12e-7); }
static double area(double x) { return x * (1 + x * (0.01 + x * (-1e-4 + x * 1e-7))); }

/* Every family gives back a cubic, on both sides of 0, with or without its guard, from any hint. */
static void cubics_are_reproduced(double unit, double size) {
    double *sites = uneven_sites(N), *x = unset(N), *y = unset(N), *y2 = unset(N), *d = unset(N);
    double *b = unset(N), *c = unset(N), *e = unset(N), *t = unset(N + 6), *a = unset(N + 2);
    double *pp = unset(5 * N), *xi = unset(N), value, first;
    int n, k, pieces, ierr, skip = 0;
    for (int i = 0; i < N; i++) sites[i] -= N / 2, x[i] = unit * sites[i], y[i] = size * cubic(sites[i]);
    const double ends[] = {slope(sites[0]) * size / unit, slope(sites[N - 1]) * size / unit};
    shinai_recipes_spline(x, y, INT(N), ends, ends + 1, y2);
    shinai_fmm_spline(INT(N), x, y, b, c, e);
    shinai_slatec_dpchsp((int[]){0, 4}, unset(2), INT(N), x, y, d, INT(1), NULL, INT(2 * N), &ierr);
    shinai_slatec_dbint4(x, y, INT(N), INT(1), INT(1), ends, ends + 1, INT(2), t, a, &n, &k, NULL);
    shinai_slatec_dbsppp(t, a, &n, &k, INT(5), pp, xi, &pieces, NULL);
    for (int q = 0; q < 2000; q++) {
        const double zeros[] = {0.0, -0.0};
        const double u = q < N ? sites[q] : q < N + 2 ? zeros[q - N] : (N - 2) * (uniform() - 0.5);
        const double at = unit * u, wanted = cubic(u);
        int hint = (int[]){1, q % N, 0, INT_MIN, INT_MAX}[q % 5];
        shinai_recipes_splint(x, y, y2, INT(N), &at, &value);
        EXPECT_NEAR(value / size, wanted, 1e-12);
        EXPECT_NEAR(shinai_fmm_seval(INT(N), &at, x, y, b, c, e) / size, wanted, 1e-12);
        shinai_slatec_dpchfd(INT(N), x, y, d, INT(1), &skip, INT(1), &at, &value, &first, &ierr);
        EXPECT(ierr == 0 && skip == 1);
        EXPECT_NEAR(value / size, wanted, 1e-12);
        EXPECT_NEAR(first / size * unit, slope(u), 1e-12);
        EXPECT_NEAR(shinai_slatec_dbvalu(t, a, &n, &k, INT(0), &at, INT(hint), NULL) / size, wanted, 1e-12);
        EXPECT_NEAR(shinai_slatec_dppval(INT(5), pp, xi, &pieces, &k, INT(0), &at, &hint) / size, wanted, 1e-12);
        if (q % 50 != 0) continue;
        const double integral = area(sites[3]) - area(u);
        value = shinai_slatec_dpchia(INT(N), x, y, d, INT(1), &skip, &at, x + 3, &ierr);
        EXPECT_NEAR(value / size / unit, integral, 1e-10);
        shinai_slatec_dbsqad(t, a, &n, &k, &at, x + 3, &value, NULL);
        EXPECT_NEAR(value / size / unit, integral, 1e-10);
        shinai_slatec_dppqad(INT(5), pp, xi, &pieces, &k, &at, x + 3, &value);
        EXPECT_NEAR(value / size / unit, integral, 1e-10);
    }
}

/* splin2's sweeps, against spline and splint on the rows' values. */
static void a_long_grid_needs_no_work_space(void) {
    double *x1 = uneven_sites(N), *x2 = uneven_sites(4), *z = random_values(4 * N), *z2 = unset(4 * N);
    double *y2 = unset(N), natural = 1e30, got, wanted;
    shinai_recipes_splie2(NULL, x2, z, INT(N), INT(4), z2);
    shinai_recipes_spline(x1, z + 2 * N, INT(N), &natural, &natural, y2);
    for (double u = -2; u < N + 2; u += 0.9) {
        shinai_recipes_splin2(x1, x2, z, z2, INT(N), INT(4), &u, x2 + 2, &got);
        shinai_recipes_splint(x1, z + 2 * N, y2, INT(N), &u, &wanted);
        EXPECT_NEAR(got, wanted, 1e-12 * (1 + fabs(wanted)));
    }
}

static void ties_are_named(void) {
    double x[] = {0, 1, 2, 2}, y[] = {1, 2, 4, 8}, b[4], c[4], d[4], value;
    shinai_recipes_spline(x, y, INT(4), REAL(0), REAL(0), b);
    EXPECT(isnan(b[0]) && isnan(b[3]));
    EXPECT_MESSAGE("x(3) = 2 to x(4) = 2");
    shinai_recipes_splint(x, y, y, INT(4), REAL(2), &value);
    EXPECT(isnan(value));
    EXPECT_MESSAGE("xa(3) = 2 to xa(4) = 2");
    shinai_fmm_spline(INT(4), x, y, b, c, d);
    EXPECT(isnan(b[0]) && isnan(c[1]) && isnan(d[3]));
    int ierr;
    double *slopes = block(4, y, 4);
    shinai_slatec_dpchim(INT(4), x, y, slopes, INT(1), &ierr);
    EXPECT(ierr == -3);
    EXPECT_MESSAGE("x(4) = 2 is not above x(3)");
    EXPECT_SAME(slopes, y, 4);
}

static void a_missing_value_spoils_only_its_neighbours(void) {
    double *x = uneven_sites(12), *f = random_values(12), *d = unset(12), *whole = unset(12);
    int ierr, turns;
    shinai_slatec_dpchim(INT(12), x, f, whole, INT(1), &turns);
    double *in_place = block(12, f, 12);
    shinai_slatec_dpchim(INT(12), x, in_place, in_place, INT(1), &ierr);
    EXPECT(ierr == turns);
    EXPECT_SAME(in_place, whole, 12);
    f[6] = NAN;
    shinai_slatec_dpchim(INT(12), x, f, d, INT(1), &ierr);
    EXPECT(ierr == SPOILED);
    EXPECT_MESSAGE("x(6)");
    for (int i = 0; i < 12; i++) EXPECT(abs(i - 6) <= 1 ? isnan(d[i]) : d[i] == whole[i]);

    /* A skip that is true may be in memory that cannot be written. */
    static const int skip = -1;
    double points[] = {x[6], x[1], 20, x[10], 30};
    shinai_slatec_dpchfe(INT(12), x, f, d, INT(1), (int *)&skip, INT(2), points, points, &ierr);
    EXPECT(ierr == SPOILED && isnan(points[0]) && points[1] == f[1]);
    shinai_slatec_dpchfe(INT(12), x, f, d, INT(1), (int *)&skip, INT(3), points + 2, points + 2, &ierr);
    EXPECT(ierr == 2);
}

static void high_orders_have_no_limit(void) {
    enum { K = 30 };
    double t[2 * K], a[K], integral;
    for (int i = 0; i < K; i++) t[i] = 0, t[K + i] = 1, a[i] = i == K - 1;
    shinai_slatec_dbsqad(t, a, INT(K), INT(K), REAL(0.5), REAL(0.75), &integral, NULL);
    EXPECT_NEAR(integral, (pow(0.75, K) - pow(0.5, K)) / K, 1e-19);
    EXPECT(isnan(shinai_slatec_dbvalu(t, a, INT(K), INT(K), INT(0), REAL(1.5), INT(1), NULL)));
    EXPECT_MESSAGE("x = 1.5");
}

static void grids_work_in_place_and_fail_whole(void) {
    enum { NX = 40, NY = 5, NZ = 19, CELLS = NX * NY * NZ };
    double *x = uneven_sites(NX), *y = uneven_sites(NY), *z = uneven_sites(NZ), *f = unset(CELLS);
    double *tx = unset(NX + 4), *ty = unset(NY + 2), *tz = unset(NZ + 5);
    int iflag = 0;
    for (int i = 0; i < CELLS; i++) f[i] = cubic(x[i % NX]) * y[i / NX % NY] * area(z[i / NX / NY]);
#define B3INK(values)                                                                                          \
    shinai_slatec_db3ink(x, INT(NX), y, INT(NY), z, INT(NZ), values, INT(NX), INT(NY), INT(4), INT(2), INT(5), \
                         tx, ty, tz, values, NULL, &iflag)
#define B3VAL(idx, v, w)                                                                                      \
    shinai_slatec_db3val(REAL(7), REAL(v), REAL(w), INT(idx), INT(0), INT(0), tx, ty, tz, INT(NX), INT(NY), \
                         INT(NZ), INT(4), INT(2), INT(5), f, NULL)
    B3INK(f);
    EXPECT(iflag == 1);
    EXPECT_NEAR(B3VAL(1, 2, 9), slope(7) * 2 * area(9), 1e-12);
    EXPECT_NEAR(B3VAL(0, ty[NY], tz[NZ]), cubic(7) * ty[NY] * area(tz[NZ]), 1e-11);
    EXPECT(B3VAL(0, ty[NY] + 1e-9, 9) == 0 && isnan(B3VAL(4, 2, 9)));

    double *values = block(CELLS, f, CELLS);
    ty[2] = ty[3] = ty[4] = ty[1];
    B3INK(values);
    EXPECT(iflag == 10);
    EXPECT_SAME(values, f, CELLS);
    values[NX + 2] = f[NX + 2] = INFINITY, iflag = 0;
    B3INK(values);
    EXPECT(iflag == 15);
    EXPECT_MESSAGE("[3, 2, 1]");
    EXPECT_SAME(values, f, CELLS);
}

int main(void) {
    cubics_are_reproduced(1, 1);
    cubics_are_reproduced(0x1p-120, 0x1p-110);
    cubics_are_reproduced(0x1p150, 0x1p200);
    a_long_grid_needs_no_work_space();
    ties_are_named();
    a_missing_value_spoils_only_its_neighbours();
    high_orders_have_no_limit();
    grids_work_in_place_and_fail_whole();
    return 0;
}
