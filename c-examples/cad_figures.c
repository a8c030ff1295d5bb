/* Draws the manual's figures of CAD jobs, on the data of the programs printed there. */
#include "check.h"
#include "wireframe.h"

enum { WIDTH = 760, ROOM = 64 };

static const double pi = 3.14159265358979323846;

static void start(plot *figure, const char *path, const char *title, int height) {
    plot_open(figure, path, WIDTH);
    plot_panel(figure, title, NULL, NULL, height);
    plot_equal_aspect(figure);
}

/* Draws a plane curve with its control polygon, and frees it. */
static void add_with_poles(plot *figure, shinai_curve *curve, size_t most) {
    double poles[2 * ROOM];
    size_t count;
    check(shinai_curve_coefficients(curve, ROOM, poles, &count));
    expect(count <= most, "few control points are enough");
    plot_line(figure, count, poles, poles + 1, 2, PLOT_GREY, NULL);
    plot_curve(figure, curve, PLOT_BLUE, "B-spline");
    plot_points(figure, count, poles, poles + 1, 2, PLOT_RED, "control points");
    shinai_curve_free(curve);
}

static void aerofoil(void) {
    enum { N = 121 };
    double points[N][2];
    for (int i = 0; i < N; i++) {
        double root = cos(pi * i / (N - 1)), c = root * root;
        double half = 0.2969 * fabs(root) - c * (0.126 + c * (0.3516 - c * (0.2843 - 0.1036 * c)));
        points[i][0] = 100 * c, points[i][1] = copysign(60 * half, root);
    }
    shinai_curve *curve;
    plot figure;
    check(shinai_fit_to_tolerance(N, 2, NULL, &points[0][0], 3, 0.01, NULL, &curve));
    start(&figure, "aerofoil.svg", "121 points, fitted to 0.01", 170);
    add_with_poles(&figure, curve, 8);
    expect(plot_close(&figure), "the figure is written");
}

static int offset_ellipse(double t, double *point, void *context) {
    double share = *(double *)context / hypot(20 * cos(t), 50 * sin(t));
    point[0] = (50 + 20 * share) * cos(t);
    point[1] = (20 + 50 * share) * sin(t);
    return 0;
}

static void offset(void) {
    enum { N = 101 };
    const shinai_fit_options closed = {.size = sizeof closed, .periodic = 1};
    double distance = 0, ellipse[N][2];
    for (int i = 0; i < N; i++) offset_ellipse(2 * pi * i / (N - 1), ellipse[i], &distance);
    shinai_curve *curve;
    plot figure;
    distance = 5;
    check(shinai_curve_approximate(2, offset_ellipse, &distance, 0, 2 * pi, 3, 1e-3, &closed, &curve));
    start(&figure, "offset.svg", "An offset of 5, to 0.001", 280);
    plot_line(&figure, N, &ellipse[0][0], &ellipse[0][1], 2, PLOT_BLACK, "ellipse");
    add_with_poles(&figure, curve, 40);
    expect(plot_close(&figure), "the figure is written");
}

static int ring(double t, double *point, void *context) {
    (void)context;
    point[0] = 150, point[1] = 30 * sin(t), point[2] = 30 * cos(t);
    return 0;
}

static void loft(void) {
    const double corners[] = {0, 40, 40, 0, -40, 40, 0, -40, -40, 0, 40, -40, 0, 40, 40};
    shinai_curve *square, *circle;
    shinai_surface *duct;
    plot figure;
    check(shinai_interpolate(5, 3, NULL, corners, 1, NULL, &square));
    check(shinai_curve_approximate(3, ring, NULL, 0, 2 * pi, 3, 1e-4, NULL, &circle));
    const shinai_curve *sections[] = {square, circle};
    check(shinai_surface_loft(2, sections, 3, 0.01, NULL, &duct));
    start(&figure, "loft.svg", "From a square to a circle", 280);
    plot_wireframe(&figure, duct, 12, 3, PLOT_BLUE);
    expect(plot_close(&figure), "the figure is written");
    shinai_curve_free(square);
    shinai_curve_free(circle);
    shinai_surface_free(duct);
}

static void cylinder(void) {
    const double around[] = {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4}, along[] = {0, 0, 1, 1};
    const double side[] = {50, 50, 0, -50, -50, -50, 0, 50}, target[] = {150, 0, 110};
    double poles[18][3], weights[18], u, v, distance, foot[3], ends[2][2];
    for (int k = 0; k < 18; k++) {
        int a = k / 2;
        poles[k][0] = 200 * (k % 2), poles[k][1] = side[a % 8], poles[k][2] = side[(a + 6) % 8];
        weights[k] = a % 2 ? sqrt(0.5) : 1;
    }
    shinai_surface *surface;
    plot figure;
    check(shinai_surface_from_nurbs(9, 2, 3, around, along, &poles[0][0], weights, 2, 1, SHINAI_EXTRAPOLATE_WRAP, 0,
                                    &surface));
    check(shinai_surface_closest(surface, 1, target, &u, &v, &distance));
    check(shinai_surface_value_and_derivatives(surface, u, v, 0, foot));
    expect_near("distance", distance, 60, 1e-12);
    plot_project(target, ends[0]);
    plot_project(foot, ends[1]);
    start(&figure, "cylinder.svg", "A point and its closest point", 280);
    plot_wireframe(&figure, surface, 8, 4, PLOT_BLUE);
    plot_line(&figure, 2, &ends[0][0], &ends[0][1], 2, PLOT_RED, NULL);
    plot_points(&figure, 2, &ends[0][0], &ends[0][1], 2, PLOT_RED, NULL);
    expect(plot_close(&figure), "the figure is written");
    shinai_surface_free(surface);
}

int main(void) {
    aerofoil();
    offset();
    loft();
    cylinder();
    return 0;
}
