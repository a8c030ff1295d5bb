/* Time and peak memory of the methods for CAD, at a usual size and at ten times that. */
#include "growth.h"

static const double TOLERANCE = 1e-3;

/* A bent and rippled sheet, about 1 across. */
static void sheet(double u, double v, double *point) {
    point[0] = sin(1.5 * u) * (1 + 0.2 * v), point[1] = v + 0.1 * u * u;
    point[2] = cos(1.5 * u) + 0.05 * sin(7 * u + 3 * v) * cos(5 * v);
}

static double *grid_points(size_t side) {
    double *points = doubles(3 * side * side), *at = even_sites(side, 0, 1);
    for (size_t i = 0; i < side * side; i++) sheet(at[i / side], at[i % side], points + 3 * i);
    return points;
}

static double *cloud_points(size_t n) {
    double *points = doubles(3 * n);
    for (size_t i = 0; i < n; i++) {
        double u = uniform();
        sheet(u, uniform(), points + 3 * i);
    }
    return points;
}

static double furthest(const shinai_surface *surface, size_t n, const double *points) {
    double *distances = doubles(n);
    OK(shinai_surface_closest(surface, n, points, doubles(n), doubles(n), distances));
    return largest_difference(n, distances, doubles(n));
}

/* Control points on the sheet, with weights that vary gently. */
static shinai_surface *nurbs_surface(size_t count) {
    size_t side = side_of(count, 2);
    double *knots = even_sites(side + 4, -3 / (double)(side - 3), 1 + 3 / (double)(side - 3));
    double *points = grid_points(side), *weights = doubles(side * side);
    for (size_t i = 0; i < side * side; i++) weights[i] = 1 + 0.2 * points[3 * i];
    knots[3] = 0, knots[side] = 1;
    shinai_surface *surface;
    OK(shinai_surface_from_nurbs(side, side, 3, knots, knots, points, weights, 3, 3, 0, 0, &surface));
    return surface;
}

/* A line of the sheet. */
static shinai_curve *section(double v, size_t n, int degree) {
    double *u = even_sites(n, 0, 1), *points = doubles(3 * n);
    for (size_t i = 0; i < n; i++) sheet(u[i], v, points + 3 * i);
    shinai_curve *curve;
    OK(shinai_interpolate(n, 3, u, points, degree, NULL, &curve));
    return curve;
}

static shinai_curve *nurbs_curve(size_t n) {
    shinai_curve *plain = section(0.3, n, 3), *curve;
    double *knots = doubles(n + 4), *points = doubles(3 * n);
    OK(shinai_curve_knot_vector(plain, n + 4, knots, NULL));
    OK(shinai_curve_coefficients(plain, 3 * n, points, NULL));
    OK(shinai_curve_from_nurbs(n, 3, knots, points, even_sites(n, 1, 2), 3, 0, &curve));
    return curve;
}

enum { CHECKS = 1000 };

static double curves_apart(const shinai_curve *a, const shinai_curve *b) {
    double *x = random_sites(CHECKS, 0, 1), *first = doubles(3 * CHECKS), *second = doubles(3 * CHECKS);
    OK(shinai_curve_eval(a, CHECKS, x, 0, first));
    OK(shinai_curve_eval(b, CHECKS, x, 0, second));
    return largest_difference(3 * CHECKS, first, second);
}

static double surfaces_apart(const shinai_surface *a, const shinai_surface *b) {
    double *x = random_sites(2 * CHECKS, 0, 0.5), *first = doubles(3 * CHECKS), *second = doubles(3 * CHECKS);
    OK(shinai_surface_eval(a, CHECKS, x, x + CHECKS, 0, 0, first));
    OK(shinai_surface_eval(b, CHECKS, x, x + CHECKS, 0, 0, second));
    return largest_difference(3 * CHECKS, first, second);
}

static int helix(double x, double *point, void *context) {
    (void)context;
    point[0] = cos(2 * M_PI * x), point[1] = sin(2 * M_PI * x), point[2] = 0.3 * x;
    return 0;
}

static void check_near(const shinai_curve *curve, const double *point, double tolerance) {
    double x, distance;
    OK(shinai_curve_closest(curve, 1, point, &x, &distance));
    CHECK(distance <= tolerance);
}

static void approximate(size_t turns) {
    shinai_curve *curve;
    double point[3];
    MEASURE(OK(shinai_curve_approximate(3, helix, NULL, 0, (double)turns, 3, TOLERANCE, NULL, &curve)));
    for (int i = 0; i < 20; i++) helix(uniform() * (double)turns, point, NULL), check_near(curve, point, TOLERANCE);
}

static void refit(size_t n) {
    shinai_curve *original = nurbs_curve(n), *curve;
    double point[3];
    MEASURE(OK(shinai_curve_refit(original, 3, TOLERANCE, NULL, &curve)));
    for (int i = 0; i < 20; i++) {
        OK(shinai_curve_value_and_derivatives(original, uniform(), 0, point));
        check_near(curve, point, TOLERANCE);
    }
}

static void edit_curve(size_t n) {
    shinai_curve *curve = nurbs_curve(n), *finer, *higher;
    double *knots = random_sites(n, 0, 1);
    shinai_kernel_form form = {.size = sizeof form};
    MEASURE(OK(shinai_curve_insert_knots(curve, n, knots, &finer)); OK(shinai_curve_elevate(finer, 4, &higher));
            OK(shinai_curve_kernel_form(higher, &form, 0, NULL, NULL, 0, NULL, NULL)));
    CHECK(curves_apart(curve, higher) < 1e-12 && form.pole_count == 4 * n - 3);
}

static void remove_curve_knots(size_t n) {
    shinai_curve *curve = nurbs_curve(n), *simpler;
    MEASURE(OK(shinai_curve_remove_knots(curve, TOLERANCE, &simpler)));
    CHECK(curves_apart(curve, simpler) <= TOLERANCE && shinai_curve_coefficient_count(simpler) < 100);
}

static void remove_knots_by_degree(size_t degree) {
    shinai_curve *higher, *simpler;
    OK(shinai_curve_elevate(section(0.3, 100, 3), (int)degree, &higher));
    MEASURE(OK(shinai_curve_remove_knots(higher, TOLERANCE, &simpler)));
    CHECK(curves_apart(higher, simpler) <= TOLERANCE);
}

static void edit_surface(size_t count) {
    shinai_surface *surface = nurbs_surface(count), *finer, *before, *after;
    size_t side = side_of(count, 2);
    double *knots = random_sites(side, 0, 1);
    MEASURE(OK(shinai_surface_insert_knots(surface, SHINAI_AXIS_X, side, knots, &finer));
            OK(shinai_surface_split(finer, SHINAI_AXIS_Y, 0.5, &before, &after)));
    CHECK(surfaces_apart(surface, before) < 1e-12);
}

static void remove_surface_knots(size_t count) {
    shinai_surface *surface = nurbs_surface(count), *simpler;
    MEASURE(OK(shinai_surface_remove_knots(surface, TOLERANCE, &simpler)));
    CHECK(surfaces_apart(surface, simpler) <= TOLERANCE && shinai_surface_coefficient_count(simpler) < 1000);
}

/* Each point is a short way along the normal from a known foot. */
static void closest(size_t count) {
    const double height = 0.02;
    shinai_surface *surface = nurbs_surface(count);
    double *x = random_sites(2 * CHECKS, 0, 1), *points = doubles(3 * CHECKS), *normals = doubles(3 * CHECKS), distance;
    OK(shinai_surface_eval(surface, CHECKS, x, x + CHECKS, 0, 0, points));
    OK(shinai_surface_normals(surface, CHECKS, x, x + CHECKS, normals));
    for (size_t i = 0; i < 3 * CHECKS; i++) points[i] += height * normals[i];
    MEASURE(distance = furthest(surface, CHECKS, points));
    CHECK(fabs(distance - height) < 1e-12);
}

static void curvatures(size_t count) {
    shinai_surface *surface = nurbs_surface(count);
    double *x = random_sites(2 * count, 0, 1), *found = filled(2 * count, 0);
    MEASURE(OK(shinai_surface_curvatures(surface, count, x, x + count, found, NULL)));
    for (size_t i = 0; i < count; i++) CHECK(found[2 * i] >= found[2 * i + 1] && fabs(found[2 * i]) < 10);
}

static void fit_grid(size_t side, double tolerance) {
    double *points = grid_points(side);
    shinai_surface *surface;
    MEASURE(OK(shinai_surface_fit_to_tolerance(side, side, points, 3, tolerance, NULL, &surface)));
    CHECK(furthest(surface, side * side, points) <= tolerance);
}

static void fit_grid_by_points(size_t count) { fit_grid(side_of(count, 2), TOLERANCE); }
static void fit_grid_by_tolerance(size_t reciprocal) { fit_grid(100, 1 / (double)reciprocal); }

static void fit_cloud(size_t n) {
    double *points = cloud_points(n);
    shinai_surface *surface;
    MEASURE(OK(shinai_surface_fit_cloud(n, points, 3, TOLERANCE, NULL, &surface)));
    CHECK(furthest(surface, n, points) <= TOLERANCE);
}

static void loft(size_t count, size_t knots, double tolerance) {
    const shinai_curve **sections = calloc(count, sizeof *sections);
    double *v = even_sites(count, 0, 1), *points = doubles(3 * count);
    for (size_t i = 0; i < count; i++) sections[i] = section(v[i], knots + i % 7, 3);
    for (size_t i = 0; i < count; i++) OK(shinai_curve_value_and_derivatives(sections[i], uniform(), 0, points + 3 * i));
    shinai_surface *surface;
    MEASURE(OK(shinai_surface_loft(count, sections, 3, tolerance, NULL, &surface)));
    CHECK(furthest(surface, count, points) <= tolerance);
}

static void loft_by_sections(size_t count) { loft(count, 30, TOLERANCE); }
static void loft_by_knots(size_t knots) { loft(10, knots, TOLERANCE); }
static void loft_by_tolerance(size_t reciprocal) { loft(10, 30, 1 / (double)reciprocal); }

static const job JOBS[] = {
    {"curve_approximate, a helix", "turns", 50, approximate},
    {"curve_refit", "control points", 1000, refit},
    {"curve_insert_knots, _elevate, _kernel_form", "control points", 10000, edit_curve},
    {"curve_remove_knots, cubic", "control points", 10000, remove_curve_knots},
    {"curve_remove_knots, 100 spans", "degree", 4, remove_knots_by_degree},
    {"surface_insert_knots and _split", "control points", 10000, edit_surface},
    {"surface_remove_knots", "control points", 10000, remove_surface_knots},
    {"surface_closest, 1000 points", "control points", 1000, closest},
    {"surface_curvatures", "poles and points", 10000, curvatures},
    {"surface_fit_to_tolerance", "points", 10000, fit_grid_by_points},
    {"surface_fit_to_tolerance, 1e4 points", "1 / tolerance", 10000, fit_grid_by_tolerance},
    {"surface_fit_cloud", "points", 10000, fit_cloud},
    {"surface_loft", "sections", 20, loft_by_sections},
    {"surface_loft, 10 sections", "knots each", 100, loft_by_knots},
    {"surface_loft, 10 sections", "1 / tolerance", 10000000, loft_by_tolerance},
};

RUN_JOBS(JOBS)
