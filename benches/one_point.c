/* As old programs call: one point at a time, against GSL with its accelerators. */
#include <gsl/gsl_spline.h>
#include <gsl/gsl_spline2d.h>

#include "bench.h"

/* The processor would learn the peer's branches on as few random points as CALLS. */
enum { N = 129, N3 = 48, CALLS = 4096, SCATTERED = 65536, BUILDS = 64 };

static double path[CALLS][3], scattered[SCATTERED], results[2][CALLS][6];

/* Each side's statement makes call i and may write to r, whose first `outputs` are compared.
   The two sides take turns, so that a change in the machine's load meets both. */
#define ROW(name, target, calls, outputs, theirs, ours)                                              \
    do {                                                                                             \
        double turns[TURNS][2];                                                                      \
        for (int turn = 0; turn < TURNS; turn++) {                                                   \
            TIME_FOR(turns[turn][0], 1e-3, 1, EACH_CALL(0, calls, theirs));                          \
            TIME_FOR(turns[turn][1], 1e-3, 1, EACH_CALL(1, calls, ours));                            \
        }                                                                                            \
        for (int i = 0; i < CALLS; i++) {                                                            \
            require(largest_difference(outputs, results[0][i], results[1][i]) < 1e-9, name);         \
        }                                                                                            \
        const double *times = median_turn(turns);                                                    \
        print_ratio(name, "GSL", calls, times[0], times[1], target);                                 \
    } while (0)

#define EACH_CALL(side, calls, statement)     \
    for (unsigned i = 0; i < (calls); i++) {  \
        double *r = results[side][i % CALLS]; \
        (void)r;                              \
        statement;                            \
    }

static double field(double x, double y, double z) { return sin(3 * x) * cos(2 * y) * exp(z); }

static void curves(const double *x) {
    double y[N];
    for (int i = 0; i < N; i++) y[i] = sin(12 * x[i]);
    gsl_spline *spline = gsl_spline_alloc(gsl_interp_cspline, N);
    gsl_interp_accel *accel = gsl_interp_accel_alloc();
    gsl_spline_init(spline, x, y, N);
    shinai_interpolate_options natural = {
        .size = sizeof natural, .start_type = SHINAI_END_NATURAL, .end_type = SHINAI_END_NATURAL};
    shinai_curve *curve, *built;
    require(shinai_interpolate(N, 1, x, y, 3, &natural, &curve) == SHINAI_OK, "interpolate");

    ROW("a curve's value, along a path", 1.5, CALLS, 1, *r = gsl_spline_eval(spline, path[i][0], accel),
        *r = shinai_curve_value(curve, path[i][0]));
    ROW("a curve's value, at random points", 6, SCATTERED, 1, *r = gsl_spline_eval(spline, scattered[i], accel),
        *r = shinai_curve_value(curve, scattered[i]));
    ROW("a curve's value and two derivatives", 1.5, CALLS, 3,
        (r[0] = gsl_spline_eval(spline, path[i][0], accel), r[1] = gsl_spline_eval_deriv(spline, path[i][0], accel),
         r[2] = gsl_spline_eval_deriv2(spline, path[i][0], accel)),
        shinai_curve_value_and_derivatives(curve, path[i][0], 2, r));
    ROW("shinai_curve_eval on one point", 0.4, CALLS, 1, *r = gsl_spline_eval(spline, path[i][0], accel),
        shinai_curve_eval(curve, 1, path[i], 0, r));
    ROW("an integral over a short interval", 1, CALLS, 1,
        *r = gsl_spline_eval_integ(spline, path[i][0], path[i][0] + 0.01, accel),
        shinai_curve_integral(curve, path[i][0], path[i][0] + 0.01, r));
    ROW("build and free a cubic of 129 points", 1, BUILDS, 0, gsl_spline_init(spline, x, y, N),
        (shinai_interpolate(N, 1, x, y, 3, &natural, &built), shinai_curve_free(built)));

    gsl_spline *steffen = gsl_spline_alloc(gsl_interp_steffen, N);
    ROW("build and free a Steffen curve of 129 points", 1, BUILDS, 0, gsl_spline_init(steffen, x, y, N),
        (shinai_interpolate_local(N, 1, x, y, SHINAI_SLOPES_STEFFEN, NULL, &built), shinai_curve_free(built)));
    require(shinai_interpolate_local(N, 1, x, y, SHINAI_SLOPES_STEFFEN, NULL, &built) == SHINAI_OK, "Steffen");
    for (int i = 0; i < CALLS; i++) {
        const double theirs = gsl_spline_eval(steffen, scattered[i], accel);
        require(fabs(shinai_curve_value(built, scattered[i]) - theirs) < 1e-12, "the Steffen curve");
    }
}

static void surfaces(const double *x, const double *y) {
    double *z = doubles(N * N), *transposed = doubles(N * N);
    for (int i = 0; i < N * N; i++) z[i] = transposed[i % N * N + i / N] = field(x[i / N], y[i % N], 0);
    gsl_spline2d *spline = gsl_spline2d_alloc(gsl_interp2d_bicubic, N, N);
    gsl_interp_accel *ax = gsl_interp_accel_alloc(), *ay = gsl_interp_accel_alloc();
    gsl_spline2d_init(spline, x, y, transposed, N, N);
    shinai_surface_interpolate_options natural = {.size = sizeof natural};
    natural.x_start_type = natural.x_end_type = natural.y_start_type = natural.y_end_type = SHINAI_END_NATURAL;
    shinai_surface *surface;
    require(shinai_surface_interpolate(N, x, N, y, z, 3, &natural, &surface) == SHINAI_OK, "a surface");

#define PEER(derivative) gsl_spline2d_eval##derivative(spline, path[i][0], path[i][1], ax, ay)
    ROW("a surface's value, along a path", 3, CALLS, 1, *r = PEER(),
        *r = shinai_surface_value(surface, path[i][0], path[i][1]));
    ROW("its value, gradient and Hessian", 6, CALLS, 6,
        (r[0] = PEER(), r[1] = PEER(_deriv_x), r[2] = PEER(_deriv_y), r[3] = PEER(_deriv_xx), r[4] = PEER(_deriv_xy),
         r[5] = PEER(_deriv_yy)),
        shinai_surface_value_and_derivatives(surface, path[i][0], path[i][1], 2, r));
    ROW("shinai_surface_eval on one point", 1, CALLS, 1, *r = PEER(),
        shinai_surface_eval(surface, 1, &path[i][0], &path[i][1], 0, 0, r));

    const size_t counts[] = {N3, N3, N3}, cells = N3 * N3 * N3;
    const double *axes[] = {jittered_sites(N3), jittered_sites(N3), jittered_sites(N3)};
    double *values = doubles(cells), building;
    for (size_t i = 0; i < cells; i++) values[i] = field(axes[0][i / N3 / N3], axes[1][i / N3 % N3], axes[2][i % N3]);
    shinai_table *table, *built;
    require(shinai_table_interpolate(3, counts, axes, values, 3, NULL, &table) == SHINAI_OK, "a table");
    for (int i = 0; i < CALLS; i++) {
        require(fabs(shinai_table_value(table, path[i]) - field(path[i][0], path[i][1], path[i][2])) < 1e-5, "the table");
    }
    ROW("a 3-D table's value, against GSL's 2-D", 1, CALLS, 0, *r = PEER(), *r = shinai_table_value(table, path[i]));
    TIME(building, shinai_table_interpolate(3, counts, axes, values, 3, NULL, &built), shinai_table_free(built));
    print_time("interpolating that table, for each cell", cells, building);
}

int main(void) {
    for (int i = 0; i < CALLS; i++) {
        for (int d = 0; d < 3; d++) path[i][d] = 0.5 + 0.45 * cos(0.003 * i + d);
    }
    for (int i = 0; i < SCATTERED; i++) scattered[i] = 0.05 + 0.9 * uniform();
    const double *x = jittered_sites(N);
    curves(x);
    surfaces(x, jittered_sites(N));
    return 0;
}
