/* Time and peak memory of the methods for measured data and tables, at a usual size and at ten times that. */
#include "growth.h"

static const double NOISE = 0.05;

static double distance_at(const shinai_curve *curve, size_t n, const double *x, const double *y) {
    double *values = doubles(n);
    OK(shinai_curve_eval(curve, n, x, 0, values));
    return largest_difference(n, values, y);
}

static shinai_curve *interpolant(double (*f)(double), size_t n) {
    double *x = even_sites(n, 0, 1);
    shinai_curve *curve;
    OK(shinai_interpolate(n, 1, x, values_of(f, n, x), 3, NULL, &curve));
    return curve;
}

static void local(size_t n) {
    double *x = jittered_sites(n), *y = values_of(wave, n, x);
    shinai_curve *curve;
    MEASURE(OK(shinai_interpolate_local(n, 1, x, y, SHINAI_SLOPES_PCHIP, NULL, &curve)));
    CHECK(distance_at(curve, n, x, y) < 1e-12);
}

static void inverse(size_t n) {
    shinai_curve *curve = interpolant(saturation, n);
    double *x = random_sites(n, 0, 1), *y = values_of(saturation, n, x), *found = filled(n, 0);
    MEASURE(OK(shinai_curve_inverse(curve, 0, n, y, found)));
    CHECK(largest_difference(n, x, found) < 1e-8);
}

static void save_and_load(size_t n) {
    shinai_curve *curve = interpolant(wave, n), *loaded;
    size_t count;
    OK(shinai_curve_save(curve, 0, NULL, &count));
    unsigned char *bytes = malloc(count);
    MEASURE(OK(shinai_curve_save(curve, count, bytes, NULL)); OK(shinai_curve_load(count, bytes, &loaded)));
    CHECK(shinai_curve_value(loaded, 0.3) == shinai_curve_value(curve, 0.3));
}

typedef struct {
    double *x, *clean, *y;
} series;

/* With outliers, one point in a hundred is off by 20 to 40 times the noise. */
static series noisy_series(double (*f)(double), size_t n, int has_outliers) {
    double *x = jittered_sites(n), *clean = values_of(f, n, x), *y = with_noise(NOISE, n, clean);
    for (size_t i = 0; i < n && has_outliers; i++) y[i] += uniform() < 0.01 ? 1 + uniform() : 0;
    return (series){x, clean, y};
}

static void smooth_auto(size_t n, int degree, int robust) {
    series s = noisy_series(wave, n, robust);
    shinai_smooth_options options = {.size = sizeof options, .degree = degree, .robust = robust};
    shinai_curve *curve;
    MEASURE(OK(shinai_smooth_auto(n, 1, s.x, s.y, NULL, &options, &curve)));
    CHECK(distance_at(curve, n, s.x, s.clean) < NOISE);
}

static void smooth_quintic(size_t n) { smooth_auto(n, 5, 0); }
static void smooth_by_degree(size_t degree) { smooth_auto(2000, (int)degree | 1, 0); }
static void smooth_robust(size_t n) { smooth_auto(n, 3, 1); }

static void fit(size_t n, int shape, int robust) {
    series s = noisy_series(shape ? saturation : wave, n, robust);
    shinai_fit_options options = {.size = sizeof options, .shape = shape, .robust = robust};
    shinai_curve *curve;
    MEASURE(OK(shinai_fit(n, 1, s.x, s.y, NULL, 3, &options, &curve)));
    CHECK(distance_at(curve, n, s.x, s.clean) < NOISE);
}

static void fit_shaped(size_t n) { fit(n, SHINAI_SHAPE_INCREASING + SHINAI_SHAPE_CONCAVE, 0); }
static void fit_robust(size_t n) { fit(n, 0, 1); }

static void fit_on_knots(size_t count, int shape) {
    size_t n = 20 * count;
    series s = noisy_series(saturation, n, 0);
    double *knots = even_sites(count + 2, 0, 1) + 1;
    shinai_fit_options options = {.size = sizeof options, .shape = shape};
    shinai_curve *curve;
    MEASURE(OK(shinai_fit_with_knots(n, 1, s.x, s.y, NULL, 3, count, knots, &options, &curve)));
    CHECK(distance_at(curve, n, s.x, s.clean) < 4 * NOISE);
}

static void rising_on_knots(size_t count) { fit_on_knots(count, SHINAI_SHAPE_INCREASING); }
static void concave_on_knots(size_t count) { fit_on_knots(count, SHINAI_SHAPE_CONCAVE); }

static void uncertainty(size_t n) {
    series s = noisy_series(wave, n, 0);
    double *x = random_sites(n, 0, 1), *errors = filled(n, 0);
    shinai_curve *curve;
    OK(shinai_smooth_with_degrees_of_freedom(n, 1, s.x, s.y, NULL, 30, NULL, &curve));
    MEASURE(OK(shinai_curve_uncertainty(curve, n, x, 0, errors)));
    for (size_t i = 0; i < n; i++) CHECK(errors[i] > 0 && errors[i] < NOISE);
}

/* L = D^2 + x, whose solutions are Airy's functions. */
static int airy(double x, double *values, void *context) {
    (void)context;
    values[0] = x, values[1] = 0, values[2] = 1;
    return 0;
}

static void varying(size_t n) {
    double *x = jittered_sites(n), *y = values_of(wave, n, x);
    shinai_curve *curve;
    MEASURE(OK(shinai_interpolate_lspline_varying(n, 1, x, y, 2, airy, NULL, NULL, &curve)));
    CHECK(distance_at(curve, n, x, y) < 1e-10);
}

static void tension_to_bspline(size_t n) {
    const double tolerance = 1e-6;
    double *x = jittered_sites(n), *y = random_sites(n, 0, 1);
    shinai_curve *curve, *converted;
    OK(shinai_interpolate_tension(n, 1, x, y, 5 * (double)n, NULL, &curve));
    MEASURE(OK(shinai_curve_to_bspline(curve, tolerance, NULL, &converted)));
    CHECK(distance_at(converted, n, x, y) <= tolerance);
}

/* The values are the sum of the coordinates' squares, which a cubic reproduces. */
typedef struct {
    size_t rank, total, counts[SHINAI_MAX_RANK];
    const double *axes[SHINAI_MAX_RANK];
    double *values;
} grid;

static grid grid_of(size_t count, int rank) {
    size_t side = side_of(count, rank);
    grid g = {.rank = (size_t)rank, .total = 1};
    for (int a = 0; a < rank; a++) g.counts[a] = side, g.axes[a] = even_sites(side, 0, 1), g.total *= side;
    g.values = doubles(g.total);
    for (size_t i = 0; i < g.total; i++)
        for (size_t a = 0, rest = i; a < g.rank; a++, rest /= side) g.values[i] += pow(g.axes[0][rest % side], 2);
    return g;
}

static shinai_table *table_of(const grid *g) {
    shinai_table *table;
    OK(shinai_table_interpolate(g->rank, g->counts, g->axes, g->values, 3, NULL, &table));
    return table;
}

static void table_interpolate(size_t count, int rank) {
    grid g = grid_of(count, rank);
    shinai_table *table;
    MEASURE(table = table_of(&g));
    CHECK(fabs(shinai_table_value(table, filled(g.rank, 0.3)) - 0.09 * rank) < 1e-12);
}

static void table_of_rank_3(size_t count) { table_interpolate(count, 3); }
static void table_of_rank_6(size_t count) { table_interpolate(count, 6); }

static void table_eval(size_t count) {
    grid g = grid_of(count, 3);
    shinai_table *table = table_of(&g);
    double *x = random_sites(3 * count, 0, 1), *values = filled(count, 0);
    MEASURE(OK(shinai_table_eval(table, count, x, NULL, values)));
    CHECK(fabs(values[0] - x[0] * x[0] - x[1] * x[1] - x[2] * x[2]) < 1e-12);
}

static void table_eval_grid(size_t count) {
    grid g = grid_of(count, 3);
    shinai_table *table = table_of(&g);
    double *values = filled(g.total, 0);
    MEASURE(OK(shinai_table_eval_grid(table, g.counts, g.axes, NULL, values)));
    CHECK(largest_difference(g.total, values, g.values) < 1e-12);
}

static void table_calculus(size_t count) {
    grid g = grid_of(count, 3);
    shinai_table *table = table_of(&g), *section;
    double from[] = {0, 0, 0}, to[] = {1, 1, 1}, integral;
    MEASURE(OK(shinai_table_integral(table, from, to, &integral)); OK(shinai_table_section(table, 1, 0.5, &section)));
    CHECK(fabs(integral - 1) < 1e-12 && fabs(shinai_table_value(section, to) - 2.25) < 1e-12);
}

static void check_residuals(const shinai_surface *surface, double s) {
    shinai_report report = {.size = sizeof report};
    OK(shinai_surface_report(surface, &report));
    CHECK(fabs(report.residual_sum / s - 1) < 2e-3);
}

static void scattered(size_t n, int is_sphere) {
    double *x = random_sites(n, 0, M_PI), *y = random_sites(n, 0, 2 * M_PI), *clean = doubles(n);
    for (size_t i = 0; i < n; i++) clean[i] = sin(4 * sin(x[i]) * cos(y[i]) + 3 * cos(x[i]));
    double *z = with_noise(NOISE, n, clean), s = 1.02 * (double)n * NOISE * NOISE;
    shinai_surface *surface;
    MEASURE(OK(is_sphere ? shinai_surface_fit_sphere(n, x, y, z, NULL, s, NULL, &surface)
                         : shinai_surface_fit_scattered_dierckx(n, x, y, z, NULL, 3, s, NULL, &surface)));
    check_residuals(surface, s);
}

static void scattered_dierckx(size_t n) { scattered(n, 0); }
static void sphere(size_t n) { scattered(n, 1); }

static const job JOBS[] = {
    {"interpolate_local", "points", 100000, local},
    {"curve_inverse", "knots and values", 100000, inverse},
    {"curve_save and _load", "knots", 100000, save_and_load},
    {"smooth_auto, degree 5", "points", 10000, smooth_quintic},
    {"smooth_auto, 2000 points", "degree", 3, smooth_by_degree},
    {"smooth_auto, robust", "points", 10000, smooth_robust},
    {"fit, rising and concave", "points", 10000, fit_shaped},
    {"fit, robust", "points", 10000, fit_robust},
    {"fit_with_knots, rising", "knots", 200, rising_on_knots},
    {"fit_with_knots, concave", "knots", 200, concave_on_knots},
    {"curve_uncertainty", "points", 10000, uncertainty},
    {"interpolate_lspline_varying", "points", 1000, varying},
    {"curve_to_bspline", "points", 1000, tension_to_bspline},
    {"table_interpolate, rank 3", "values", 1000000, table_of_rank_3},
    {"table_interpolate, rank 6", "values", 1000000, table_of_rank_6},
    {"table_eval, rank 3", "values and points", 100000, table_eval},
    {"table_eval_grid, rank 3", "values and points", 100000, table_eval_grid},
    {"table_integral and _section", "values", 100000, table_calculus},
    {"surface_fit_scattered_dierckx", "points", 10000, scattered_dierckx},
    {"surface_fit_sphere", "points", 10000, sphere},
};

RUN_JOBS(JOBS)
