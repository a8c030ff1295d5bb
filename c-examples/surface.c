/* Interpolates a CAD patch, fits a grid with a missing cell and scattered points, and reads a
 * surface's derivatives, integral and section. */
#include "check.h"

enum { NX = 24, NY = 20, POINTS = 600 };

static double hill(double x, double y) { return exp(-8 * (x - 0.4) * (x - 0.4)) * (1 + y * y); }

/* A quarter of a cone, as three coordinates over the parameters u and v. */
static void interpolate_a_patch(const double *u, const double *v) {
    static double xyz[NX][NY][3];
    for (int i = 0; i < NX; i++) {
        for (int j = 0; j < NY; j++) {
            xyz[i][j][0] = (1 + v[j]) * cos(1.5 * u[i]);
            xyz[i][j][1] = (1 + v[j]) * sin(1.5 * u[i]);
            xyz[i][j][2] = v[j];
        }
    }
    shinai_surface *patch;
    shinai_surface_interpolate_options options = {.size = sizeof options, .dim = 3, .y_degree = 1};
    check(shinai_surface_interpolate(NX, u, NY, v, xyz[0][0], 5, &options, &patch));
    double at = 0.5, point[3];
    check(shinai_surface_eval(patch, 1, &at, &at, 0, 0, point));
    expect_near("radius of the cone", hypot(point[0], point[1]), 1.5, 1e-9);
    shinai_surface_free(patch);
}

static void fit_a_grid(const double *x, const double *y) {
    static double z[NX * NY];
    static uint8_t mask[NX * NY];
    for (int i = 0; i < NX * NY; i++) z[i] = hill(x[i / NY], y[i % NY]) + 0.01 * noise(i);
    z[5 * NY + 7] = NAN;

    shinai_surface *surface;
    shinai_status status = shinai_surface_fit(NX, x, NY, y, z, 0.003, 3, NULL, &surface);
    expect(status == SHINAI_ERROR_NOT_FINITE, "a missing cell is refused");
    puts(shinai_last_error());

    mask[5 * NY + 7] = 1;
    shinai_surface_options options = {.size = sizeof options, .mask = mask};
    check(shinai_surface_fit(NX, x, NY, y, z, 0.003, 3, &options, &surface));
    printf("%zu by %zu coefficients\n", shinai_surface_basis_count(surface, SHINAI_AXIS_X),
           shinai_surface_basis_count(surface, SHINAI_AXIS_Y));

    double top = 0.4, half = 0.5, slope, volume, area;
    check(shinai_surface_eval(surface, 1, &top, &half, 0, 1, &slope));
    expect_near("dz/dy at (0.4, 0.5)", slope, 1, 0.02);
    check(shinai_surface_integral(surface, 0, 1, 0, 1, &volume));
    expect_near("volume", volume, 0.78291, 0.002);

    shinai_curve *crest;
    check(shinai_surface_section(surface, SHINAI_AXIS_X, top, &crest));
    check(shinai_curve_integral(crest, 0, 1, &area));
    expect_near("area under the crest", area, 4.0 / 3, 0.01);
    shinai_curve_free(crest);
    shinai_surface_free(surface);
}

static void fit_points_around_a_hole(void) {
    static double x[POINTS], y[POINTS], z[POINTS];
    size_t n = 0;
    for (int i = 0; i < POINTS; i++) {
        x[n] = fmod(0.754877666 * i, 1), y[n] = fmod(0.569840291 * i, 1);
        z[n] = hill(x[n], y[n]) + 0.01 * noise(i);
        n += x[n] < 0.7 || y[n] < 0.7;
    }
    const double knots[] = {0.25, 0.5, 0.75};
    shinai_surface *surface;
    shinai_status status =
        shinai_surface_fit_scattered_with_knots(n, x, y, z, NULL, 3, 3, knots, 3, knots, NULL, &surface);
    expect(status == SHINAI_REGULARIZED, "the empty corner is filled in");
    puts(shinai_last_error());
    double at = 0.8, value;
    check(shinai_surface_eval(surface, 1, &at, &at, 0, 0, &value));
    expect_near("z(0.8, 0.8), in the hole", value, hill(at, at), 0.05);
    shinai_surface_free(surface);
}

int main(void) {
    double x[NX], y[NY];
    for (int i = 0; i < NX; i++) x[i] = i / (NX - 1.0);
    for (int j = 0; j < NY; j++) y[j] = j / (NY - 1.0);
    interpolate_a_patch(x, y);
    fit_a_grid(x, y);
    fit_points_around_a_hole();
    return 0;
}
