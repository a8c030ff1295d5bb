/* Time and peak memory of FITPACK's surfaces and convex fits, SLATEC and GCVSPL, at a usual size and
   at ten times that. The memory includes what a routine touches of its results and work arrays. */
#include "growth.h"
#include "shinai_fitpack.h"
#include "shinai_gcvspl.h"
#include "shinai_slatec.h"

#define INT(value) (&(int){(int)(value)})
#define REAL(value) (&(double){value})

static const double NOISE = 0.05;

/* Room for the knots of one direction, and for any work array. */
enum { NEST = 60, WORK = 20000000 };

static int *integers(size_t count) { return (int *)doubles(count); }

/* The results and work arrays of a fit of a surface. */
typedef struct {
    int nu, nv, ier, *iwrk;
    double tu[NEST], tv[NEST], c[NEST * NEST], s, fp, *wrk1, *wrk2;
} surface_fit;

static surface_fit fit_of(size_t points) {
    double s = 1.02 * (double)points * NOISE * NOISE;
    return (surface_fit){.s = s, .wrk1 = doubles(WORK), .wrk2 = doubles(WORK), .iwrk = integers(WORK)};
}

static void check_fit(const surface_fit *f) { CHECK(f->ier == 0 && fabs(f->fp / f->s - 1) <= 1e-3); }

static double on_plane(double x, double y) { return sin(4 * x + 1) * cos(3 * y); }
static double on_disc(double radius, double angle) { return on_plane(radius * cos(angle), radius * sin(angle)); }
static double on_sphere(double colatitude, double longitude) { return on_disc(sin(colatitude), longitude) + cos(colatitude); }

static double *scattered_values(double (*f)(double, double), size_t n, const double *x, const double *y) {
    double *z = doubles(n);
    for (size_t i = 0; i < n; i++) z[i] = f(x[i], y[i]) + NOISE * gaussian();
    return z;
}

static void surfit(size_t n) {
    double *x = random_sites(n, -1, 1), *y = random_sites(n, -1, 1), *z = scattered_values(on_plane, n, x, y), *w = filled(n, 1);
    surface_fit f = fit_of(n);
    MEASURE(shinai_fitpack_surfit(INT(0), INT(n), x, y, z, w, REAL(-1), REAL(1), REAL(-1), REAL(1), INT(3), INT(3), &f.s,
                                  INT(NEST), INT(NEST), INT(NEST), REAL(1e-16), &f.nu, f.tu, &f.nv, f.tv, f.c, &f.fp,
                                  f.wrk1, INT(WORK), f.wrk2, INT(WORK), f.iwrk, INT(WORK), &f.ier));
    check_fit(&f);
}

static void sphere(size_t n) {
    double *u = random_sites(n, 0, M_PI), *v = random_sites(n, 0, 2 * M_PI), *r = scattered_values(on_sphere, n, u, v), *w = filled(n, 1);
    surface_fit f = fit_of(n);
    MEASURE(shinai_fitpack_sphere(INT(0), INT(n), u, v, r, w, &f.s, INT(NEST), INT(NEST), REAL(1e-16), &f.nu, f.tu, &f.nv,
                                  f.tv, f.c, &f.fp, f.wrk1, INT(WORK), f.wrk2, INT(WORK), f.iwrk, INT(WORK), &f.ier));
    check_fit(&f);
}

static double unit_radius(const double *angle) { return (void)angle, 1; }

static void polar(size_t n) {
    double *u = random_sites(n, 0, 1), *v = random_sites(n, -M_PI, M_PI), *z = scattered_values(on_disc, n, u, v);
    double *x = doubles(n), *y = doubles(n), *w = filled(n, 1);
    for (size_t i = 0; i < n; i++) x[i] = u[i] * cos(v[i]), y[i] = u[i] * sin(v[i]);
    const int iopt[] = {0, 2, 0};
    surface_fit f = fit_of(n);
    MEASURE(shinai_fitpack_polar(iopt, INT(n), x, y, z, w, unit_radius, &f.s, INT(NEST), INT(NEST), REAL(1e-16), &f.nu, f.tu,
                                 &f.nv, f.tv, u, v, f.c, &f.fp, f.wrk1, INT(WORK), f.wrk2, INT(WORK), f.iwrk, INT(WORK), &f.ier));
    check_fit(&f);
}

static void polar_grid(size_t count, int is_sphere) {
    size_t side = side_of(count, 2);
    double *u = even_sites(side + 2, 0, is_sphere ? M_PI : 1) + 1, *v = even_sites(side + 1, -M_PI, M_PI), *z = doubles(side * side);
    for (size_t i = 0; i < side * side; i++) z[i] = (is_sphere ? on_sphere : on_disc)(u[i / side], v[i % side]) + NOISE * gaussian();
    const int iopt[] = {0, 1, is_sphere}, ider[] = {-1, 0, -1, 0};
    surface_fit f = fit_of(side * side);
    /* Their argument lists have the same types. */
    MEASURE((is_sphere ? shinai_fitpack_spgrid : shinai_fitpack_pogrid)(
        iopt, ider, INT(side), u, INT(side), v, z, REAL(0), REAL(1), &f.s, INT(NEST), INT(NEST), &f.nu, f.tu, &f.nv, f.tv,
        f.c, &f.fp, f.wrk1, INT(WORK), f.iwrk, INT(WORK), &f.ier));
    check_fit(&f);
}

static void spgrid(size_t count) { polar_grid(count, 1); }
static void pogrid(size_t count) { polar_grid(count, 0); }

static void cocosp(size_t knots) {
    size_t m = 20 * knots, n = knots + 8;
    double *x = even_sites(m, 0, 1), *clean = values_of(saturation, m, x), *y = with_noise(NOISE, m, clean), *w = filled(m, 1);
    double *t = filled(n, 1), *e = filled(n, 1), *c = doubles(n), *sx = doubles(m), *wrk = doubles(WORK), sq;
    for (size_t i = 0; i < n - 4; i++) t[i] = fmax(0, ((double)i - 3) / (double)(knots + 1));
    int ier, *bind = integers(n), *iwrk = integers(WORK);
    MEASURE(shinai_fitpack_cocosp(INT(m), x, y, w, INT(n), t, e, INT(100), INT(n - 6), c, &sq, sx, bind, wrk, INT(WORK), iwrk,
                                  INT(WORK), &ier));
    CHECK(ier == 0 && largest_difference(m, sx, clean) < 2 * NOISE);
}

static void concon(size_t m) {
    double *x = even_sites(m, 0, 1), *clean = values_of(saturation, m, x), *y = with_noise(NOISE / 50, m, clean);
    double *w = filled(m, 1), *v = filled(m, 1), t[NEST], c[NEST], *sx = doubles(m), *wrk = doubles(WORK), sq;
    double s = 1.1 * (double)m * pow(NOISE / 50, 2);
    int n, ier, bind[NEST], *iwrk = integers(WORK);
    MEASURE(shinai_fitpack_concon(INT(0), INT(m), x, y, w, v, &s, INT(NEST), INT(100), INT(NEST), &n, t, c, &sq, sx, bind, wrk,
                                  INT(WORK), iwrk, INT(WORK), &ier));
    CHECK(ier == 0 && sq <= s);
}

static void pchip(size_t n) {
    double *x = even_sites(n, 0, 1), *f = values_of(saturation, n, x), *d = doubles(n), *at = random_sites(n, 0, 1), *found = doubles(n);
    int ierr;
    MEASURE(shinai_slatec_dpchim(INT(n), x, f, d, INT(1), &ierr);
            shinai_slatec_dpchfe(INT(n), x, f, d, INT(1), INT(0), INT(n), at, found, &ierr));
    CHECK(ierr == 0 && largest_difference(n, found, values_of(saturation, n, at)) < 1e-8);
}

static void bintk(size_t n) {
    double *x = even_sites(n, 0, 1), *y = values_of(wave, n, x), *t = doubles(n + 4), *a = doubles(n), *q = doubles(7 * n);
    double *found = doubles(n), work[12];
    int hint = 1;
    MEASURE(shinai_slatec_dbknot(x, INT(n), INT(4), t); shinai_slatec_dbintk(x, y, t, INT(n), INT(4), a, q, work);
            for (size_t i = 0; i < n; i++) found[i] = shinai_slatec_dbvalu(t, a, INT(n), INT(4), INT(0), x + i, &hint, work));
    CHECK(largest_difference(n, found, y) < 1e-12);
}

static void b3ink(size_t count) {
    const int n = (int)side_of(count, 3), k = 4;
    size_t side = (size_t)n, total = side * side * side;
    double *x = even_sites(side, 0, 1), *f = random_sites(total, 0, 1), *c = doubles(total), *work = doubles(WORK);
    double *tx = doubles(side + 4), *ty = doubles(side + 4), *tz = doubles(side + 4);
    int iflag = 0;
    MEASURE(shinai_slatec_db3ink(x, &n, x, &n, x, &n, f, &n, &n, &k, &k, &k, tx, ty, tz, c, work, &iflag));
    double value = shinai_slatec_db3val(x + 5, x + 1, x, INT(0), INT(0), INT(0), tx, ty, tz, &n, &n, &n, &k, &k, &k, c, work);
    CHECK(iflag == 1 && fabs(value - f[5 + side]) < 1e-12);
}

static void gcvspl(size_t n) {
    double *x = jittered_sites(n), *y = with_noise(NOISE, n, values_of(wave, n, x)), *w = filled(n, 1), *c = doubles(n);
    double *wk = doubles(WORK), q[6];
    int ier;
    MEASURE(shinai_gcvspl_gcvspl(x, y, INT(n), w, w, INT(3), INT(n), INT(1), INT(2), REAL(0), c, INT(n), wk, &ier));
    CHECK(ier == 0 && fabs(shinai_gcvspl_splder(INT(0), INT(3), INT(n), REAL(0.3), x, c, INT(1), q) - wave(0.3)) < NOISE);
}

static void cubgcv(size_t n) {
    double *x = jittered_sites(n), *clean = values_of(wave, n, x), *f = with_noise(NOISE, n, clean), *df = filled(n, 1);
    double *y = doubles(n), *c = doubles(3 * n), *se = doubles(n), *wk = doubles(WORK);
    int ier;
    MEASURE(shinai_gcvspl_cubgcv(x, f, df, INT(n), y, c, INT(n), REAL(-1), INT(1), se, wk, &ier));
    CHECK(ier == 0 && largest_difference(n, y, clean) < NOISE);
}

static const job JOBS[] = {
    {"surfit", "points", 10000, surfit},
    {"sphere", "points", 10000, sphere},
    {"polar", "points", 10000, polar},
    {"spgrid", "points", 100000, spgrid},
    {"pogrid", "points", 100000, pogrid},
    {"cocosp", "knots", 200, cocosp},
    {"concon", "points", 10000, concon},
    {"dpchim and dpchfe", "points", 100000, pchip},
    {"dbintk and dbvalu", "points", 100000, bintk},
    {"db3ink", "values", 100000, b3ink},
    {"gcvspl, degree 5", "points", 10000, gcvspl},
    {"cubgcv", "points", 10000, cubgcv},
};

RUN_JOBS(JOBS)
