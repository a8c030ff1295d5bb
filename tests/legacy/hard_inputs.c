/* Small inputs that break other spline libraries, on each classic routine in which the fault could
   arise. It uses the prefixed names of all three families: -lshinai_fitpack_r8. */
#include "expect.h"
#include "shinai_cline.h"
#include "shinai_fitpack.h"
#include "shinai_pppack.h"

enum { M = 100, NEST = M + 8, LWRK = 4 * M + 30 * NEST };

static double ones[M], work[LWRK];
static int iwork[NEST], ier;

static double noise(int i) { return (double)((7919L * i * i + 104729L * i) % 1009) / 1009 - 0.5; }

/* A B-spline of FITPACK's, with what its fit returned. */
typedef struct { int k, n, ier; double t[NEST], c[2 * NEST], fp; } spline;

static spline curfit(spline f, int iopt, int m, const double *x, const double *y, double s) {
    shinai_fitpack_curfit(&iopt, &m, x, y, ones, x, x + m - 1, &f.k, &s, INT(NEST), &f.n, f.t, f.c, &f.fp,
                          work, INT(LWRK), iwork, &f.ier);
    return f;
}

static spline fit(int k, int m, const double *x, const double *y, double s) {
    return curfit((spline){.k = k}, 0, m, x, y, s);
}

static spline periodic_fit(int k, int m, const double *x, const double *y) {
    spline f = {.k = k};
    shinai_fitpack_percur(INT(0), &m, x, y, ones, &k, REAL(0), INT(NEST), &f.n, f.t, f.c, &f.fp, work,
                          INT(LWRK), iwork, &f.ier);
    return f;
}

static double at(const spline *f, double x, int derivative) {
    double y = NAN;
    shinai_fitpack_splder(f->t, &f->n, f->c, &f->k, &derivative, &x, &y, INT(1), work, &ier);
    return y;
}

/* SMOOTH's values at the sites, and then its slopes. */
static double *smooth(int n, const double *x, const double *y, double s) {
    double *a = unset(4 * n);
    shinai_pppack_smooth(x, y, ones, &n, &s, work, a);
    return a;
}

/* Each family's cubic interpolant at `u`, and the taut one. */
static void interpolants(int n, const double *x, const double *y, double u, double values[4]) {
    double c[4 * M] = {0}, yp[M], breaks[2 * M], coef[8 * M];
    int pieces, k, flag;
    spline f = fit(3, n, x, y, 0);
    values[0] = at(&f, u, 0);
    for (int i = 0; i < n; i++) c[4 * i] = y[i];
    shinai_pppack_cubspl(x, c, &n, INT(0), INT(0));
    values[1] = shinai_pppack_ppvalu(x, c, INT(n - 1), INT(4), &u, INT(0));
    shinai_cline_curv1(&n, x, y, &u, &u, INT(3), yp, work, REAL(2), &flag);
    values[2] = flag == 0 ? shinai_cline_curv2(&u, &n, x, y, yp, REAL(2)) : NAN;
    shinai_pppack_tautsp(x, y, &n, REAL(2.5), work, breaks, coef, &pieces, &k, &flag);
    values[3] = flag == 1 ? shinai_pppack_ppvalu(breaks, coef, &pieces, &k, &u, INT(0)) : NAN;
}

static void tied_and_nearly_tied_sites(void) {
    double x[] = {0, 1, 2, 3, 3, 4, 5}, y[] = {0, 1, 0, 1, 3, 0, 1}, values[4];
    interpolants(7, x, y, 2.5, values);
    for (int i = 0; i < 4; i++) EXPECT(isnan(values[i]));
    EXPECT(fit(3, 7, x, y, 2.5).ier == 10);
    EXPECT_MESSAGE("x(5)");
    double *tied = smooth(7, x, y, 2.5);
    x[4] += 1e-12;
    double *nearly = smooth(7, x, y, 2.5);
    for (int i = 0; i < 2 * 7; i++) EXPECT_NEAR(nearly[i], tied[i], 1e-9);
    spline f = fit(3, 7, x, y, 2.5);
    EXPECT(f.ier == 0 && fabs(at(&f, 3, 1)) < 10);
    EXPECT_NEAR(f.fp, 2.5, 2.5e-3);
}

static void units_and_a_far_origin(void) {
    const double lengths[] = {1, 1e-6, 1e6, 99}, origins[] = {0, 0, 0, 1.7e9};
    double x[M], y[M], wanted[5], got[5];
    for (int c = 0; c < 4; c++) {
        for (int i = 0; i < M; i++) {
            x[i] = origins[c] + lengths[c] / 99 * i;
            y[i] = sin(2 * M_PI * i / 99) + 0.4 * noise(i);
        }
        double u = (x[40] + x[41]) / 2, *values = c == 0 ? wanted : got, sum = 0;
        spline f = fit(3, M, x, y, 1.2);
        interpolants(M, x, y, u, values);
        values[4] = at(&f, u, 0);
        for (int i = 0; i < 5; i++) EXPECT_NEAR(values[i], wanted[i], 1e-11);

        /* SMOOTH's search depends on the units, as the original's does, but it meets s. */
        double *a = smooth(M, x, y, 1.2);
        for (int i = 0; i < M; i++) sum += pow(a[i] - y[i], 2);
        EXPECT_NEAR(sum, 1.2, 0.012);
    }
}

static void a_large_target_gives_the_line(void) {
    double x[50], y[50];
    for (int i = 0; i < 50; i++) x[i] = i / 49.0, y[i] = x[i] * x[i];
    double *a = smooth(50, x, y, 1e12), mean = 99 / (6 * 49.0);
    spline f = fit(1, 50, x, y, 1e12);
    for (int i = 0; i < 50; i++) {
        EXPECT_NEAR(a[i], mean + x[i] - 0.5, 1e-11);
        EXPECT_NEAR(at(&f, x[i], 0), mean + x[i] - 0.5, 1e-11);
    }
}

static void empty_spans_and_knots_passed_back(void) {
    double x[20], y[20], t[] = {0, 0, 0, 0, 3, 4, 5, 6, 7, 10, 10, 10, 10}, c[9];
    for (int i = 0; i < 20; i++) x[i] = 9 * (i / 10) + i % 10 / 9.0, y[i] = x[i] + noise(i);
    spline given = {.k = 3, .n = 13};
    memcpy(given.t, t, sizeof t);
    EXPECT(curfit(given, -1, 20, x, y, 0).ier == 10);
    EXPECT_MESSAGE("between 3 and 7");
    shinai_pppack_splint(x + 5, y, t, INT(9), INT(4), work, c, &ier);
    EXPECT(ier == 2);

    spline found = fit(3, 20, x, y, 0.5), again = curfit(found, -1, 20, x, y, 0);
    EXPECT(found.ier == 0 && found.n > 8 && again.ier == 0 && again.fp <= found.fp);
}

/* The originals document a refusal. */
static void a_repeated_point(void) {
    double x[] = {0, 1, 1, 2, 3, 4}, y[] = {0, 1, 1, 0, 1, 0}, points[12], u[6], ends[2], seconds[12];
    spline f;
    for (int i = 0; i < 6; i++) points[2 * i] = x[i], points[2 * i + 1] = y[i];
    shinai_fitpack_parcur(INT(0), INT(0), INT(2), INT(6), u, INT(12), points, ones, ends, ends + 1, INT(3),
                          REAL(0), INT(NEST), &f.n, f.t, INT(2 * NEST), f.c, &f.fp, work, INT(LWRK), iwork, &ier);
    EXPECT(ier == 10);
    EXPECT_MESSAGE("u(3)");
    shinai_cline_kurv1(INT(6), x, y, x, x, INT(3), seconds, seconds + 6, work, u, REAL(0), &ier);
    EXPECT(ier == 2);
    EXPECT_MESSAGE("point 3 repeats point 2");
}

static double curvature(const double *first, const double *second) {
    return (first[0] * second[1] - first[1] * second[0]) / pow(hypot(first[0], first[1]), 3);
}

static void a_closed_curve(void) {
    const double ring[] = {1, 0, -1, 0, 1, 0, -1, 0, 1};
    for (int start = 0; start < 4; start++) {
        double x[5], y[5], points[10], u[5], xp[4], yp[4], s[4], d[8];
        spline f;
        for (int i = 0; i < 5; i++)
            points[2 * i] = x[i] = ring[start + i], points[2 * i + 1] = y[i] = ring[(start + i + 3) % 4];
        shinai_fitpack_clocur(INT(0), INT(0), INT(2), INT(5), u, INT(10), points, ones, INT(3), REAL(0),
                              INT(NEST), &f.n, f.t, INT(2 * NEST), f.c, &f.fp, work, INT(LWRK), iwork, &ier);
        shinai_cline_kurvp1(INT(4), x, y, xp, yp, work, s, REAL(0), &ier);
        for (int i = 0; i < 5; i++) {
            shinai_fitpack_cualde(INT(2), f.t, &f.n, f.c, INT(2 * NEST), INT(4), u + i, d, INT(8), &ier);
            EXPECT_NEAR(curvature(d + 2, d + 4), 4.0 / 3, 1e-13);
            shinai_cline_kurvpd(u + i, d, d + 1, d + 2, d + 3, d + 4, d + 5, INT(4), x, y, xp, yp, s, REAL(0));
            EXPECT_NEAR(curvature(d + 2, d + 4), 4.0 / 3, 1e-13);
        }
    }
}

static void periodic_functions(void) {
    double x[] = {0, 1, 3, 4, 7}, y[] = {0, 2, -1, 1, 0}, yp[4];
    spline f = periodic_fit(3, 5, x, y);
    EXPECT_NEAR(at(&f, 2, 0), 0.5, 1e-13);
    EXPECT_NEAR(at(&f, 0, 2), 4.0526315789, 1e-10);
    EXPECT_NEAR(at(&f, 7, 2), 4.0526315789, 1e-10);
    shinai_cline_curvp1(INT(4), x, y, REAL(7), yp, work, REAL(0), &ier);
    EXPECT_NEAR(yp[0], 4.0526315789, 1e-10);
    EXPECT_NEAR(shinai_cline_curvp2(REAL(-5), INT(4), x, y, REAL(7), yp, REAL(0)), 0.5, 1e-13);

    f = periodic_fit(1, 4, (double[]){0, 1, 2, 4}, (double[]){0, 2, 1, 0});
    EXPECT_NEAR(at(&f, 0.5, 0), 1, 1e-15);
    EXPECT_NEAR(at(&f, 3, 0), 0.5, 1e-15);
}

static void roots_on_knots(void) {
    double x[61], y[61], zeros[61];
    int count;
    for (int i = 0; i < 10; i++) x[i] = i / 10.0, y[i] = x[i] - 0.4;
    spline f = fit(3, 10, x, y, 0);
    shinai_fitpack_sproot(f.t, &f.n, f.c, zeros, INT(61), &count, &ier);
    EXPECT(ier == 0 && count == 1);
    EXPECT_NEAR(zeros[0], 0.4, 1e-15);
    for (int i = 0; i < 61; i++) x[i] = 0.5 + i / 2.0, y[i] = sin(M_PI * x[i]);
    f = fit(3, 61, x, y, 0);
    shinai_fitpack_sproot(f.t, &f.n, f.c, zeros, INT(61), &count, &ier);
    EXPECT(ier == 0 && count == 30);
    for (int i = 0; i < 30; i++) EXPECT_NEAR(zeros[i], i + 1, 1e-13);
}

static void at_and_beyond_the_ends(void) {
    double x[] = {0, 1, 2, 3, 4}, c[20] = {0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 1}, values[4];
    spline f = fit(3, 5, x, x, 0);
    EXPECT_NEAR(at(&f, 6, 0), 4, 1e-14);
    EXPECT_NEAR(shinai_fitpack_splint(f.t, &f.n, f.c, &f.k, REAL(-1), REAL(6), work), 8, 1e-14);

    /* `ppvalu` extends the end piece, so the natural spline's line is made from the last column. */
    shinai_pppack_cubspl(x, c, INT(5), INT(2), INT(2));
    EXPECT_NEAR(c[16] + 2 * c[17], -24.0 / 7, 1e-14);

    interpolants(4, (double[]){0, 0.1, 0.2, 0.3}, x, 0.1 + 0.2, values);
    for (int i = 0; i < 4; i++) EXPECT_NEAR(values[i], 3, 1e-14);
}

/* With the means of the knots as coefficients, a spline is the line y = x. */
static void close_knots(void) {
    spline f = {.k = 3, .n = 10, .t = {0, 0, 0, 0, 1e-5, 2e-5, 1, 1, 1, 1}};
    for (int i = 0; i < 6; i++) f.c[i] = (f.t[i + 1] + f.t[i + 2] + f.t[i + 3]) / 3;
    EXPECT_NEAR(shinai_pppack_bvalue(f.t, f.c, INT(6), INT(4), REAL(1.5e-5), INT(0)), 1.5e-5, 1e-19);
    shinai_fitpack_insert(INT(0), f.t, &f.n, f.c, &f.k, REAL(1.2e-5), f.t, &f.n, f.c, INT(NEST), &ier);
    EXPECT(ier == 0 && f.n == 11);
    EXPECT_NEAR(at(&f, 1.5e-5, 0), 1.5e-5, 1e-19);
    EXPECT_NEAR(at(&f, 1.5e-5, 1), 1, 1e-14);
}

static int regrid(const double *x, const double *z, spline *f, double *ty, int *ny) {
    shinai_fitpack_regrid(INT(0), INT(8), x, INT(8), x, z, x, x + 7, x, x + 7, INT(3), INT(3), REAL(0), INT(12),
                          INT(12), &f->n, f->t, ny, ty, f->c, &f->fp, work, INT(LWRK), iwork, INT(NEST), &ier);
    return ier;
}

static void a_missing_cell(void) {
    double x[8], z[64], ty[12], value;
    spline f;
    int ny;
    for (int i = 0; i < 64; i++) x[i / 8] = i / 8, z[i] = i / 8 + i % 8;
    EXPECT(regrid(x, z, &f, ty, &ny) == -1);
    z[63] = NAN;
    EXPECT(regrid(x, z, &f, ty, &ny) == 10);
    EXPECT_MESSAGE("z(64)");
    shinai_fitpack_bispev(f.t, &f.n, ty, &ny, f.c, INT(3), INT(3), REAL(1.5), INT(1), REAL(1.5), INT(1), &value,
                          work, INT(LWRK), iwork, INT(NEST), &ier);
    EXPECT_NEAR(value, 3, 1e-14);
}

/* A linear search for each of these would take minutes. */
static void unsorted_queries_on_many_sites(void) {
    enum { MANY = 100000 };
    double *x = uneven_sites(MANY), *zeros = unset(MANY);
    memset(zeros, 0, MANY * sizeof *zeros);
    for (int query = 0; query < MANY; query++) {
        double u = x[0] + uniform() * (MANY - 2);
        int left, side;
        shinai_pppack_interv(x, INT(MANY), &u, &left, &side);
        EXPECT(side == 0 && x[left - 1] <= u && u < x[left]);
        EXPECT_NEAR(shinai_cline_curv2(&u, INT(MANY), x, x, zeros, REAL(0)), u, 1e-10);
    }
}

int main(void) {
    for (int i = 0; i < M; i++) ones[i] = 1;
    tied_and_nearly_tied_sites();
    units_and_a_far_origin();
    a_large_target_gives_the_line();
    empty_spans_and_knots_passed_back();
    a_repeated_point();
    a_closed_curve();
    periodic_functions();
    roots_on_knots();
    at_and_beyond_the_ends();
    close_knots();
    a_missing_cell();
    unsorted_queries_on_many_sites();
    return 0;
}
